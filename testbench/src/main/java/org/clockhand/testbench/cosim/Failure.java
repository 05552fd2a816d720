package org.clockhand.testbench.cosim;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Why a co-simulation failed.
 *
 * @param cycle counted from 0, the first reset
 * @param request the request concerned, counted from 1; none if the engine had none at the time
 * @param cause what went wrong, in one sentence
 * @param differences the outputs that differed; none if a rule or an assertion failed instead
 * @param recent the last few requests, oldest first, with the model's responses
 * @param wave the cycles before the failure, as a VCD file
 * @param reproduce a shell command that fails in the same way
 * @param shrunk a shorter run that fails too, if one was asked for
 */
public record Failure(
    long cycle,
    OptionalLong request,
    String cause,
    List<Difference> differences,
    List<String> recent,
    Optional<Path> wave,
    String reproduce,
    Optional<Shrunk> shrunk) {

  /** A trace of so many requests, and the command that replays it. */
  public record Shrunk(int requests, Path trace, String reproduce) {}

  /** The failure in one line. */
  public String summary() {
    String where = request.isPresent() ? ", request " + request.getAsLong() : "";
    return "Mismatch in cycle " + cycle + where + ": " + cause.lines().findFirst().orElse("");
  }

  /** All of it, for people. */
  public String report() {
    StringBuilder text = new StringBuilder(summary()).append('\n');
    cause.lines().skip(1).forEach(line -> text.append(line.indent(2)));
    if (recent.isEmpty()) {
      text.append("No request had been sent yet.\n");
    } else {
      text.append("The last requests, with the model's responses:\n");
      recent.forEach(line -> text.append(line.indent(2)));
    }
    wave.ifPresent(file -> text.append("Waveform (cycle n is at time 10n): " + file + "\n"));
    text.append("Reproduce: ").append(reproduce);
    shrunk.ifPresent(
        small ->
            text.append("\nShrunk to " + small.requests())
                .append(small.requests() == 1 ? " request: " : " requests: ")
                .append(small.reproduce()));
    return text.toString();
  }
}
