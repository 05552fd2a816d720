package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/** The settings of a co-simulation that hold for any hardware. */
public record CosimSetup(
    ExternalSimulator simulator,
    Stimulus.Noise noise,
    Reproducer reproducer,
    Optional<Path> wave,
    long waveCycles,
    LongConsumer progress) {}
