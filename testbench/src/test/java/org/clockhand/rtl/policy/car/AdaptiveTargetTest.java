package org.clockhand.rtl.policy.car;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.clockhand.model.policy.car.RecencyTarget;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.testbench.unit.Script;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveTargetTest {
  private static final int ENTRIES = 200;
  private static final int DIVISION_CYCLES = 9;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Script script = new Script();
  private final Set<Integer> seen = new HashSet<>();

  @ParameterizedTest
  @CsvSource({"DIVIDE, compact-car", "SHIFT, compact-car:delta=shift"})
  void movesTheTargetAsTheModelDoes(AdaptiveTarget.Step step, String policy) {
    RecencyTarget model = new RecencyTarget(ENTRIES, PolicySpec.parse(policy).options());
    script.run(
        new AdaptiveTarget(ENTRIES, step),
        100_000,
        List.of("adapt"),
        () -> ghostHit(model, step == AdaptiveTarget.Step.DIVIDE));
    assertThat(seen).hasSize(ENTRIES + 1);
  }

  private void ghostHit(RecencyTarget model, boolean divides) {
    int own = 1 + random.nextInt(Math.min(ENTRIES, 1 << random.nextInt(9)));
    int other = random.nextInt(ENTRIES - own + 1);
    boolean inB2 = random.nextBoolean();
    int b1 = inB2 ? other : own;
    int b2 = inB2 ? own : other;
    script.cycle(c -> c.set("b1_size", b1).set("b2_size", b2));
    script.cycle(c -> {});
    script.cycle(c -> c.set("adapt", true).set("in_b2", inB2));
    for (int i = 0; divides && other / own > 1 && i < DIVISION_CYCLES; i++) {
      script.cycle(c -> c.expect("busy", true));
    }
    model.adapt(!inB2, b1, b2);
    int p = model.p();
    seen.add(p);
    script.cycle(c -> c.expect("busy", false).expect("p", p));
  }
}
