package org.clockhand.cli.output;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.io.Text.decimal;
import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to print results. */
public enum ResultFormat {
  TABLE,
  CSV,
  JSON;

  public String render(List<Row> rows) {
    return switch (this) {
      case TABLE -> table(rows);
      case CSV -> CsvResults.render(rows, ResultFormat::csvCell);
      case JSON -> JsonResults.render(rows);
    };
  }

  /** One result with a field on each line, for when it is too wide for a table. */
  public static String listing(Row row) {
    int width = row.fields().stream().mapToInt(String::length).max().orElse(0);
    return row.fields().stream()
        .filter(field -> row.get(field) != null)
        .map(field -> field + " ".repeat(width + 2 - field.length()) + tableCell(row.get(field)))
        .collect(joining("\n", "", "\n"));
  }

  private static String table(List<Row> rows) {
    List<StringBuilder> lines = Stream.generate(StringBuilder::new).limit(rows.size() + 1).toList();
    for (String field : Row.fieldsOf(rows)) {
      if (rows.stream().anyMatch(row -> row.isDetail(field))) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(field));
      rows.forEach(row -> cells.add(tableCell(row.get(field))));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean numeric = rows.stream().anyMatch(row -> row.get(field) instanceof Number);
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines.get(i).append(numeric ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing() + "\n").collect(joining());
  }

  private static String tableCell(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return format(Math.abs(number) < 10 ? "%.4f" : "%.1f", number);
    }
    if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    String text = text(value);
    return text.isEmpty() ? "-" : Console.printable(text);
  }

  private static String csvCell(@Nullable Object value) {
    String text = text(value);
    // A spreadsheet would run such text as a formula.
    boolean formula = !(value instanceof Number) && text.matches("(?s)([\t\r]|\\s*[-=+@]).*");
    return formula ? "'" + text : text;
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? decimal(number) : "";
    }
    if (value instanceof List<?> items) {
      return items.stream().map(ResultFormat::text).collect(joining(" "));
    }
    if (value instanceof Row row) {
      return row.fields().stream().map(f -> f + "=" + text(row.get(f))).collect(joining(" "));
    }
    return value == null ? "" : value.toString();
  }
}
