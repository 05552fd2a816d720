package org.clockhand.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.cli.option.OutputOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.workload.WorkloadKind;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "List the policies, their options and which have hardware.")
public final class ListCommand implements Subcommand {
  @CommandLine.Option(names = "--workloads", description = "List the workloads instead.")
  boolean workloads;

  @CommandLine.Option(names = "--formats", description = "List the trace formats instead.")
  boolean formats;

  @CommandLine.Option(names = "--parts", description = "List what --part can build instead.")
  boolean parts;

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    List<Row> rows = new ArrayList<>();
    List<Row> help = new ArrayList<>();
    if (workloads ? formats || parts : formats && parts) {
      throw new InputException("--parts, --workloads and --formats exclude each other. Keep one.");
    }
    if (parts) {
      for (Part part : Part.values()) {
        List<String> policies = part.policies().stream().map(PolicyKind::name).toList();
        rows.add(
            new Row().put("part", part).put("policies", policies).put("summary", part.summary()));
      }
    } else if (formats) {
      for (TraceFormat format : TraceFormat.values()) {
        rows.add(new Row().put("format", format).put("summary", format.summary()));
      }
    } else if (workloads) {
      for (WorkloadKind kind : WorkloadKind.all()) {
        rows.add(describe(new Row().put("workload", kind.name()), kind.options(), kind.summary()));
        kind.options().forEach(option -> help.add(explain("workload", kind.name(), option)));
      }
    } else {
      for (PolicyKind kind : PolicyKind.all()) {
        Row row = new Row().put("policy", kind.name()).put("hardware", kind.hardware());
        rows.add(describe(row, kind.options(), kind.summary()));
        kind.options().forEach(option -> help.add(explain("policy", kind.name(), option)));
      }
    }
    output.print(console, rows);
    output.section(console, "", help);
    return Exit.OK;
  }

  private static Row describe(Row row, List<Option> options, String summary) {
    List<String> defaults = options.stream().map(o -> o.name() + "=" + o.byDefault()).toList();
    return row.put("summary", summary).detail("options", defaults);
  }

  private static Row explain(String field, String owner, Option option) {
    return new Row()
        .put(field, owner)
        .put("option", option.name())
        .put("default", option.byDefault())
        .put("meaning", option.meaning() + ": " + option.range());
  }
}
