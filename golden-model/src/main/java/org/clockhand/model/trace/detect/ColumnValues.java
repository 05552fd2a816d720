package org.clockhand.model.trace.detect;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.key.KeyHash;
import org.clockhand.model.trace.time.Times;

/**
 * How the values in a column behave, which tells keys from counters and times. That something never
 * happens is said of as much of the trace as can be looked ahead at.
 */
record ColumnValues(Sample sample, List<Row> rows) {
  /** Fewer rows say nothing of a column. */
  private static final int ENOUGH_ROWS = 5;

  /** Of the rows from {@code firstRow} on. */
  ColumnValues(Sample sample, int firstRow) {
    this(sample, sample.from(firstRow));
  }

  boolean areEnough() {
    return rows.size() >= ENOUGH_ROWS;
  }

  /** The fields of the first row that has the usual number of them. */
  List<String> usualRow() {
    int width = Sample.usualWidth(rows);
    return rows.stream()
        .filter(row -> row.fields().size() == width)
        .findFirst()
        .map(Row::fields)
        .orElse(List.of(""));
  }

  List<Integer> filledColumns(int width) {
    return IntStream.range(0, width)
        .filter(column -> rows.stream().anyMatch(row -> row.shape(column) != Shape.EMPTY))
        .boxed()
        .toList();
  }

  boolean contains(int column, String value) {
    return any(column, value::equals);
  }

  boolean varies(int column) {
    var seen = new LongOpenHashSet();
    return any(column, value -> seen.add(KeyHash.of(value)) && seen.size() > 1);
  }

  boolean repeats(int column) {
    var seen = new LongOpenHashSet();
    return any(column, value -> !seen.add(KeyHash.of(value)));
  }

  /** Whether a value comes back after another, as keys do and times do not. */
  boolean returns(int column) {
    var seen = new LongOpenHashSet();
    var last = new AtomicReference<>("");
    return any(
        column, value -> !value.equals(last.getAndSet(value)) && !seen.add(KeyHash.of(value)));
  }

  /** Whether it varies, and is neither a counter nor a time. */
  boolean mayNameThings(int column) {
    return varies(column) && (repeats(column) || !mostlyRises(column));
  }

  private boolean any(int column, Predicate<String> test) {
    Predicate<String> filled = value -> !value.isEmpty() && test.test(value);
    return rows.stream().map(row -> row.field(column)).anyMatch(filled)
        || sample.anyBeyond(fields -> column < fields.count() && filled.test(fields.text(column)));
  }

  /** Whether it holds numbers or dates that rise, but for the small disorder that logs have. */
  boolean mostlyRises(int column) {
    double[] times =
        rows.stream().flatMapToDouble(row -> Times.valueOf(row.field(column)).stream()).toArray();
    long falls = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
    return times.length == rows.size()
        && times.length > 0
        && 5 * falls <= times.length
        && times[times.length - 1] >= times[0];
  }
}
