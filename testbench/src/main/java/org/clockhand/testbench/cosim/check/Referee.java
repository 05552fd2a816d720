package org.clockhand.testbench.cosim.check;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.UntimedModel;
import org.clockhand.testbench.cosim.Difference;

/**
 * Holds the hardware's responses against the policy's, in order. The hardware may refuse a store,
 * as its index need not be ours; the policy then never hears of it.
 */
final class Referee implements Scoreboard.Judge {
  /** No collision explains so many different keys with no store between them. */
  static final int MOST_REFUSED_IN_A_ROW = 1_000;

  private final UntimedModel model;
  private final LongOpenHashSet refusedSinceStore = new LongOpenHashSet();
  private final List<Difference> differences = new ArrayList<>();
  private boolean anyAnswered;
  private boolean anyStored;

  Referee(EngineSpec spec) {
    model = new UntimedModel(spec);
  }

  /** After a mismatch, {@code pins} holds the model's response, as in a timed run. */
  @Override
  public void check(Op op, long key, int window, Pins pins) {
    boolean hit = pins.rspHit;
    boolean stored = pins.rspStored;
    boolean ghost = pins.rspGhost;
    int slot = pins.rspSlot;
    boolean evicted = pins.rspEvicted;
    long evictedKey = pins.rspEvictedKey;
    int freed = pins.rspFreed;

    boolean refused = model.answer(op, key, window, !hit && !stored, pins);
    compare("rsp_hit", hit, pins.rspHit);
    compare("rsp_stored", stored, pins.rspStored);
    compare("rsp_ghost", ghost, pins.rspGhost);
    compare("rsp_slot", Integer.toUnsignedLong(slot), pins.rspSlot);
    compare("rsp_evicted", evicted, pins.rspEvicted);
    compare("rsp_evicted_key", evictedKey, pins.rspEvictedKey);
    compare("rsp_freed", Integer.toUnsignedLong(freed), pins.rspFreed);
    if (!differences.isEmpty()) {
      throw new Violation(List.copyOf(differences));
    }

    anyAnswered = true;
    if (stored) {
      anyStored = true;
      refusedSinceStore.clear();
    } else if (refused) {
      refusedSinceStore.add(key);
      Residents.require(
          refusedSinceStore.size() < MOST_REFUSED_IN_A_ROW,
          "the engine refused to store " + MOST_REFUSED_IN_A_ROW + " different keys in a row");
    }
  }

  void reset() {
    model.reset();
  }

  /** At the end of a run: what the engine never did, if that left too little to check. */
  Optional<String> idleness() {
    if (!anyAnswered) {
      return Optional.of("no request was answered before a reset wiped it out");
    }
    return anyStored || refusedSinceStore.isEmpty()
        ? Optional.empty()
        : Optional.of("the engine refused every store");
  }

  long handMoves() {
    return model.handMoves();
  }

  private void compare(String port, boolean hardware, boolean expected) {
    compare(port, hardware ? 1 : 0, expected ? 1 : 0);
  }

  private void compare(String port, long hardware, long expected) {
    if (hardware != expected) {
      differences.add(new Difference(port, hardware, expected));
    }
  }
}
