package org.clockhand.cli.option;

import org.clockhand.model.spec.EngineSpec;
import picocli.CommandLine.Option;

/** The mixin for {@code --key-bits}. */
public final class KeyOptions {
  @Option(
      names = "--key-bits",
      paramLabel = "K",
      description = "Width of a key, 8 to 64 (default: ${DEFAULT-VALUE}).")
  public int bits;

  public KeyOptions() {
    this(EngineSpec.MAX_KEY_BITS);
  }

  public KeyOptions(int byDefault) {
    bits = byDefault;
  }
}
