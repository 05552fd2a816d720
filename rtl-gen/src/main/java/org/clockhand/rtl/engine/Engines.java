package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * Builds engines and their parts. Unless its spec gives a seed, each engine gets a private one,
 * which the head of its Verilog names.
 */
public final class Engines {
  private Engines() {}

  /**
   * The Verilog of an engine, its part or its content store; every module's name starts with {@code
   * top}.
   */
  public static VerilogDesign generate(EngineSpec spec, String top) {
    return Verilog.print(PartHardware.of(spec.part()).elaborate(spec.withPrivateSeed()), top);
  }

  /** An engine as a component, to instantiate in a larger design or to inspect. */
  public static Engine elaborate(EngineSpec spec) {
    spec.requireEngine("Engines.elaborate");
    return PolicyHardware.engine(spec.withPrivateSeed());
  }

  /**
   * The top module's name when the user gives none, such as {@code clockhand_compact_car}. That of
   * a part, such as {@code clockhand_core_cush}, clashes with no module of the engine.
   */
  public static String defaultTop(EngineSpec spec) {
    String part = spec.part() == Part.ENGINE ? "" : spec.part() + "_";
    return ("clockhand_" + part + spec.policy().name()).replace('-', '_');
  }
}
