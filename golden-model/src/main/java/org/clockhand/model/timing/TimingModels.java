package org.clockhand.model.timing;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.chunk.OpcTiming;
import org.clockhand.model.timing.chunk.RxiTiming;
import org.clockhand.model.timing.directory.EngineTiming;

/** Makes the timing models of engines. */
public final class TimingModels {
  private TimingModels() {}

  /** The model of an engine before its first reset. */
  public static TimingModel create(EngineSpec spec) {
    spec.requireEngine("TimingModels.create");
    return switch (spec.policy().name()) {
      case "opc" -> new OpcTiming(spec);
      case "rxi" -> new RxiTiming(spec);
      default -> new EngineTiming(spec);
    };
  }
}
