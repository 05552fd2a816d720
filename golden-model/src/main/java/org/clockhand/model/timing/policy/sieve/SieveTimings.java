package org.clockhand.model.timing.policy.sieve;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingProvider;
import org.clockhand.model.timing.core.CoreTiming;

/** Provides the timing of SIEVE. */
@AutoService(TimingProvider.class)
public final class SieveTimings implements TimingProvider {
  @Override
  public Map<String, Function<EngineSpec, CoreTiming>> cores() {
    return Map.of("sieve", SieveTiming::new);
  }
}
