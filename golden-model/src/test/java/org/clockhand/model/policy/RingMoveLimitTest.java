package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.policy.Script.create;
import static org.clockhand.model.policy.Script.run;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option {@code max-moves} in the policies whose hands go round a ring. */
class RingMoveLimitTest {
  /** In the two CUSH policies that entry is also hot. */
  @ParameterizedTest
  @ValueSource(strings = {"clock", "cush", "cush-plus"})
  void theEntryAfterTheLastMoveGoesThoughItIsReferenced(String name) {
    assertThat(run(create(name + ":max-moves=1", 4), "abcdabcde")).isEqualTo("....++++b");
  }

  @Test
  void theNewcomerInAReferencedVictimsPlaceIsUnreferenced() {
    assertThat(run(create("clock:max-moves=1", 2), "ababcad")).isEqualTo("..++b+c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clock", "cush", "cush-plus"})
  void aLimitOfFourLapsChangesNothing(String name) {
    var requests = new StringBuilder();
    new SplittableRandom(1).ints(2_000, 'a', 'h').forEach(requests::appendCodePoint);
    assertThat(run(create(name + ":max-moves=20", 5), requests.toString()))
        .isEqualTo(run(create(name, 5), requests.toString()));
  }

  /** The victim is one more, and {@code cush-plus} may then skip the rest of a word. */
  @ParameterizedTest
  @CsvSource({"clock, 1", "cush, 1", "cush-plus, 33"})
  void noStoreMovesTheHandsFurtherThanTheLimit(String name, int free) {
    SlotPolicy policy = create(name + ":max-moves=6", 300);
    for (long key : new SplittableRandom(1).longs(20_000, 0, 330).toArray()) {
      long before = policy.handMoves();
      policy.access(key);
      assertThat(policy.handMoves() - before).isLessThanOrEqualTo(6 + free);
    }
  }
}
