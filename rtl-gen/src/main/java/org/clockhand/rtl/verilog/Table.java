package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.List;

/** Declarations, one a line, with their comments in a column beside them. */
final class Table {
  /** A comment needs this much room, or it goes above its line. */
  private static final int NARROWEST = 36;

  private record Row(String above, String code, String comment) {}

  private final List<Row> rows = new ArrayList<>();

  /** Adds a line of code, and whole lines to print above it. */
  void add(String above, String code, String comment) {
    rows.add(new Row(above, "  " + code, comment));
  }

  @Override
  public String toString() {
    int column =
        rows.stream()
            .filter(row -> !row.comment().isEmpty())
            .mapToInt(row -> row.code().length() + 2)
            .filter(start -> start + NARROWEST <= Layout.COLUMNS)
            .max()
            .orElse(0);
    StringBuilder text = new StringBuilder();
    String last = "";
    for (Row row : rows) {
      String comment = !last.isEmpty() && last.equals(row.comment()) ? "Likewise." : row.comment();
      last = row.comment();
      text.append(row.above());
      if (comment.isEmpty() || row.code().length() + 2 > column) {
        text.append(Syntax.comment(comment, 2)).append(row.code());
      } else {
        text.append(row.code()).append(" ".repeat(column - row.code().length()));
        List<String> lines = Syntax.commentLines(comment, Layout.COLUMNS - column);
        text.append(String.join("\n" + " ".repeat(column), lines));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
