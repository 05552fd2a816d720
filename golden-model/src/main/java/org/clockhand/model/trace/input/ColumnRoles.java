package org.clockhand.model.trace.input;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a trace's columns are for. They are counted from 0, and any may be {@link #ABSENT}.
 *
 * @param keys the columns that together are the key or the object; byte ranges may have none
 */
public record ColumnRoles(List<Integer> keys, int chunk, int offset, int size, int time) {
  /** In place of a column that the trace does not have. */
  public static final int ABSENT = -1;

  public static ColumnRoles of(int key, int time) {
    return new ColumnRoles(List.of(key), ABSENT, ABSENT, ABSENT, time);
  }

  public boolean hasRanges() {
    return offset != ABSENT || size != ABSENT;
  }

  /** Every column that is read, in order. */
  public List<Integer> all() {
    return Stream.concat(keys.stream(), Stream.of(chunk, offset, size, time))
        .filter(column -> column != ABSENT)
        .distinct()
        .sorted()
        .toList();
  }

  /** How many fields a row needs to hold its request. Most runs can do without its time. */
  public int span() {
    return Stream.concat(keys.stream(), Stream.of(chunk, offset, size)).reduce(0, Math::max) + 1;
  }
}
