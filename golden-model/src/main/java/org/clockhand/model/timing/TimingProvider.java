package org.clockhand.model.timing;

import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.core.CoreTiming;

/** The timing of a family of policies, by their names. It is found by {@link Providers}. */
public interface TimingProvider {
  /** Each makes the timing of an empty core, which the directory's then joins. */
  default Map<String, Function<EngineSpec, CoreTiming>> cores() {
    return Map.of();
  }

  /** Each makes the timing of a whole engine that has no core. */
  default Map<String, Function<EngineSpec, TimingModel>> engines() {
    return Map.of();
  }
}
