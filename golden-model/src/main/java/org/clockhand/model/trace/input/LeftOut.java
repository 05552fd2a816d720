package org.clockhand.model.trace.input;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Counts the lines or records of a trace that are no requests, by what they are. */
public final class LeftOut {
  private final Map<String, long[]> counts = new LinkedHashMap<>();
  private long asked;

  /** Counts one more of {@code kind}, which is a plural such as "tunnels". */
  public void add(String kind) {
    add(kind, 1);
  }

  /** Counts one more, for a reader that then has nothing to give. */
  public <T> Optional<T> skip(String kind) {
    add(kind);
    return Optional.empty();
  }

  public void add(String kind, long count) {
    counts.computeIfAbsent(kind, unused -> new long[1])[0] += count;
  }

  /** Counts one more that the user asked to leave out, which needs no warning. */
  public void addAsked(String kind) {
    add(kind);
    asked++;
  }

  boolean anyUnasked() {
    return total() > asked;
  }

  public long total() {
    return counts.values().stream().mapToLong(count -> count[0]).sum();
  }

  /** The end of a sentence on a trace that gave nothing. */
  public String only() {
    return total() == 0 ? "" : ", only what is left out (" + this + ")";
  }

  @Override
  public String toString() {
    return counts.entrySet().stream()
        .map(kind -> kind.getKey() + ": " + kind.getValue()[0])
        .collect(joining(", "));
  }
}
