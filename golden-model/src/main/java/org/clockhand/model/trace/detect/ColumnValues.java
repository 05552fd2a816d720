package org.clockhand.model.trace.detect;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.key.KeyHash;
import org.clockhand.model.trace.time.Dates;
import org.clockhand.model.trace.time.TimeUnit;
import org.clockhand.model.trace.time.Times;

/**
 * How the values in a column behave, which tells keys from counters and times. That something never
 * happens is said of as much of the trace as can be looked ahead at.
 */
final class ColumnValues {
  /** Fewer rows say nothing of a column. */
  private static final int ENOUGH_ROWS = 5;

  private final Sample sample;
  private final int firstRow;
  private final List<Row> rows;

  /** Of the rows from {@code firstRow} on. */
  ColumnValues(Sample sample, int firstRow) {
    this.sample = sample;
    this.firstRow = firstRow;
    rows = sample.from(firstRow);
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

  boolean anyRowRepeats() {
    return rows.stream().anyMatch(sample::recurs);
  }

  boolean contains(int column, String value) {
    return any(column, () -> hash -> hash == KeyHash.of(value));
  }

  boolean varies(int column) {
    return any(column, () -> addsASecond(new LongOpenHashSet()));
  }

  /** Whether it varies within the sample. */
  boolean variesEarly(int column) {
    return rows.stream().map(row -> row.field(column)).distinct().count() > 1;
  }

  private static LongPredicate addsASecond(LongOpenHashSet seen) {
    return hash -> seen.add(hash) && seen.size() > 1;
  }

  boolean repeats(int column) {
    return any(column, () -> isAmong(new LongOpenHashSet()));
  }

  private static LongPredicate isAmong(LongOpenHashSet seen) {
    return hash -> !seen.add(hash);
  }

  /** Whether a value comes back after another, as keys do and times do not. */
  boolean returns(int column) {
    return any(column, () -> changesAnd(isAmong(new LongOpenHashSet())));
  }

  private static LongPredicate changesAnd(LongPredicate test) {
    long[] last = {0};
    return hash -> {
      boolean changed = hash != last[0];
      last[0] = hash;
      return changed && test.test(hash);
    };
  }

  /** Whether it varies, and is neither a counter nor a time. */
  boolean mayNameThings(int column) {
    return varies(column) && (repeats(column) || !mostlyRises(column));
  }

  /** Tries the sample first, which mostly spares the look ahead. Each try gets a fresh test. */
  private boolean any(int column, Supplier<LongPredicate> tests) {
    LongPredicate ahead = tests.get();
    return rows.stream()
            .map(row -> row.field(column))
            .filter(field -> !field.isEmpty())
            .mapToLong(KeyHash::of)
            .anyMatch(tests.get())
        || sample.anyAhead(
            firstRow,
            fields ->
                column < fields.count()
                    && !fields.isEmpty(column)
                    && ahead.test(
                        KeyHash.of(fields.bytes(), fields.start(column), fields.end(column))));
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

  /** Whether it counts the rows, or tells their time. */
  boolean isClock(int column) {
    if (!mostlyRises(column)
        || rows.stream().map(row -> row.field(column)).distinct().count() < 3) {
      return false;
    }
    String first = rows.get(0).field(column);
    return Dates.seconds(first).isPresent()
        || TimeUnit.ofDate(Times.valueOf(first).orElseThrow()).isPresent()
        || !falls(column);
  }

  private boolean falls(int column) {
    double[] last = {Double.NEGATIVE_INFINITY};
    return sample.anyAhead(
        firstRow,
        fields -> {
          OptionalDouble time = Times.valueOf(column < fields.count() ? fields.text(column) : "");
          boolean fell = time.isEmpty() || time.getAsDouble() < last[0];
          last[0] = time.orElse(0);
          return fell;
        });
  }
}
