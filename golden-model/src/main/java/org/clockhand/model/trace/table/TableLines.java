package org.clockhand.model.trace.table;

import java.util.List;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.SeparatedFields;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** A table whose fields lie between separators. */
public final class TableLines extends ColumnLines {
  private final RowLengths lengths;
  private final boolean numericStart;
  private boolean endsInATotal;

  public TableLines(TraceInput input, TraceLayout layout) {
    super(input, layout, lines -> new SeparatedFields(lines, layout.separator(), true));
    lengths = new RowLengths(layout, lines);
    List<Sample.Row> rows = layout.rows();
    numericStart =
        !layout.roles().keys().contains(0)
            && rows.size() > 2
            && rows.stream()
                .limit(rows.size() - 1)
                .allMatch(row -> row.shape(0) == Sample.Shape.NUMBER);
  }

  @Override
  boolean accepts() {
    if (repeatsHeader()) {
      return false;
    }
    lengths.check(fields);
    endsInATotal = fields.is(0, "total");
    if (numericStart && !fields.isEmpty(0) && Character.isLetter(fields.bytes()[fields.start(0)])) {
      throw lines.error(
          "%s does not start with a number, as the rows above do. If it is a total, remove it."
              .formatted(Bytes.excerpt(lines.text())));
    }
    return true;
  }

  @Override
  protected void ended() {
    lengths.checkLastRow();
    if (endsInATotal) {
      endsInATotal = false;
      lines.warn(
          "ends in a row named Total, which is read as a request. If it is none, remove it.");
    }
  }
}
