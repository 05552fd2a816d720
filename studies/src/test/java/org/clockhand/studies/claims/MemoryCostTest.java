package org.clockhand.studies.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryCostTest {
  private static final Finding FINDING = new MemoryCost().examine(0);

  @Test
  void theCoresAreJudgedAndTheEnginesShown() {
    // CLOCK and Compact CAR have a bit an entry, and CAR has 77 bits where its paper has 100.
    assertThat(checks("clock.*core's.*")).extracting(Check::measured).containsExactly(1.0);
    assertThat(checks("compact-car.*core's.*")).extracting(Check::measured).containsExactly(1.0);
    assertThat(checks("car.*core's.*")).extracting(Check::measured).containsExactly(0.77);
    assertThat(checks("cush.*core's.*"))
        .extracting(Check::measured)
        .hasSize(2)
        .allMatch(ratio -> ratio > 1 && ratio <= 1.07);
    assertThat(checks(".*over the paper's")).extracting(Check::bound).hasSize(10).containsOnly(1.1);
    assertThat(new Reproduction(0, List.of(FINDING)).html())
        .contains("Our core, Mbit", "Its DRAM, MB", "Engine, index on the chip, Mbit");
  }

  @Test
  void soAreTheEnginesWithTheirIndexInDram() {
    // Their buffers come on top of the core's 20 Mbit.
    assertThat(checks("compact-car.*Mbit on the chip").get(0).measured())
        .isStrictlyBetween(20.0, 22.0);
    assertThat(checks(".*Mbit on the chip"))
        .extracting(Check::rule)
        .containsExactly(
            "at most 210", "at most 210", "at most 210", "at least 210", "at most 210");
    assertThat(FINDING.checks()).allMatch(Check::met);
  }

  private static List<Check> checks(String pattern) {
    return FINDING.checks().stream().filter(check -> check.quantity().matches(pattern)).toList();
  }
}
