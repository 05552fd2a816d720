package org.clockhand.model.trace;

import java.util.List;

/** A table with a key column. Every row must have all the columns, or the key may have moved. */
final class TableLines extends LineFormat {
  private final Layout layout;
  private final String columns;

  TableLines(TraceInput input, Layout layout) {
    super(input, layout, true);
    this.layout = layout;
    List<String> header = layout.header();
    columns =
        layout.width()
            + (header.isEmpty() ? "" : ", as in " + Bytes.excerpt(String.join(", ", header)));
  }

  @Override
  void parse(RequestBatch batch) {
    expectFields(layout.width(), layout.width(), columns);
    if (repeatsHeader()) {
      return;
    }
    if (layout.numericStart() && layout.keyColumn() > 0 && startsWithLetter()) {
      throw lines.error(
          "%s does not start with a number, as the rows above do. If it is a total, remove it."
              .formatted(Bytes.excerpt(lines.text())));
    }
    batch.add(
        layout.chunkColumn() == Columns.ABSENT
            ? keys.key(fields, layout.keyColumn())
            : keys.key(fields, layout.keyColumn(), layout.chunkColumn()));
  }

  private boolean startsWithLetter() {
    return !fields.isEmpty(0) && Character.isLetter(lines.buffer()[fields.start(0)]);
  }
}
