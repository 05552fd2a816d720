package org.clockhand.model.spec;

import java.util.OptionalInt;

/**
 * The constants of {@code cush-plus} at one size.
 *
 * @param fewestCold the lower bound of the cold target, and its first value
 * @param mostCold its upper bound
 * @param ghosts a table of one cell per entry
 * @param lapBits the width of the lap number in a ghost's cell; with 0, ghosts never expire
 * @param hotGhosts whether a hot victim leaves a ghost too
 * @param maxMoves the most entries that the hands pass for one store
 */
public record CushPlusShape(
    int entries,
    int fewestCold,
    int mostCold,
    FlagShape ghosts,
    int lapBits,
    boolean hotGhosts,
    OptionalInt maxMoves) {
  /** What the cold target gains when a cold entry proves to have been used. */
  public static final int PROMOTION_STEP = 5;

  private static final int LAP_BITS = 3;

  /**
   * Whether the cold hand's scout reads two words at once: large rings have long runs of hot ones.
   */
  public boolean scoutsPairs() {
    return entries > 2_048 && maxMoves.isEmpty();
  }

  public static CushPlusShape of(EngineSpec spec) {
    return of(spec.policy(), spec.entries(), spec.seed());
  }

  public static CushPlusShape of(PolicySpec policy, int entries, long seed) {
    Options options = policy.options();
    int fewest = Math.max(1, entries / 32);
    return new CushPlusShape(
        entries,
        fewest,
        options.word("adapt").equals("yes") ? Math.max(fewest, 3 * entries / 8) : fewest,
        FlagShape.withCells(entries, options.integer("b"), seed),
        options.word("expire").equals("yes") ? LAP_BITS : 0,
        options.word("ghosts").equals("all"),
        policy.maxMoves());
  }
}
