package org.clockhand.model.policy.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import org.clockhand.model.policy.Policies;
import org.clockhand.model.spec.PolicySpec;
import org.junit.jupiter.api.Test;

class SieveTest {
  /** The keys that a run of accesses evicts; a capital letter removes its key. */
  private static String evictions(int entries, String requests) {
    Sieve sieve = (Sieve) Policies.create(PolicySpec.parse("sieve"), entries, 1);
    StringBuilder evicted = new StringBuilder();
    for (char request : requests.toCharArray()) {
      if (Character.isUpperCase(request)) {
        sieve.remove(Character.toLowerCase(request));
      } else if (!sieve.access(request) && sieve.evicted()) {
        evicted.append((char) sieve.evictedKey());
      }
    }
    return evicted.toString();
  }

  @Test
  void withoutHitsTheOldestGoes() {
    assertThat(evictions(3, "abcdefg")).isEqualTo("abcd");
  }

  /** CLOCK would come round to it, but newcomers keep the hand from the end of the queue. */
  @Test
  void aSparedEntryKeepsItsPlaceBehindTheHand() {
    assertThat(evictions(3, "abcadefgh")).isEqualTo("bcdef");
  }

  @Test
  void afterTheNewestEntryTheHandStartsAgainAtTheOldest() {
    assertThat(evictions(3, "abcabde")).isEqualTo("ca");
    assertThat(evictions(3, "abcabcde")).isEqualTo("ab");
  }

  @Test
  void aRemovalUnderTheHandMovesItOn() {
    assertThat(evictions(3, "abcadCef")).isEqualTo("bd");
    assertThat(evictions(3, "abcadDCefg")).isEqualTo("ba");
  }
}
