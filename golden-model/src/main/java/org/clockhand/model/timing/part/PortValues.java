package org.clockhand.model.timing.part;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Values by port. An input that has none may be anything, and such an output means nothing. */
public final class PortValues {
  private final Map<String, Long> values = new LinkedHashMap<>();

  public PortValues with(String port, long value) {
    values.put(port, value);
    return this;
  }

  public PortValues with(String port, boolean value) {
    return with(port, value ? 1 : 0);
  }

  public Map<String, Long> byPort() {
    return Collections.unmodifiableMap(values);
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .collect(joining(" "));
  }
}
