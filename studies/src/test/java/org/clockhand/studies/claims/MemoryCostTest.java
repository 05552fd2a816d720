package org.clockhand.studies.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryCostTest {
  @Test
  void theCoresAreJudgedAndTheEnginesShown() {
    Finding finding = new MemoryCost().examine(0);
    assertThat(finding.checks()).extracting(Check::bound).containsOnly(1.1);
    // CLOCK and Compact CAR have a bit an entry, and CAR has 77 bits where its paper has 100.
    assertThat(measured(finding, "clock")).containsExactly(1.0);
    assertThat(measured(finding, "compact-car")).containsExactly(1.0);
    assertThat(measured(finding, "car")).containsExactly(0.77);
    assertThat(measured(finding, "cush")).hasSize(2).allMatch(ratio -> ratio > 1 && ratio <= 1.07);
    assertThat(new Reproduction(0, List.of(finding)).html())
        .contains("Our core, Mbit", "Whole engine, Mbit");
  }

  private static List<Double> measured(Finding finding, String policy) {
    return finding.checks().stream()
        .filter(check -> check.quantity().startsWith(policy))
        .map(Check::measured)
        .toList();
  }
}
