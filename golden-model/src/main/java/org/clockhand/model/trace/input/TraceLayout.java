package org.clockhand.model.trace.input;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.Sample.Row;

/**
 * Where the keys are in a trace.
 *
 * @param header the column names, if it has any
 * @param firstLine the line of the first request
 * @param rows the first rows from that line on
 */
public record TraceLayout(
    TraceFormat format,
    Separator separator,
    List<String> header,
    ColumnRoles roles,
    long firstLine,
    List<Row> rows) {
  /** The layout of a text whose requests start at row {@code firstRow} of the sample. */
  public static TraceLayout of(
      TraceFormat format, Sample sample, List<String> header, ColumnRoles roles, int firstRow) {
    return new TraceLayout(
        format, sample.separator(), header, roles, sample.lineOf(firstRow), sample.from(firstRow));
  }

  public static TraceLayout binary(TraceFormat format) {
    return new TraceLayout(
        format, Separator.NONE, List.of(), ColumnRoles.of(0, ColumnRoles.ABSENT), 1, List.of());
  }

  /** A column's name, or nothing. */
  public String name(int column) {
    return column >= 0 && column < header.size() ? header.get(column) : "";
  }

  /** The names of the key columns, or nothing. */
  public String keyName() {
    return header.isEmpty() ? "" : roles.keys().stream().map(this::name).collect(joining(","));
  }
}
