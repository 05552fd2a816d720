package org.clockhand.model.policy.car;

import org.clockhand.model.spec.Options;

/** CAR's p, the size that T1 should have, and its adaptation on ghost hits. */
public final class RecencyTarget {
  private final int entries;
  private final boolean fixed;
  private final boolean shifts;
  private int p;

  public RecencyTarget(int entries) {
    this.entries = entries;
    fixed = false;
    shifts = false;
  }

  /** Takes Compact CAR's options {@code q} and {@code delta}. */
  public RecencyTarget(int entries, Options options) {
    this.entries = entries;
    fixed = options.has("q");
    shifts = options.word("delta").equals("shift");
    p = fixed ? (int) Math.round(options.real("q") * entries) : 0;
  }

  /** Whether a step takes a division. */
  boolean divides() {
    return !fixed && !shifts;
  }

  public int p() {
    return p;
  }

  /** Adapts to a ghost hit; the sizes are those before the ghost is removed. */
  public void adapt(boolean inB1, int b1, int b2) {
    if (!fixed) {
      p = inB1 ? Math.min(entries, p + delta(b2, b1)) : Math.max(0, p - delta(b1, b2));
    }
  }

  private int delta(int other, int own) {
    return Math.max(
        1, shifts ? Integer.highestOneBit(other) / Integer.highestOneBit(own) : other / own);
  }
}
