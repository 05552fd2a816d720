package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.policy.Script.create;
import static org.clockhand.model.policy.Script.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short runs worked out from the rules in the docs. */
class SlotPoliciesTest {
  @ParameterizedTest
  @CsvSource({
    "fifo, 3, abcade, ...+ab",
    "clock, 3, abcade, ...+bc",
    "clock, 2, ababc, ..++a",
    // The edge fills a's hole and the hand moves on to b; then it wraps to c.
    "compact-car, 3, abcdef, ...abc",
    // Promotions run T1 empty, and the search goes on in T2.
    "compact-car, 2, ababc, ..++a",
    // Slots 0 and 1 start hot, so only slot 2 is replaced.
    "cush:b=16, 3, abcdef, ...cde",
    // Promoting c leaves all hot; the hot hand demotes a, which the cold hand then takes.
    "cush:b=16, 3, abccd, ...+a",
  })
  void evictsAsWorkedOut(String policy, int entries, String keys, String expected) {
    assertThat(run(create(policy, entries), keys)).isEqualTo(expected);
  }

  @Test
  void compactCarKeepsNoGhostBesideAFullT1() {
    SlotPolicy car = create("compact-car", 2);
    run(car, "abca");
    assertThat(car.ghostHits()).isZero();
  }

  @Test
  void compactCarRemembersAVictimOnceT2HoldsAnEntry() {
    SlotPolicy car = create("compact-car", 2);
    assertThat(run(car, "abacb")).isEqualTo("..+bc");
    assertThat(car.ghostHits()).isOne();
  }
}
