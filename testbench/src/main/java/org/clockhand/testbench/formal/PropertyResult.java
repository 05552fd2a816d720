package org.clockhand.testbench.formal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;

/**
 * What became of one property of one engine.
 *
 * @param depth the cycles that a bounded check covered, or the length of the run that broke an
 *     assertion or reached a cover
 * @param wave that run, if it broke an assertion
 */
public record PropertyResult(
    EngineSpec spec, String property, Status status, OptionalInt depth, Optional<Path> wave) {

  /** How far a property is known to hold. For a cover, to hold is to be reachable. */
  public enum Status {
    /** It holds in runs of any length. */
    PROVED,
    /** Nothing was found within the depth. */
    BOUNDED,
    FAILED
  }

  /** Only what is proved passes: a bounded property may break in the very next cycle. */
  public boolean passed() {
    return status == Status.PROVED;
  }

  /** The property and what became of it, in words. */
  public String describe() {
    return switch (status) {
      case PROVED -> property + " is proved";
      case BOUNDED -> "%s is bounded at %d cycles".formatted(property, depth.orElse(0));
      case FAILED ->
          property + wave.map(file -> " fails. Waveform: " + file).orElse(" cannot be reached.");
    };
  }
}
