package org.clockhand.model.timing.directory;

import org.clockhand.model.timing.part.Overlap;

/** The work that a core of hashed ghosts has left of a store, while it already takes a request. */
final class CoreBacklog {
  /** The cycles, this one included, in which it cannot start on every request. */
  private int cycles;

  private Overlap overlap = Overlap.NOTHING;

  /** Begins a cycle. */
  void tick() {
    cycles = Math.max(0, cycles - 1);
    overlap = Overlap.NOTHING;
  }

  /** The store's last handshake is in this cycle, and the core is then {@code busy} for more. */
  void begin(int busy, Overlap inThisCycle) {
    cycles = 1 + busy;
    overlap = inThisCycle;
  }

  /** The core takes a request in this cycle. Returns the cycles until it starts on it. */
  int take(boolean isUse) {
    int wait = overlap.allows(isUse) ? 0 : cycles;
    cycles = 0;
    return wait;
  }
}
