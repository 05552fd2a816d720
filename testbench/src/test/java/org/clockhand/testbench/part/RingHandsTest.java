package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.policy.cush.Cush;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cores whose hands go round a ring, on their Verilog: under a limit, and with wide words. */
@Tag("slow")
class RingHandsTest {
  private static final int LIMIT = 40;
  private static final long NEW_KEY = 1_000_000;

  /** The cycles of a new key's store, after an opening and a use of every resident key. */
  private static long storeAmongReferenced(EngineSpec spec, LongStream opening) {
    Policy model = Policies.create(spec.policy(), spec.entries(), spec.seed());
    LongArrayList keys = LongArrayList.toList(opening);
    keys.forEach(model::access);
    LongStream.range(0, keys.size()).filter(model::contains).forEach(keys::add);
    long before = busyCycles(spec, keys);
    keys.add(NEW_KEY);
    return busyCycles(spec, keys) - before;
  }

  private static long busyCycles(EngineSpec spec, LongArrayList keys) {
    Source requests = Source.of(keys.toLongArray());
    Map<String, Long> cycles =
        Cosim.of(spec).strict().quickCompile().run(requests).assertPassed().cyclesByCause();
    return cycles.get("hands") + cycles.get("miss");
  }

  @ParameterizedTest
  @CsvSource({"clock, 7", "cush, 15", "cush-plus, 94"})
  void aLimitedStoreTakesNoLongerThanClaimedAtAnySize(String name, int most) {
    for (int entries : new int[] {200, 4_000}) {
      EngineSpec spec = EngineSpec.of(name + ":max-moves=" + LIMIT, entries).withPart(Part.CORE);
      long claimed = PartHardware.of(spec.part()).worstStore(spec).orElseThrow();
      assertThat(claimed).isLessThanOrEqualTo(most);
      assertThat(storeAmongReferenced(spec, LongStream.range(0, entries))).isBetween(2L, claimed);
      // Keys that come twice make entries cold, and a scan then lowers their target.
      LongStream twiceThenOnce =
          LongStream.concat(
              LongStream.range(0, 6L * entries).map(i -> i / 2),
              LongStream.range(3L * entries, 4L * entries));
      assertThat(storeAmongReferenced(spec, twiceThenOnce)).isBetween(2L, claimed);
    }
  }

  /** A large CUSH takes such a use before it knows of the ghost, and must take its mark back. */
  @Test
  void aUseRightAfterAGhostDoesNotSaveItsEntryFromThatRound() {
    EngineSpec spec = EngineSpec.of("cush", 4_100).withRemoval().withPart(Part.CORE);
    Source keys = usesOfDemotedEntries(spec);
    assertThat(Cosim.of(spec).strict().quickCompile().run(keys).assertPassed().counts().ghostHits())
        .isGreaterThan(1_000);
  }

  /** Random keys, with each ghost followed by an entry that its round of the hot hand demoted. */
  private static Source usesOfDemotedEntries(EngineSpec spec) {
    int entries = spec.entries();
    Cush cush = (Cush) Policies.create(spec.policy(), entries, spec.seed());
    List<Integer> demoted = new ArrayList<>();
    cush.setListener(
        new Cush.Listener() {
          private int at;

          @Override
          public void balancing(int hand, int hot, int target) {
            at = hand;
          }

          @Override
          public void hotHandCleared() {
            at++;
          }

          @Override
          public void hotHandPassedCold() {
            at++;
          }

          @Override
          public void hotHandDemoted() {
            demoted.add(at++);
          }
        });
    var random = new SplittableRandom(1);
    long[] keyInSlot = new long[entries];
    LongArrayList keys = new LongArrayList();
    while (keys.size() < 100_000) {
      long key = random.nextInt(entries + entries / 4);
      long ghostHits = cush.ghostHits();
      demoted.clear();
      keys.add(key);
      if (!cush.access(key)) {
        keyInSlot[cush.storedSlot()] = key;
      }
      if (cush.ghostHits() > ghostHits && !demoted.isEmpty()) {
        long used = keyInSlot[demoted.get(random.nextInt(demoted.size())) % entries];
        keys.add(used);
        cush.access(used);
      }
    }
    return Source.of(keys.toLongArray());
  }

  /**
   * From 1,025 entries on CUSH has wider words, from 2,049 on a scout reads two at once, and from
   * 4,097 on a hand settles.
   */
  @ParameterizedTest
  @CsvSource({
    "clock:max-moves=3, 77, hand",
    "cush:max-moves=20, 11, hand",
    "cush-plus:max-moves=40, 77, core",
    "clock:max-moves=40, 4100, hand",
    "cush:max-moves=20, 4100, hand",
    "clock, 4100, core",
    "cush, 4100, core",
    "cush-plus, 2100, core"
  })
  void matchesItsModel(String policy, int entries, String part) {
    EngineSpec spec = EngineSpec.of(policy, entries).withRemoval().withPart(Part.parse(part));
    Stimuli.steady(spec).run().assertPassed();
    Stimuli.disturbed(spec).run().assertPassed();
  }
}
