package org.clockhand.testbench.unit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.unit.ClockHand;
import org.junit.jupiter.api.Test;

class ClockHandTest {
  private static final int ENTRIES = 77;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Script script = new Script();
  private final boolean[] referenced = new boolean[ENTRIES];
  private int hand;

  @Test
  void findsTheFirstUnreferencedEntryAWordPerCycle() {
    IntStream.range(0, ENTRIES).forEach(slot -> mark(slot, false));
    script.run(
        new ClockHand(ENTRIES),
        100_000,
        List.of("mark", "seek"),
        () -> {
          random.ints(1 << random.nextInt(10), 0, ENTRIES).forEach(slot -> mark(slot, true));
          IntStream.range(0, random.nextInt(40)).forEach(i -> seek());
        });
  }

  private void mark(int slot, boolean value) {
    referenced[slot] = value;
    script.cycle(c -> c.set("mark", true).set("mark_slot", slot).set("mark_value", value));
  }

  private void seek() {
    do {
      int slot = hand;
      hand = (hand + 1) % ENTRIES;
      if (!referenced[slot]) {
        script.cycle(c -> c.set("seek", true).expect("found", true).expect("victim", slot));
        return;
      }
      referenced[slot] = false;
    } while (hand % Sizes.WORD != 0);
    script.cycle(c -> c.set("seek", true).expect("found", false));
  }
}
