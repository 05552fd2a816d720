package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.policy.Script.create;
import static org.clockhand.model.policy.Script.run;

import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicySpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short runs with removals, worked out from the rules in the docs. */
class RemovalTest {
  @ParameterizedTest
  @CsvSource({
    // d has b's slot, but is the newest.
    "fifo, 3, abcBdefg, ...-.acd",
    "fifo, 3, abcdBefgh, ...a-.cde",
    "lru, 3, abcaBdefg, ...+-.cad",
    // d has b's place on the ring, without its reference bit.
    "clock, 3, abcbBdefg, ...+-.adc",
    // The hand stays on the freed place.
    "clock, 3, abcdBef, ...a-.e",
    // Slots 0 and 1 are hot, whoever is in them, and slot 2 is cold.
    "cush:b=16, 3, abcAdef, ...-.ce",
    "cush:b=16, 3, abcACdef, ...--..d",
    "cush:b=16, 3, abccCde, ...+-.d",
    // A place that was never used gets its colour as the cache fills.
    "cush:b=16, 3, aAbcde, .-...d",
    "cush-plus, 3, abcAde, ...-.c",
    "cush-plus, 3, abcACdef, ...--..d",
    "cush-plus, 3, abccCde, ...+-.d",
    "cush-plus, 3, aAbcde, .-...d",
    "car, 3, abcbBdefg, ...+-.acd",
    // a leaves T2, and T1 is then c, d and e.
    "car, 3, abcadAefg, ...+b-.cd",
    // The edge, c, fills a's hole under the hand.
    "compact-car, 3, abcAde, ...-.c",
    // It brings its reference bit, and is promoted; the hand goes on to b.
    "compact-car, 3, abccAde, ...+-.b",
    // The hand is on b, which is the edge once c has left, and so goes to 0.
    "compact-car, 3, abcdDBefg, ...a--..c",
    "lfu, 2, abaAcde, ..+-.bc",
    "arc, 3, abcaAdef, ...+-.bc",
    // d takes a's place among the LIR entries.
    "lirs, 3, abcAdef, ...-.ce",
    "lirs, 3, abcCdef, ...-.de",
    "clock-pro, 3, abcAdef, ...-.ce",
    "clock-pro, 3, abccCde, ...+-.d",
    "s3-fifo, 3, abcaaAdefg, ...++-.bcd",
    "random, 1, aBAAbc, .?-?.b",
  })
  void evictsAsWorkedOut(String policy, int entries, String requests, String expected) {
    assertThat(run(create(policy, entries), requests)).isEqualTo(expected);
  }

  /** Each run evicts a key, removes it in vain, frees a slot and stores the key there. */
  @ParameterizedTest
  @CsvSource({
    "car, abcadBDb, ...+b?-., 1",
    "compact-car, abcadBDb, ...+b?-., 1",
    "arc, abcadBDb, ...+b?-., 1",
    "lirs, abcdCDc, ...c?-., 1",
    "clock-pro, abcdCDc, ...c?-., 1",
    "s3-fifo, abcdADa, ...a?-., 1",
    "cush:b=16, abcdCDc, ...c?-., 0",
    "cush-plus, abcdCDc, ...c?-., 0",
  })
  void aStoreIntoAFreeSlotFindsItsGhostExceptInCush(
      String name, String requests, String expected, int ghostHits) {
    SlotPolicy policy = create(name, 3);
    assertThat(run(policy, requests)).isEqualTo(expected);
    assertThat(policy.ghostHits()).isEqualTo(ghostHits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"opc", "rxi"})
  void aPolicyWithoutRemovalSaysSo(String name) {
    Policy policy = Policies.create(PolicySpec.parse(name), 16, 1);
    assertThatThrownBy(() -> policy.remove(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot remove keys");
  }
}
