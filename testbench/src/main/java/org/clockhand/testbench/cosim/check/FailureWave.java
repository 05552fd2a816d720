package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.tool.ToolException;

/** The waveform of a failure. Trouble with it must not hide the failure, and so only warns. */
public final class FailureWave {
  private FailureWave() {}

  /** Returns the file, if {@code recording} has written it. */
  public static Optional<Path> save(
      RunEnding.Failed failed, Path file, Supplier<RunEnding> recording, Consumer<String> warn) {
    try {
      long shown = recording.get() instanceof RunEnding.Failed again ? again.cycle() : -1;
      if (shown != failed.cycle()) {
        warn.accept(
            "The waveform is from a run with other power-up contents, which %s. So the fault depends on contents that are not defined."
                .formatted(
                    shown < 0 ? "had not failed by that cycle" : "failed in cycle " + shown));
      }
      return Optional.of(file);
    } catch (ToolException | InputException e) {
      warn.accept("There is no waveform. " + e.getMessage());
      return Optional.empty();
    }
  }
}
