package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.policy.car.CarCore;
import org.clockhand.rtl.policy.car.CompactCarCore;
import org.clockhand.rtl.policy.chunk.OpcController;
import org.clockhand.rtl.policy.chunk.RxiController;
import org.clockhand.rtl.policy.cush.CushCore;
import org.clockhand.rtl.policy.cush.CushPlusCore;
import org.clockhand.rtl.policy.sieve.SieveCore;
import org.clockhand.rtl.policy.simple.ClockCore;
import org.clockhand.rtl.policy.simple.FifoCore;
import org.clockhand.rtl.policy.simple.ListCore;

/** The hardware of each policy. */
final class Registry {
  private Registry() {}

  static Core core(EngineSpec spec) {
    return switch (spec.policy().name()) {
      case "fifo" -> FifoCore.of(spec);
      case "lru" -> ListCore.lru(spec);
      case "clock" -> new ClockCore(spec);
      case "car" -> new CarCore(spec);
      case "compact-car" -> new CompactCarCore(spec);
      case "cush" -> new CushCore(spec);
      case "cush-plus" -> new CushPlusCore(spec);
      case "sieve" -> new SieveCore(spec);
      default -> throw new IllegalStateException("No core is registered for " + spec.policy());
    };
  }

  static Engine engine(EngineSpec spec) {
    return switch (spec.policy().name()) {
      case "opc" -> Engine.around(spec, new OpcController(spec));
      case "rxi" -> Engine.around(spec, new RxiController(spec));
      default -> Engine.around(spec, core(spec));
    };
  }

  static Component part(EngineSpec spec) {
    Core core = core(spec);
    return spec.part() == Part.CORE ? core : core.newUnit(spec.part());
  }
}
