package org.clockhand.model.policy.car;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.policy.Script.create;
import static org.clockhand.model.policy.Script.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.core.CoreTiming;
import org.clockhand.model.timing.core.TimedAnswer;
import org.clockhand.model.timing.policy.car.CarTimings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The four lists of CAR and Compact CAR, when removals leave slots free beside ghosts. */
class CarRemovalTest {
  private static CarListLengths sizes(SlotPolicy policy) {
    return policy instanceof Car car ? car.sizes() : ((CompactCar) policy).sizes();
  }

  @ParameterizedTest
  @ValueSource(strings = {"car", "compact-car"})
  void aGhostEntersT2AndRaisesTheTarget(String name) {
    SlotPolicy policy = create(name, 3);
    run(policy, "abcadD");
    assertThat(sizes(policy)).isEqualTo(new CarListLengths(1, 1, 1, 0));
    long moves = policy.handMoves();
    run(policy, "b");
    assertThat(sizes(policy)).isEqualTo(new CarListLengths(1, 2, 0, 0));
    assertThat(policy.adaptiveTarget()).hasValue(1);
    assertThat(policy.handMoves()).isEqualTo(moves);
  }

  @ParameterizedTest
  @CsvSource({"car, 0", "compact-car, 1"})
  void b1MakesWayForANewKeyInT1(String name, int ghostHandMoves) {
    SlotPolicy policy = create(name, 3);
    run(policy, "abcadA");
    assertThat(sizes(policy)).isEqualTo(new CarListLengths(2, 0, 1, 0));
    long moves = policy.handMoves();
    run(policy, "e");
    assertThat(sizes(policy)).isEqualTo(new CarListLengths(3, 0, 0, 0));
    assertThat(policy.handMoves()).isEqualTo(moves + ghostHandMoves);
  }

  @ParameterizedTest
  @ValueSource(strings = {"car", "compact-car"})
  void theCoreDropsTheGhostOfAHitOnAFreeSlot(String name) {
    CoreTiming core =
        new CarTimings().cores().get(name).apply(EngineSpec.of(name, 3).withRemoval());
    List<String> answers = new ArrayList<>();
    Consumer<TimedAnswer> owner =
        answer -> answers.add("drops " + answer.ghostDrops + ", evicts " + answer.evicts);
    "abc".chars().forEach(key -> core.admit(key, owner));
    core.use(core.slotOf('a'));
    core.admit('d', owner);
    core.remove('d', owner);
    answers.clear();
    Pins response = new Pins();
    core.store('b', owner, response);
    assertThat(answers).containsExactly("drops true, evicts false");
    assertThat(response.rspGhost).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"car", "compact-car", "compact-car:q=1", "compact-car:ghosts=hashed"})
  void theListsKeepTheirBounds(String name) {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 60; i++) {
      int entries = 1 + i / 4;
      int items = entries + 1 + random.nextInt(3 * entries);
      double share = 0.3 * random.nextDouble();
      SlotPolicy policy = create(name, entries);
      int resident = 0;
      for (int request = 0; request < 1000; request++) {
        long key = random.nextInt(items);
        if (random.nextDouble() < share) {
          resident -= policy.remove(key) ? 1 : 0;
        } else if (!policy.access(key) && !policy.evicted()) {
          resident++;
        }
        CarListLengths sizes = sizes(policy);
        assertThat(sizes.t1() + sizes.t2()).isEqualTo(resident).isLessThanOrEqualTo(entries);
        assertThat(sizes.t1() + sizes.b1()).isLessThanOrEqualTo(entries);
        assertThat(sizes.b1() + sizes.b2()).isLessThanOrEqualTo(entries);
      }
    }
  }
}
