package org.clockhand.testbench.cosim;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.TimingModel;
import org.clockhand.model.trace.Source;

/** The settings of one {@link Cosim} run. */
record Plan(
    EngineSpec spec,
    Supplier<TimingModel> model,
    Stimulus.Noise noise,
    Simulator simulator,
    Optional<Path> wave,
    long waveCycles) {

  Driver start(Source source) {
    return new Driver(spec, model.get(), noise, source.open());
  }
}
