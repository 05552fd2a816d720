package org.clockhand.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.policy.Script.create;
import static org.clockhand.model.policy.Script.run;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The option {@code max-moves} in the policies whose hands run in lists. */
class ListMoveLimitTest {
  @ParameterizedTest
  @ValueSource(strings = {"sieve", "car", "compact-car"})
  void theEntryAfterTheLastSparedOneGoesThoughItIsReferenced(String name) {
    assertThat(run(create(name, 3), "abcabcd")).isEqualTo("...+++a");
    assertThat(run(create(name + ":max-moves=1", 3), "abcabcde")).isEqualTo("...+++bd");
  }

  /** For e, the hands promote d, which empties T1, and then pass a in T2. */
  @ParameterizedTest
  @ValueSource(strings = {"car", "compact-car"})
  void theHandsOfT1AndT2ShareTheLimit(String name) {
    assertThat(run(create(name, 3), "abcabddabe")).isEqualTo("...++c+++d");
    assertThat(run(create(name + ":max-moves=2", 3), "abcabddabe")).isEqualTo("...++c+++b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sieve", "car", "compact-car"})
  void aLimitOfAllTheEntriesChangesNothing(String name) {
    var requests = new StringBuilder();
    new SplittableRandom(1).ints(2_000, 'a', 'h').forEach(requests::appendCodePoint);
    assertThat(run(create(name + ":max-moves=5", 5), requests.toString()))
        .isEqualTo(run(create(name, 5), requests.toString()));
  }
}
