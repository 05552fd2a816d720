package org.clockhand.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.model.workload.Workload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "workload", description = "Write a synthetic workload as a trace.")
public final class WorkloadCommand implements Subcommand {
  @Parameters(paramLabel = "SPEC", description = "The workload; see 'clockhand list --workloads'.")
  String spec = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The file, compressed if it ends in .gz, .xz or .zst; by default standard output.")
  Path out = Path.of("-");

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "text (one key a line), ops (the default for ops=mixed or removes) or oracle-general.")
  @Nullable String format;

  @Override
  public int run(Console console) {
    Source source = Source.workload(spec);
    TraceFormat byDefault = Workload.parse(spec).hasOps() ? TraceFormat.OPS : TraceFormat.TEXT;
    TraceFormat chosen = format == null ? byDefault : TraceFormat.named(format);
    if (out.toString().equals("-")) {
      try {
        TraceWriter.write(source, chosen, console.bytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      TraceWriter.write(source, chosen, out);
    }
    return Exit.OK;
  }
}
