package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Map;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.Policy;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.policy.car.CarCore;
import org.clockhand.rtl.policy.car.CompactCarCore;
import org.clockhand.rtl.policy.sieve.SieveCore;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option {@code max-moves} in the cores whose hands run in lists, on their Verilog. */
@Tag("thorough")
class LimitedListHandsTest {
  private static final int LIMIT = 8;

  /** Every entry is in one list, and referenced, when a new key comes. */
  private static long storeAmongReferenced(EngineSpec spec) {
    return storeCycles(spec, LongStream.range(0, spec.entries()), spec.entries());
  }

  /**
   * Keys that are used twice fill B2. The first victim is then in a short B1, so that its return
   * takes a division, and a search in T2.
   */
  private static long storeOfAGhost(EngineSpec spec) {
    return storeCycles(spec, LongStream.range(0, 6L * spec.entries()).map(i -> i / 2), LIMIT);
  }

  /** The cycles of a key's store, after an opening and a use of every resident key. */
  private static long storeCycles(EngineSpec spec, LongStream opening, long key) {
    Policy model = Policies.create(spec.policy(), spec.entries(), spec.seed());
    LongArrayList keys = LongArrayList.toList(opening);
    keys.forEach(model::access);
    LongStream.range(0, keys.size()).filter(model::contains).forEach(keys::add);
    long before = busyCycles(spec, keys);
    keys.add(key);
    return busyCycles(spec, keys) - before;
  }

  private static long busyCycles(EngineSpec spec, LongList keys) {
    Source requests = Source.of(keys.toLongArray());
    Map<String, Long> cycles =
        Cosim.of(spec).strict().quickCompile().run(requests).assertPassed().cyclesByCause();
    return cycles.get("hands") + cycles.get("miss");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sieve", "car", "compact-car"})
  void aStoreTakesNoLongerThanClaimedAtAnySize(String name) {
    for (int entries : new int[] {40, 2_000}) {
      EngineSpec spec = EngineSpec.of(name + ":max-moves=" + LIMIT, entries).withPart(Part.CORE);
      long claimed = coreOf(spec).claims().orElseThrow().worstStore();
      long divider = name.equals("sieve") ? 0 : Sizes.addressBits(entries + 1L) + 1;
      assertThat(claimed - divider).isLessThanOrEqualTo(3 * LIMIT + 12);
      assertThat(storeAmongReferenced(spec)).isBetween(3L * LIMIT, claimed - divider);
      assertThat(storeOfAGhost(spec)).isBetween(divider + 3, claimed);
    }
  }

  /**
   * The limit of 40 lets a sweep cross words. From 4,097 entries on, the bits are read another way.
   */
  @ParameterizedTest
  @CsvSource({
    "sieve, 2, 77, core",
    "car, 2, 77, core",
    "compact-car, 2, 77, core",
    "compact-car, 40, 77, hand",
    "compact-car, 40, 4100, core"
  })
  void aLimitedHandMatchesItsModel(String name, int limit, int entries, String part) {
    EngineSpec spec =
        EngineSpec.of(name + ":max-moves=" + limit, entries)
            .withRemoval()
            .withPart(Part.parse(part));
    Stimuli.steady(spec).run().assertPassed();
    Stimuli.disturbed(spec).run().assertPassed();
  }

  private static Core coreOf(EngineSpec spec) {
    return switch (spec.policy().name()) {
      case "sieve" -> new SieveCore(spec);
      case "car" -> new CarCore(spec);
      default -> new CompactCarCore(spec);
    };
  }
}
