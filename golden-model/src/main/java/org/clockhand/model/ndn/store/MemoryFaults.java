package org.clockhand.model.ndn.store;

import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.spec.ContentStoreShape;

/** The bad beats of a payload memory. A slot has at most one. */
@FunctionalInterface
public interface MemoryFaults {
  MemoryFaults NONE = slot -> Optional.empty();

  /** This beat of a slot fails whenever it is written, or else whenever it is read. */
  record BadBeat(int index, boolean onWrite) {}

  Optional<BadBeat> in(int slot);

  /** A bad beat in this share of the slots. */
  static MemoryFaults seeded(ContentStoreShape shape, double share, long seed) {
    long first = new SplittableRandom(seed).split().nextLong();
    return slot -> {
      var random = new SplittableRandom(first + slot);
      if (random.nextDouble() >= share) {
        return Optional.empty();
      }
      // Mostly early in the slot, where short Data both covers it and just misses it.
      int range = Math.min(shape.slotBeats(), 2 << random.nextInt(10));
      return Optional.of(new BadBeat(random.nextInt(range), random.nextBoolean()));
    };
  }
}
