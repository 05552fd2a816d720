package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/**
 * What one co-simulation runs.
 *
 * @param timing the models that predict each cycle of an engine; none in an untimed run
 * @param allowsRefusals whether an engine may refuse a store in an untimed run
 */
public record RequestPlan(
    EngineSpec spec,
    PortStyle ports,
    Optional<Supplier<TimingModel>> timing,
    boolean allowsRefusals,
    CosimSetup setup,
    Optional<Path> shrunk) {
  Stimulus.Noise noise() {
    return setup.noise();
  }

  RequestPlan with(CosimSetup other) {
    return new RequestPlan(spec, ports, timing, allowsRefusals, other, shrunk);
  }

  /** Writes the requests as a trace, with their times if the engine needs them. */
  void save(Source requests, Path trace) {
    if (spec.windowBits() > 0) {
      TraceWriter.writeTimedOps(requests, trace);
    } else {
      TraceWriter.writeOps(requests, trace);
    }
  }

  Driver start(Source source) {
    return start(source, setup.simulator());
  }

  Driver start(Source source, ExternalSimulator hardware) {
    return PartCheck.of(spec).start(this, source, hardware);
  }
}
