package org.clockhand.model.spec;

import java.util.List;
import java.util.SplittableRandom;

/**
 * The constants of a linear hash: output bit i is the parity of the input under {@code rows[i]}.
 */
public record HashMatrix(List<Long> rows) {
  public HashMatrix {
    rows = List.copyOf(rows);
  }

  /** Random rows; each {@code use} of one seed gets rows of its own. */
  static HashMatrix random(long seed, int use, int outputBits) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < use; i++) {
      random = random.split();
    }
    return new HashMatrix(random.longs(outputBits).boxed().toList());
  }

  public int outputBits() {
    return rows.size();
  }
}
