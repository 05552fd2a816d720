package org.clockhand.testbench.ndn;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.cosim.CosimResult;

/**
 * Why the co-simulation of a content store or a node failed.
 *
 * @param cycle counted from 0, the first reset
 * @param frame the frame concerned, counted from 1 as it was sent
 * @param cause what went wrong; for a wrong beat, its stream, its number from 0 and both values
 * @param recent the frames around it, oldest first, with what the model makes of them
 * @param reproduce a shell command that fails in the same way, if one can name the traffic
 */
public record ContentStoreFailure(
    long cycle,
    OptionalLong frame,
    String cause,
    List<String> recent,
    Optional<Path> wave,
    Optional<String> reproduce) {
  AssertionError asError(EngineSpec spec) {
    return new AssertionError(CosimResult.title(spec) + ": " + report());
  }

  /** All of it, for people. */
  public String report() {
    String where = frame.isPresent() ? ", frame " + frame.getAsLong() : "";
    var text = new StringBuilder("Mismatch in cycle " + cycle + where + ": " + cause + "\n");
    if (!recent.isEmpty()) {
      text.append("The last frames, with what the model makes of them:\n");
      recent.forEach(line -> text.append(line.indent(2)));
    }
    wave.ifPresent(file -> text.append("Waveform (cycle n is at time 10n): " + file + "\n"));
    reproduce.ifPresent(command -> text.append("Reproduce: " + command));
    return text.toString().stripTrailing();
  }
}
