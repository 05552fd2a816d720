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
}
