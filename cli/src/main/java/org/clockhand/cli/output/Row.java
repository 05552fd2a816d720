package org.clockhand.cli.output;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.ResultsVersion;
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

  /** Gives a field, if it is there, another name in the same place. */
  public Row renamed(String field, String name) {
    Map<String, @Nullable Object> before = new LinkedHashMap<>(values);
    values.clear();
    before.forEach((each, value) -> values.put(each.equals(field) ? name : each, value));
    if (details.remove(field)) {
      details.add(name);
    }
    return this;
  }

  /** Adds which hardware a result is of. The table shows only what is not the default. */
  public Row ofHardware(EngineSpec spec) {
    put(ResultsVersion.PART, spec.part()).detail("remove", spec.removes());
    spec.partSettings().forEach(this::detail);
    return spec.part() == Part.ENGINE ? detail(ResultsVersion.PART, spec.part()) : this;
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
