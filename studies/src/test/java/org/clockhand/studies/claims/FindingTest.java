package org.clockhand.studies.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.clockhand.studies.claims.Check.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingTest {
  private static Finding finding(Check... checks) {
    return new Finding("A claim", "The paper", "The method", List.of(checks), List.of(), List.of());
  }

  /** A check is met by a 1. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, reproduced, 3",
    "1, 1, 0, reproduced, 3",
    "1, 0, 1, partly, 2",
    "0, 1, 1, not reproduced, 2",
    "NaN, 1, 1, not reproduced, 2"
  })
  void theMainChecksDecideAndAFittedOneCountsForNothing(
      double main, double supporting, double fitted, String verdict, int met) {
    Finding finding =
        finding(
            Role.MAIN.atLeast(1, 1, "first"),
            Role.MAIN.atLeast(1, main, "second"),
            Role.SUPPORTING.atLeast(1, supporting, "detail"),
            Role.FITTED.atLeast(1, fitted, "tuned"));
    assertThat(finding.verdict()).hasToString(verdict);
    assertThat(finding.checksMet()).isEqualTo(met);
    assertThat(new Reproduction(1000, List.of(finding)).html())
        .contains(met + " of 3", ">fitted<", ">not counted<");
  }

  @Test
  void aClaimNeedsAMainCheck() {
    assertThatThrownBy(() -> finding(Role.FITTED.atLeast(1, 1, "tuned")))
        .hasMessageContaining("no main check");
  }

  @Test
  void table5RestsOnCushAndNotOnTheColumnThatTheWorkloadWasFittedTo() {
    assertThat(new HandMoves().examine(1000).checks())
        .allMatch(check -> check.quantity().startsWith("clock:") == (check.role() == Role.FITTED))
        .allMatch(check -> check.quantity().startsWith("cush:") == (check.role() == Role.MAIN));
  }
}
