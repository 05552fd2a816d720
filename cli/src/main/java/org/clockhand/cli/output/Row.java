package org.clockhand.cli.output;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One result: named values, in order. A value is a number, a boolean, a list, another row, null for
 * what was not measured, or else text.
 */
public final class Row {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
  private final Set<String> details = new HashSet<>();

  public Row put(String field, @Nullable Object value) {
    values.put(field, value);
    return this;
  }

  /** A field for JSON and CSV that the aligned table leaves out. */
  public Row detail(String field, @Nullable Object value) {
    details.add(field);
    return put(field, value);
  }

  public Set<String> fields() {
    return values.keySet();
  }

  public @Nullable Object get(String field) {
    return values.get(field);
  }

  boolean isDetail(String field) {
    return details.contains(field);
  }
}
