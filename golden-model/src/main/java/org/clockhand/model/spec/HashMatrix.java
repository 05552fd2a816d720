package org.clockhand.model.spec;

import java.util.ArrayList;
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

  /** Adds to each row those of {@code others} that the same row of {@code choice} has a bit for. */
  HashMatrix plus(HashMatrix choice, List<Long> others) {
    List<Long> sums = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      long sum = rows.get(row);
      for (int other = 0; other < others.size(); other++) {
        sum ^= (choice.rows.get(row) >>> other & 1) * others.get(other);
      }
      sums.add(sum);
    }
    return new HashMatrix(sums);
  }

  public int outputBits() {
    return rows.size();
  }
}
