package org.clockhand.model.timing;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Where an engine's cycles went. */
public final class CycleCounts {
  /** The keys of {@code cycles_by_cause}. */
  public enum Cause {
    HIT,
    MISS,
    HANDS,
    REPLAY,
    BACK_PRESSURE,
    IDLE,
    RESET
  }

  private final long[] cycles = new long[Cause.values().length];

  public void add(Cause cause, int count) {
    cycles[cause.ordinal()] += count;
  }

  public Map<String, Long> byName() {
    Map<String, Long> byCause = new LinkedHashMap<>();
    for (Cause cause : Cause.values()) {
      byCause.put(cause.name().toLowerCase(Locale.ROOT), cycles[cause.ordinal()]);
    }
    return byCause;
  }
}
