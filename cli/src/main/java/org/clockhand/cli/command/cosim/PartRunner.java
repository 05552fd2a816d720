package org.clockhand.cli.command.cosim;

import java.util.List;
import org.clockhand.cli.option.ContentStoreCosimOptions;
import org.clockhand.cli.option.SourceOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Providers;

/** What {@code cosim} does for a {@link Part}. It is found by {@link Providers}. */
public interface PartRunner {
  /**
   * What the command line gave, beside the jobs. {@code draws} says whether seeds draw the rest.
   */
  record Given(
      List<EngineSpec> specs,
      SourceOptions requests,
      ContentStoreCosimOptions packets,
      boolean draws,
      Console console) {}

  static PartRunner of(Part part) {
    return Providers.ofPart(PartRunner.class, PartRunner::runs, part);
  }

  boolean runs(Part part);

  List<CosimJobs.Report> run(CosimJobs jobs, Given given);
}
