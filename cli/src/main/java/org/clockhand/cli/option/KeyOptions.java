package org.clockhand.cli.option;

import org.clockhand.model.spec.EngineSpec;
import picocli.CommandLine.Option;

/** The mixin for what an engine does with keys: {@code --key-bits} and {@code --remove}. */
public final class KeyOptions {
  @Option(
      names = "--key-bits",
      paramLabel = "K",
      description = "Width of a key, 8 to 64 (default: ${DEFAULT-VALUE}).")
  int bits;

  @Option(names = "--remove", description = "Add the removal of a key, as operation 4.")
  public boolean removes;

  public KeyOptions() {
    this(EngineSpec.MAX_KEY_BITS);
  }

  public KeyOptions(int byDefault) {
    bits = byDefault;
  }
}
