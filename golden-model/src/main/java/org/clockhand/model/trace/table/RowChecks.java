package org.clockhand.model.trace.table;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.TraceLayout;
import org.jspecify.annotations.Nullable;

/** Lets rows differ in length while the columns that are read stay in place, and spots totals. */
final class RowChecks {
  private final LineReader lines;
  private final boolean hasHeader;
  private final int span;
  private final int width;
  private final String columns;

  /** What all the first rows of the usual length have in each column, or else {@code EMPTY}. */
  private final List<Shape> usual;

  /** Whether the first rows show that the lengths differ by design. */
  private final boolean ragged;

  private final boolean numericStart;
  private boolean endsInATotal;
  private int shortest;

  private boolean warned;

  private @Nullable InputException ifLast;

  RowChecks(TraceLayout layout, LineReader lines) {
    this.lines = lines;
    List<String> header = layout.header();
    List<Row> rows = layout.rows();
    hasHeader = !header.isEmpty();
    span = layout.roles().span();
    width = Math.max(span, hasHeader ? header.size() : Sample.usualWidth(rows));
    columns = width + (hasHeader ? ", as in " + Bytes.excerpt(String.join(", ", header)) : "");
    List<Row> fitting = rows.stream().filter(row -> row.fits(width)).toList();
    usual = IntStream.rangeClosed(0, span).mapToObj(i -> commonShape(fitting, i)).toList();
    ragged = rows.size() - fitting.size() > 1;
    shortest = width;
    numericStart =
        !layout.roles().keys().contains(0)
            && rows.size() > 2
            && commonShape(rows.subList(0, rows.size() - 1), 0) == Shape.NUMBER;
  }

  private static Shape commonShape(List<Row> rows, int column) {
    // A hexadecimal name may be all digits.
    Shape shape = Sample.shape(rows, column);
    boolean hex = rows.stream().allMatch(row -> Bytes.isHexadecimal(row.field(column)));
    return hex && shape == Shape.WORD ? Shape.EMPTY : shape;
  }

  void check(Fields fields) {
    ifLast = null;
    if (fields.count() < width || fields.used() > width) {
      checkOtherLength(fields);
    }
    endsInATotal = fields.is(0, "total");
    if (numericStart && !fields.isEmpty(0) && Character.isLetter(fields.bytes()[fields.start(0)])) {
      throw lines.error(
          "%s does not start with a number, as the rows above do. Remove such totals, or pass --where.",
          lines.excerpt());
    }
  }

  private void checkOtherLength(Fields fields) {
    int count = fields.count();
    boolean pastHeader = hasHeader && count > width;
    if (count < span || hasMoved(fields, pastHeader && !ragged)) {
      throw lines.wrongFieldCount(count, columns);
    }
    // A name at the end of one row may go on in the further fields of another.
    boolean mayBeSplit = Math.min(count, width) == span && usual.get(span - 1) != Shape.NUMBER;
    if (!warned && (!ragged || pastHeader || mayBeSplit)) {
      warned = true;
      lines.warn("has rows of unequal length, as in line %d. Check their keys.", lines.number());
    }
    ifLast = count < shortest && count == span ? lines.wrongFieldCount(count, columns) : null;
    shortest = Math.min(shortest, count);
  }

  /** Whether a column that is read is out of place or, if {@code strict}, may be. */
  private boolean hasMoved(Fields fields, boolean strict) {
    for (int column = 0; column < span; column++) {
      Shape shape = Shape.of(fields.text(column));
      Shape others = usual.get(column);
      if (others.isValue()
          ? shape != others && shape != Shape.EMPTY
          : others != Shape.EMPTY && shape == Shape.NUMBER) {
        return true;
      }
    }
    // A number after the columns that are read shows on which side of it the further fields are.
    int extra = fields.used() - width;
    if (extra <= 0 || span >= width || usual.get(span) != Shape.NUMBER) {
      return strict;
    }
    return Shape.of(fields.text(span + extra)) == Shape.NUMBER
        && (strict || Shape.of(fields.text(span)) != Shape.NUMBER);
  }

  /** A last row that is the first to end with its key may be cut off in that key. */
  void checkLastRow() {
    if (ifLast != null) {
      throw ifLast;
    }
    if (endsInATotal) {
      endsInATotal = false;
      lines.warn("ends in a row named Total, which is read as a request. Check it.");
    }
  }
}
