package org.clockhand.model.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;

/** The pairs of public trace and size in {@code suite.txt}. */
public final class Suite {
  private static final Path TRACES = Path.of(System.getProperty("clockhand.traces", "traces"));

  /** A source at one size, with the counts that other simulators gave, by column. */
  public record Row(String name, Source source, int entries, Map<String, String> recorded) {
    public double hitRatio(String policy) {
      return Simulation.run(policy, entries, source).hitRatio();
    }

    public Row at(int size) {
      return new Row(name, source, size, Map.of());
    }
  }

  private Suite() {}

  public static Row row(String file, String format, int entries) {
    TraceOptions options =
        format.isEmpty() ? TraceOptions.DETECT : TraceOptions.DETECT.withFormat(format);
    return new Row(
        file.split("\\.")[0], Source.file(TRACES.resolve(file), options), entries, Map.of());
  }

  public static List<Row> rows() throws IOException {
    List<String> lines =
        IOUtils.resourceToString("/org/clockhand/model/policy/suite.txt", UTF_8)
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList();
    String[] header = lines.get(0).split(" +");
    List<Row> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(" +");
      Map<String, String> recorded = new HashMap<>();
      IntStream.range(0, header.length).forEach(i -> recorded.put(header[i], cells[i]));
      Row row =
          row(
              recorded.get("trace"),
              recorded.get("format").replace("auto", ""),
              Integer.parseInt(recorded.get("entries")));
      rows.add(new Row(row.name, row.source, row.entries, recorded));
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }

  /** Prints a Markdown table, from which {@code make figures} fills the manual. */
  public static void print(String corner, List<String> columns, Map<String, List<Double>> rows) {
    var table = new StringBuilder("\n| " + corner + " | " + String.join(" | ", columns) + " |\n");
    table.append("| --- |").append(" ---: |".repeat(columns.size())).append('\n');
    rows.forEach(
        (name, cells) -> {
          table.append("| ").append(name).append(" |");
          cells.forEach(cell -> table.append(String.format(Locale.ROOT, " %.3f |", cell)));
          table.append('\n');
        });
    System.out.println(table);
  }

  public static double mean(List<Row> rows, String policy) {
    return rows.stream().mapToDouble(row -> row.hitRatio(policy)).average().orElseThrow();
  }
}
