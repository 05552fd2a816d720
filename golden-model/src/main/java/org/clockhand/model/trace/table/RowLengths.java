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

/**
 * Lets the rows of a table differ in length, as long as the columns that are read stay in place.
 */
final class RowLengths {
  private final LineReader lines;
  private final boolean hasHeader;
  private final int span;
  private final int width;
  private final String columns;

  /** What all the first rows of the usual length have in each column, or else {@code EMPTY}. */
  private final List<Shape> usual;

  /** Whether the first rows show that the lengths differ by design. */
  private final boolean ragged;

  private int shortest;

  private boolean warned;
  private long lineToWarnOf;
  private @Nullable InputException ifLast;

  RowLengths(TraceLayout layout, LineReader lines) {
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
  }

  private static Shape commonShape(List<Row> rows, int column) {
    List<Shape> shapes = rows.stream().map(row -> row.shape(column)).distinct().toList();
    // A hexadecimal name may be all digits.
    boolean hex = rows.stream().allMatch(row -> Bytes.isHexadecimal(row.field(column)));
    return shapes.size() != 1 || (hex && shapes.get(0) == Shape.WORD) ? Shape.EMPTY : shapes.get(0);
  }

  void check(Fields fields) {
    if (ifLast != null) {
      ifLast = null;
      warnOnce();
    }
    if (fields.count() < width || fields.used() > width) {
      checkOtherLength(fields);
    }
  }

  private void checkOtherLength(Fields fields) {
    int count = fields.count();
    boolean pastHeader = hasHeader && count > width;
    if (count < span || (pastHeader && !ragged && !staysInPlace(fields)) || hasMoved(fields)) {
      throw lines.wrongFieldCount(count, columns);
    }
    // A name at the end of one row may go on in the further fields of another.
    boolean mayBeSplit = Math.min(count, width) == span && usual.get(span - 1) != Shape.NUMBER;
    if (lineToWarnOf == 0 && (!ragged || pastHeader || mayBeSplit)) {
      lineToWarnOf = lines.number();
    }
    if (count < shortest && count == span) {
      ifLast = lines.wrongFieldCount(count, columns);
    } else {
      warnOnce();
    }
    shortest = Math.min(shortest, count);
  }

  /** Whether the number after the columns that are read shows that the further fields follow it. */
  private boolean staysInPlace(Fields fields) {
    return span < width
        && usual.get(span) == Shape.NUMBER
        && Shape.of(fields.text(span + fields.used() - width)) != Shape.NUMBER;
  }

  /** Whether a field is missing, or split by a stray separator, before those that are read end. */
  private boolean hasMoved(Fields fields) {
    for (int column = 0; column < span; column++) {
      Shape shape = Shape.of(fields.text(column));
      boolean fits =
          switch (usual.get(column)) {
            case NUMBER, URI -> shape == usual.get(column) || shape == Shape.EMPTY;
            case WORD, PHRASE -> shape != Shape.NUMBER;
            case EMPTY -> true;
          };
      if (!fits) {
        return true;
      }
    }
    int extra = fields.used() - width;
    return extra > 0
        && span < width
        && usual.get(span) == Shape.NUMBER
        && Shape.of(fields.text(span)) != Shape.NUMBER
        && Shape.of(fields.text(span + extra)) == Shape.NUMBER;
  }

  private void warnOnce() {
    if (lineToWarnOf > 0 && !warned) {
      warned = true;
      lines.warn(
          "has rows of unequal length, as in line %d. Check that the key is in its place in them."
              .formatted(lineToWarnOf));
    }
  }

  /** A last row that is the first to end with its key may be cut off in that key. */
  void checkLastRow() {
    if (ifLast != null) {
      throw ifLast;
    }
  }
}
