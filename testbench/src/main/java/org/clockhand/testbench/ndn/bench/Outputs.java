package org.clockhand.testbench.ndn.bench;

import java.nio.file.Path;
import java.util.Optional;

/** The files that a pass writes even if nothing fails. */
public record Outputs(Optional<Path> replies, Optional<Path> packets, Optional<Path> wave) {
  static final Outputs NONE = new Outputs(Optional.empty(), Optional.empty(), Optional.empty());
}
