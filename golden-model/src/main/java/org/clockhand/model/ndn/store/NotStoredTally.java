package org.clockhand.model.ndn.store;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.io.Text.format;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Counts the frames whose Data was not stored, by reason. */
public final class NotStoredTally {
  private final Map<NotStored, Long> counts = new EnumMap<>(NotStored.class);

  public void add(Outcome outcome) {
    outcome.notStored().ifPresent(reason -> counts.merge(reason, 1L, Long::sum));
  }

  public long count(NotStored reason) {
    return counts.getOrDefault(reason, 0L);
  }

  public long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** One sentence, unless all Data was stored. */
  public Optional<String> warning() {
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    String reasons =
        counts.entrySet().stream()
            .map(each -> format("%,d %s", each.getValue(), each.getKey().phrase))
            .collect(joining(", "));
    return Optional.of(
        format(
            "The content store could not store %,d %s: %s.",
            total(), total() == 1 ? "frame" : "frames", reasons));
  }
}
