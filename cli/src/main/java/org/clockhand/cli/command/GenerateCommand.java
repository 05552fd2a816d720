package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.clockhand.cli.option.KeyOptions;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.option.PartOptions;
import org.clockhand.cli.option.PolicyOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.Constraints;
import org.clockhand.rtl.export.IpCore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Write the Verilog, constraints and IP files of an engine or a part.")
public final class GenerateCommand implements Subcommand {
  @Mixin final PolicyOptions caches = new PolicyOptions();
  @Mixin final KeyOptions keys = new KeyOptions();
  @Mixin final PartOptions part = new PartOptions();

  @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
  @Nullable Path out;

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The top module's name, which starts all the others.")
  @Nullable String top;

  @Option(
      names = "--clock-mhz",
      paramLabel = "F",
      description = "The clock rate in the constraints (default: ${DEFAULT-VALUE}).")
  double mhz = Constraints.DEFAULT_MHZ;

  @Option(names = "--axi-stream", description = "Give the top module AXI4-Stream ports.")
  boolean axiStream;

  @Option(names = "--force", description = "Replace or remove files that you edited or wrote.")
  boolean force;

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    EngineSpec spec = part.of(caches.engine(keys));
    if (out == null || out.toString().isEmpty()) {
      throw new InputException("--out is missing. Add it, as in --out rtl.");
    }
    String name = top == null ? Engines.defaultTop(spec) : top;
    IpCore design = IpCore.of(spec).top(name).clockMhz(mhz).onWarning(console::warn);
    if (axiStream) {
      design.axiStream();
    }
    part.addedCounters().ifPresent(design::counters);
    List<Path> files = design.write(out, force);

    Row row =
        new Row()
            .put("policy", spec.policy().text())
            .put("entries", spec.entries())
            .put("key_bits", spec.keyBits())
            .put("seed", design.spec().seed())
            .put("top", name)
            .put("modules", files.stream().filter(file -> file.toString().endsWith(".v")).count())
            .detail("clock_mhz", mhz)
            .put("file_list", files.get(files.size() - 1))
            .detail("files", files)
            .detail("timing_revision", TimingRevision.CURRENT)
            .ofHardware(spec);
    if (!spec.hashesKeys()) {
      row.detail("seed", spec.seed());
    }
    output.print(console, List.of(row));
    return Exit.OK;
  }
}
