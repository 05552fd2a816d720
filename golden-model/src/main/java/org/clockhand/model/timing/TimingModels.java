package org.clockhand.model.timing;

import org.clockhand.model.spec.EngineSpec;

/** The registry of timing models. */
public final class TimingModels {
  private TimingModels() {}

  /** The model of an engine before its first reset. */
  public static TimingModel create(EngineSpec spec) {
    return switch (spec.policy().name()) {
      case "fifo" -> new EngineTiming(spec, FifoTiming::new);
      case "lru" -> new EngineTiming(spec, LruTiming::new);
      case "car" -> new EngineTiming(spec, CarTiming::new);
      case "clock" -> new EngineTiming(spec, ClockTiming::new);
      case "compact-car" -> new EngineTiming(spec, CompactCarTiming::new);
      case "cush" -> new EngineTiming(spec, CushTiming::new);
      case "opc" -> new OpcTiming(spec);
      case "rxi" -> new RxiTiming(spec);
      case "cush-plus" -> new EngineTiming(spec, CushPlusTiming::new);
      default -> throw new IllegalStateException("No timing is registered for " + spec.policy());
    };
  }
}
