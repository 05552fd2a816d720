package org.clockhand.cli.option;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import picocli.CommandLine.Option;

/** The mixin for {@code --part}. */
public final class PartOptions {
  private Part part = Part.ENGINE;

  @Option(
      names = "--part",
      paramLabel = "PART",
      description =
          "engine (the default), core, hand, swap or hash-flag; see 'clockhand list --parts'.")
  void part(String name) {
    part = Part.parse(name);
  }

  /** The chosen part of each engine. */
  public List<EngineSpec> of(List<EngineSpec> engines) {
    return engines.stream().map(this::of).toList();
  }

  public EngineSpec of(EngineSpec engine) {
    return engine.withPart(part);
  }
}
