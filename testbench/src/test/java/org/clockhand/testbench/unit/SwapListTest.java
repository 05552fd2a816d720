package org.clockhand.testbench.unit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.clockhand.model.policy.car.ClockList;
import org.clockhand.rtl.unit.SwapList;
import org.clockhand.testbench.cosim.UnitCycle;
import org.junit.jupiter.api.Test;

class SwapListTest {
  private static final int CAPACITY = 11;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Script script = new Script();
  private final int[] positions = new int[CAPACITY];
  private final ClockList[] lists = {new ClockList(positions), new ClockList(positions)};
  private int spare;

  @Test
  void keepsTheOrderOfTheModelsLists() {
    script.run(
        new SwapList(CAPACITY, true),
        100_000,
        List.of("pick", "commit", "locate", "move_hand"),
        this::operate);
  }

  private void operate() {
    int from = random.nextInt(2);
    boolean full = lists[0].size() + lists[1].size() == CAPACITY;
    if (lists[from].size() == 0 || (!full && random.nextInt(4) == 0)) {
      if (!full) {
        pickAndCommit(spare++, c -> c.set("remove", false), true);
      }
      return;
    }
    int wanted = random.nextInt(CAPACITY);
    boolean located = lists[from].holds(wanted);
    int item = located ? wanted : lists[from].underHand();
    int address = from == 1 ? positions[item] : CAPACITY - 1 - positions[item];
    script.cycle(c -> c.set("locate", true).set("locate_item", item));
    boolean appends = !full || random.nextInt(5) > 0;
    if (located) {
      lists[from].remove(item);
    } else {
      lists[from].take();
    }
    pickAndCommit(
        item,
        c ->
            c.set("remove", true)
                .set("from_second", from)
                .set("at_located", located)
                .expect("located_in_second", from)
                .expect("located_address", address),
        appends);
    spare = appends ? spare : item;
  }

  private void pickAndCommit(int item, Consumer<UnitCycle> aim, boolean appends) {
    int to = random.nextInt(2);
    if (appends) {
      lists[to].append(item);
    }
    int first = lists[0].size();
    int second = lists[1].size();
    script.cycle(aim);
    script.cycle(c -> c.set("pick", true).expect("item", item));
    script.cycle(
        c ->
            c.set("commit", true)
                .set("append", appends)
                .set("to_second", to)
                .expect("picked_item", item));
    script.cycle(c -> c.expect("first_size", first).expect("second_size", second));
  }
}
