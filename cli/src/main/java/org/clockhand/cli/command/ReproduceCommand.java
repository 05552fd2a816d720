package org.clockhand.cli.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.OutputFiles;
import org.clockhand.cli.output.Progress;
import org.clockhand.cli.output.Row;
import org.clockhand.model.io.WholeFile;
import org.clockhand.studies.claims.Finding;
import org.clockhand.studies.claims.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "reproduce", description = "Hold the papers' claims against our measurements.")
public final class ReproduceCommand implements Subcommand {
  @Option(names = "--out", required = true, paramLabel = "FILE.html", description = "The page.")
  Path out = Path.of("");

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "Length of each workload (default: ${DEFAULT-VALUE}); fewer give a rough page.")
  long requests = Reproduction.FULL_LENGTH;

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    OutputFiles.check(List.of(), Arrays.asList(out));
    Reproduction reproduction;
    try (var progress = new Progress(console, "claims examined", "Starting...")) {
      reproduction = Reproduction.run(requests, progress::set);
    }
    List<Row> rows = reproduction.findings().stream().map(ReproduceCommand::row).toList();
    output.print(console, rows);
    WholeFile.write(out, reproduction.html());
    return Exit.OK;
  }

  private static Row row(Finding finding) {
    return new Row()
        .put("claim", finding.title())
        .put("verdict", finding.verdict().toString())
        .put("checks_met", finding.checksMet())
        .put("checks", finding.counted().size())
        .detail(
            "measurements",
            finding.checks().stream()
                .map(
                    check ->
                        new Row()
                            .put("quantity", check.quantity())
                            .put("role", check.role().toString())
                            .put("measured", check.measured())
                            .put("rule", check.rule())
                            .put("met", check.met()))
                .toList());
  }
}
