package org.clockhand.testbench.cosim.stimulus;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.clockhand.model.hash.IndexHasher;
import org.clockhand.model.hash.LinearHash;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;

/** Works out keys that an index's hash cannot tell apart, which random keys hardly ever are. */
final class Lookalikes {
  private static final int SEARCHED_BITS = 16;

  private final int keyBits;
  private final int lowBits;
  private final IndexHasher hash;
  private final LinearHash tag;
  private final LinearHash offset;

  Lookalikes(IndexShape shape, int keyBits) {
    this.keyBits = keyBits;
    lowBits = shape.hash().lowBits();
    hash = new IndexHasher(shape.hash());
    tag = new LinearHash(shape.hash().tag());
    offset = new LinearHash(shape.hash().offset());
  }

  /**
   * Sets of bits, none below {@code firstBit}, that can be flipped in any key without changing its
   * fingerprint or buckets. They are independent, and the narrowest comes first.
   */
  List<Long> unseenFlips(int firstBit) {
    // Gaussian elimination: each pivot is some flips, and what they change.
    long[] flipsOfPivot = new long[Long.SIZE];
    long[] changeOfPivot = new long[Long.SIZE];
    List<Long> unseen = new ArrayList<>();
    for (int bit = firstBit; bit < keyBits; bit++) {
      long flips = 1L << bit;
      long change = linearPart(flips);
      while (change != 0) {
        int pivot = Long.numberOfTrailingZeros(change);
        if (changeOfPivot[pivot] == 0) {
          changeOfPivot[pivot] = change;
          flipsOfPivot[pivot] = flips;
          break;
        }
        change ^= changeOfPivot[pivot];
        flips ^= flipsOfPivot[pivot];
      }
      if (change == 0) {
        unseen.add(flips);
      }
    }
    return unseen;
  }

  /**
   * A key with this one's fingerprint and one of its buckets, which differs only in the 16 bits
   * from {@code firstBit} on.
   */
  OptionalLong twinOf(long key, int firstBit) {
    int[] wanted = new int[IndexShape.TABLES];
    int[] buckets = new int[IndexShape.TABLES];
    char fingerprint = hash.fingerprintOf(hash.locate(key, wanted));
    for (long flips = 1; flips < 1L << Math.min(SEARCHED_BITS, keyBits - firstBit); flips++) {
      long other = key ^ (flips << firstBit);
      if (hash.fingerprintOf(hash.locate(other, buckets)) == fingerprint
          && IntStream.range(0, buckets.length).anyMatch(t -> buckets[t] == wanted[t])) {
        return OptionalLong.of(other);
      }
    }
    return OptionalLong.empty();
  }

  /** All that the fingerprint and the buckets depend on. */
  private long linearPart(long key) {
    long rest = key >>> lowBits;
    return (tag.of(rest) << lowBits) | ((key ^ offset.of(rest)) & Sizes.mask(lowBits));
  }
}
