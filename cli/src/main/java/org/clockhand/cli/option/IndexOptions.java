package org.clockhand.cli.option;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import picocli.CommandLine.Option;

/** The mixin for {@code --index}. */
public final class IndexOptions {
  private Index index = Index.RAM;

  @Option(
      names = "--index",
      paramLabel = "ram|axi",
      description =
          "The keys and their index lie in RAM on the chip (the default), or behind an AXI4 master.")
  void index(String name) {
    index = Index.parse(name);
  }

  public boolean isAxi() {
    return index == Index.AXI;
  }

  public EngineSpec of(EngineSpec spec) {
    return spec.withIndex(index);
  }
}
