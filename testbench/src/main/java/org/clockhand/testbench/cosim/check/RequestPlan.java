package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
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
    Stimulus.Noise noise,
    ExternalSimulator simulator,
    Optional<Path> wave,
    long waveCycles,
    Optional<Path> shrunk) {

  /** Another stimulus, whose seed also chooses the power-up contents. */
  RequestPlan with(Stimulus.Noise other) {
    ExternalSimulator seeded =
        new ExternalSimulator(
            simulator.toolbox(), simulator.build(), other.seed(), simulator.timeout());
    return new RequestPlan(
        spec, ports, timing, allowsRefusals, other, seeded, wave, waveCycles, shrunk);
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
    return start(source, simulator);
  }

  Driver start(Source source, ExternalSimulator hardware) {
    if (spec.part() != Part.ENGINE) {
      var owner = new PartOwner(spec, noise, source.open());
      return timing.isPresent()
          ? new TimedPartDriver(owner, hardware)
          : new UntimedPartDriver(spec, owner, hardware);
    }
    return timing.isPresent()
        ? new TimedDriver(spec, noise, source.open(), hardware, ports, timing.get().get())
        : new UntimedDriver(spec, noise, source.open(), hardware, allowsRefusals);
  }
}
