package org.clockhand.testbench.cosim.check;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Providers;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.Rtl;

/** How a {@link Part} is co-simulated. It is found by {@link Providers}. */
public interface PartCheck {
  /** What only a part that is driven by requests has. */
  enum Feature {
    REQUESTS,
    SHRINK,
    TIMED,
    UNTIMED
  }

  static PartCheck of(EngineSpec spec) {
    return Providers.ofPart(PartCheck.class, PartCheck::checks, spec.part());
  }

  /** Far more cycles than clearing an engine's tables, or any sweep of a hand, can take. */
  static long patience(EngineSpec spec) {
    return 100_000 + 64L * spec.entries();
  }

  boolean checks(Part part);

  /** Where the ports of this Verilog lie in the record of a cycle. */
  CycleLayout layout(EngineSpec spec, Rtl rtl);

  /** One pass over the requests. */
  Driver start(RequestPlan plan, Source requests, ExternalSimulator hardware);

  /** Throws an {@code InputException} with the remedy, if it lacks that. */
  default void require(Feature feature) {}

  /** What follows the policy in a report's title. */
  default String titleSuffix(EngineSpec spec) {
    return " " + spec.part();
  }

  /** Those that choose this part and its shape on the command line. */
  default List<Object> arguments(EngineSpec spec) {
    return List.of("--part", spec.part());
  }
}
