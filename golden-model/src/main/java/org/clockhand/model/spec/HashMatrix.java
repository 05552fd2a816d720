package org.clockhand.model.spec;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    return new HashMatrix(source(seed, use).longs(outputBits).boxed().toList());
  }

  /** The same, of narrow inputs, where chance might make some outputs impossible. */
  static HashMatrix ofFullRank(long seed, int use, int outputBits, int inputBits) {
    SplittableRandom random = source(seed, use);
    List<Long> rows = new ArrayList<>();
    Set<Long> sums = new HashSet<>(Set.of(0L));
    while (rows.size() < outputBits) {
      long row = random.nextLong(1L << inputBits);
      if (!sums.contains(row)) {
        rows.add(row);
        sums.addAll(sums.stream().map(sum -> sum ^ row).toList());
      }
    }
    return new HashMatrix(rows);
  }

  private static SplittableRandom source(long seed, int use) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < use; i++) {
      random = random.split();
    }
    return random;
  }

  public int outputBits() {
    return rows.size();
  }
}
