package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;

/** The registry of engines. */
public final class Engines {
  private Engines() {}

  /** The Verilog of an engine; every module's name starts with {@code top}. */
  public static VerilogDesign generate(EngineSpec spec, String top) {
    return Verilog.print(elaborate(spec), top);
  }

  /** An engine as a component, to instantiate in a larger design or to inspect. */
  public static Engine elaborate(EngineSpec spec) {
    return switch (spec.policy().name()) {
      case "fifo" -> new Engine(spec, new FifoReplacer(spec));
      case "lru" -> new Engine(spec, new LruReplacer(spec));
      case "car" -> new Engine(spec, new CarReplacer(spec));
      case "clock" -> new Engine(spec, new ClockReplacer(spec));
      case "compact-car" -> new Engine(spec, new CompactCarReplacer(spec));
      case "cush" -> new Engine(spec, new CushReplacer(spec));
      case "cush-plus" -> new Engine(spec, new CushPlusReplacer(spec));
      case "opc" -> new Engine(spec, new OpcDirectory(spec));
      case "rxi" -> new Engine(spec, new RxiDirectory(spec));
      default -> throw new IllegalStateException("No engine is registered for " + spec.policy());
    };
  }

  /** The top module's name when the user gives none, such as {@code clockhand_compact_car}. */
  public static String defaultTop(EngineSpec spec) {
    return "clockhand_" + spec.policy().name().replace('-', '_');
  }
}
