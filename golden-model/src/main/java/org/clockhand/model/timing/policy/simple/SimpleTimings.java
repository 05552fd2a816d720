package org.clockhand.model.timing.policy.simple;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingProvider;
import org.clockhand.model.timing.core.CoreTiming;

/** Provides the timing of FIFO, LRU and CLOCK. */
@AutoService(TimingProvider.class)
public final class SimpleTimings implements TimingProvider {
  @Override
  public Map<String, Function<EngineSpec, CoreTiming>> cores() {
    return Map.of(
        "fifo",
        spec -> new ListTiming(spec, spec.removes(), false),
        "lru",
        spec -> new ListTiming(spec, true, true),
        "clock",
        ClockTiming::new);
  }
}
