package org.clockhand.cli;

import org.clockhand.model.spec.EngineSpec;
import picocli.CommandLine.Option;

/** The mixin for {@code --key-bits}. */
final class KeyOptions {
  @Option(
      names = "--key-bits",
      paramLabel = "K",
      description = "Width of a key, 8 to 64 (default: ${DEFAULT-VALUE}).")
  int bits;

  KeyOptions() {
    this(EngineSpec.MAX_KEY_BITS);
  }

  KeyOptions(int byDefault) {
    bits = byDefault;
  }
}
