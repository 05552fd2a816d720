package org.clockhand.model.policy.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.clockhand.model.hash.IndexHasher;
import org.clockhand.model.spec.IndexShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintGhostsTest {
  private static final int ENTRIES = 4;
  private static final long KEY = 5;

  private final IndexHasher hash = new IndexHasher(IndexShape.of(2 * ENTRIES, 1).hash());
  private final long twin =
      LongStream.iterate(KEY + 1, key -> key + 1)
          .filter(key -> hash.signatureOf(key) == hash.signatureOf(KEY))
          .findFirst()
          .orElseThrow();
  private final Ghosts ghosts = new FingerprintGhosts(ENTRIES, 1);

  @Test
  void aKeyIsTakenForTheGhostWithItsSignature() {
    int number = ghosts.add(KEY);
    assertThat(ghosts.find(twin)).isEqualTo(number);
    assertThat(ghosts.find(KEY + 1)).isEqualTo(KeyTable.ABSENT);
  }

  @Test
  void twoGhostsOfOneSignatureHideEachOtherUntilOneGoes() {
    int first = ghosts.add(KEY);
    int second = ghosts.add(twin);
    assertThat(ghosts.find(KEY)).isEqualTo(KeyTable.ABSENT);
    ghosts.remove(first);
    assertThat(ghosts.find(KEY)).isEqualTo(second);
  }

  /** Users' results depend on it, so it is part of the policy. */
  @ParameterizedTest
  @CsvSource({
    "64, 13331578486805",
    "1000, 106115756982357",
    "10000, 203508435386965",
    "16384, 13408887898311"
  })
  void theSignatureNeverChanges(int entries, long signature) {
    assertThat(new IndexHasher(IndexShape.of(2 * entries, 1).hash()).signatureOf(0x1234_5678_9abcL))
        .isEqualTo(signature);
  }
}
