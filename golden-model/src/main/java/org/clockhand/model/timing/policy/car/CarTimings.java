package org.clockhand.model.timing.policy.car;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingProvider;
import org.clockhand.model.timing.core.CoreTiming;

/** Provides the timing of CAR and Compact CAR. */
@AutoService(TimingProvider.class)
public final class CarTimings implements TimingProvider {
  @Override
  public Map<String, Function<EngineSpec, CoreTiming>> cores() {
    return Map.of("car", CarTiming::new, "compact-car", CompactCarTiming::new);
  }
}
