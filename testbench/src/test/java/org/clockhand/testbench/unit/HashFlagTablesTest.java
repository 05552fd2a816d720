package org.clockhand.testbench.unit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.clockhand.model.policy.cush.GhostFlags;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.unit.HashFlagTables;
import org.clockhand.testbench.cosim.UnitCycle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HashFlagTablesTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Script script = new Script();
  private Consumer<UnitCycle> answer = c -> {};
  private int hits;

  @ParameterizedTest
  @CsvSource({"64, 4, 1", "21, 3, 5", "9, 2, 16"})
  void answersAsTheModelDoesHoweverOftenTheTablesSwitch(int entries, int k, int b) {
    FlagShape shape = FlagShape.of(entries, k, b, 7);
    GhostFlags model = new GhostFlags(shape);
    long[] keys = random.longs(60).toArray();
    for (int i = 0; i < shape.words(); i++) {
      script.cycle(c -> c.expect("clearing", true));
    }
    script.run(
        new HashFlagTables(shape, 64),
        100_000,
        List.of("look_up", "insert", "switch_tables"),
        () -> {
          int switchOneIn = 1 << random.nextInt(7);
          for (int i = 0; i < 50; i++) {
            step(model, keys[random.nextInt(keys.length)], random.nextInt(switchOneIn) == 0);
          }
        });
    assertThat(hits).isGreaterThan(1_000);
  }

  private void step(GhostFlags model, long key, boolean switches) {
    boolean inserts = random.nextInt(3) == 0;
    script.cycle(
        answer.andThen(
            c ->
                c.set("key", key)
                    .set("switch_tables", switches)
                    .set(inserts ? "insert" : "look_up", true)
                    .expect("clearing", false)));
    if (switches) {
      model.switchTables();
    }
    boolean hit = model.contains(key);
    hits += hit ? 1 : 0;
    answer = c -> c.expect("hit", hit);
    if (inserts) {
      model.add(key);
    }
  }
}
