package org.clockhand.model.timing.policy.cush;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingProvider;
import org.clockhand.model.timing.core.CoreTiming;

/** Provides the timing of CUSH and its variant. */
@AutoService(TimingProvider.class)
public final class CushTimings implements TimingProvider {
  @Override
  public Map<String, Function<EngineSpec, CoreTiming>> cores() {
    return Map.of("cush", CushTiming::new, "cush-plus", CushPlusTiming::new);
  }
}
