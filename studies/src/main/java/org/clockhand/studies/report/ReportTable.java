package org.clockhand.studies.report;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table for a {@link Page}, or for a terminal and the manual. */
public final class ReportTable {
  /** On a narrow screen, a table that scrolls reads better than names broken over lines. */
  private static final int LONGEST_UNBROKEN = 32;

  private final List<String> header;
  private final List<List<? extends @Nullable Object>> rows = new ArrayList<>();

  public ReportTable(String... header) {
    this(List.of(header));
  }

  public ReportTable(List<String> header) {
    this.header = List.copyOf(header);
  }

  /** A cell is a number, a {@link Badge}, null for what was not measured, or else text. */
  public ReportTable row(@Nullable Object... cells) {
    if (cells.length != header.size()) {
      throw new IllegalArgumentException(cells.length + " cells under " + header);
    }
    rows.add(Arrays.asList(cells.clone()));
    return this;
  }

  /** The text of its cells is taken as Markdown. */
  public String markdown() {
    var text = new StringBuilder(line(header.stream()));
    text.append(
        line(IntStream.range(0, header.size()).mapToObj(i -> isNumeric(i) ? "---:" : "---")));
    rows.forEach(row -> text.append(line(row.stream().map(ReportTable::plain))));
    return text.toString();
  }

  private static String line(Stream<String> cells) {
    return cells.collect(joining(" | ", "| ", " |\n"));
  }

  private boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  String html() {
    var html = new StringBuilder("<div class='table' tabindex='0'><table>\n<tr>");
    String[] classes = new String[header.size()];
    for (int i = 0; i < classes.length; i++) {
      classes[i] = isNumeric(i) ? "number" : "text";
      html.append(Markup.fill("<th scope='col' class='%s'>%s</th>", classes[i], header.get(i)));
    }
    for (List<? extends @Nullable Object> row : rows) {
      html.append("</tr>\n<tr>");
      for (int i = 0; i < classes.length; i++) {
        html.append("<td class='" + classes[i] + "'>" + cell(row.get(i)) + "</td>");
      }
    }
    return html.append("</tr>\n</table></div>\n").toString();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Badge badge) {
      return badge.html();
    }
    String text = plain(value);
    boolean brief =
        value != null && !(value instanceof Number) && text.length() <= LONGEST_UNBROKEN;
    return Markup.fill(brief ? "<span class='brief'>%s</span>" : "%s", text);
  }

  private static String plain(@Nullable Object value) {
    if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
      return "–";
    }
    if (value instanceof Double real) {
      return format(Math.abs(real) < 10 ? "%.3f" : "%,.1f", real);
    }
    if (value instanceof Long || value instanceof Integer) {
      return format("%,d", ((Number) value).longValue());
    }
    return value.toString();
  }
}
