package org.clockhand.model.trace.input;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.Sample.Row;

/**
 * Where the keys are in a trace.
 *
 * @param header the column names, if it has any
 * @param where the conditions of {@code --where} on each column
 * @param firstLine the line of the first request
 * @param rows the first rows from that line on
 */
public record TraceLayout(
    TraceFormat format,
    Separator separator,
    List<String> header,
    ColumnRoles roles,
    Map<Integer, List<String>> where,
    long firstLine,
    List<Row> rows) {
  public static TraceLayout binary(TraceFormat format) {
    return new TraceLayout(
        format,
        Separator.NONE,
        List.of(),
        ColumnRoles.of(0, ColumnRoles.ABSENT),
        Map.of(),
        1,
        List.of());
  }

  /** A column's name, or nothing. */
  public String name(int column) {
    return column >= 0 && column < header.size() ? header.get(column) : "";
  }

  public Stream<String> firstKeys() {
    return rows.stream().flatMap(row -> roles.keys().stream().map(row::field));
  }

  /** The names of the key columns, or nothing. */
  public String keyName() {
    return header.isEmpty() ? "" : roles.keys().stream().map(this::name).collect(joining(","));
  }
}
