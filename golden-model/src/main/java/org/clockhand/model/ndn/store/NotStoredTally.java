package org.clockhand.model.ndn.store;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Locale;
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
            .map(each -> grouped(each.getValue()) + " " + phrase(each.getKey()))
            .collect(joining(", "));
    return Optional.of(
        "The content store could not store %s %s: %s."
            .formatted(grouped(total()), total() == 1 ? "frame" : "frames", reasons));
  }

  private static String phrase(NotStored reason) {
    return switch (reason) {
      case FRAGMENT -> "with an NDNLPv2 fragment (it does not put fragments together)";
      case TOO_LARGE -> "with Data that is too large (raise --max-packet-bytes)";
      case NOT_ASKED_FOR -> "with Data that no pending Interest asked for (--admit all stores it)";
      case MALFORMED -> "with malformed Data";
      case NO_CACHE -> "with Data marked NoCache";
      case LOCALHOST -> "with Data under /localhost";
      case IMPLICIT_DIGEST -> "with Data whose name holds an implicit digest";
    };
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
