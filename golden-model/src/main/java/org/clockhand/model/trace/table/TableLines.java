package org.clockhand.model.trace.table;

import java.util.List;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.LineFormat;
import org.clockhand.model.trace.input.TraceInput;

/** A table with a key column. Every row must have all the columns, or the key may have moved. */
public final class TableLines extends LineFormat {
  private final Layout layout;
  private final String columns;

  public TableLines(TraceInput input, Layout layout) {
    super(input, layout, true);
    this.layout = layout;
    List<String> header = layout.header();
    columns =
        layout.width()
            + (header.isEmpty() ? "" : ", as in " + Bytes.excerpt(String.join(", ", header)));
  }

  @Override
  protected void parse(RequestBatch batch) {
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
        layout.chunkColumn() == Layout.ABSENT
            ? keys.key(fields, layout.keyColumn())
            : keys.key(fields, layout.keyColumn(), layout.chunkColumn()));
  }

  private boolean startsWithLetter() {
    return !fields.isEmpty(0) && Character.isLetter(lines.buffer()[fields.start(0)]);
  }
}
