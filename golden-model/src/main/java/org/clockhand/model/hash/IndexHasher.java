package org.clockhand.model.hash;

import java.util.stream.Stream;
import org.clockhand.model.spec.HashMatrix;
import org.clockhand.model.spec.IndexHashShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;

/** The hash of an {@link IndexHashShape}. */
public final class IndexHasher {
  private final int lowBits;
  private final int groups;
  private final int groupHashBits;
  private final int fingerprintBits;
  private final int twistedBits;

  /** The offset, and above it the tag. */
  private final LinearHash ofRest;

  /** For each twisted value and table: the spread, and above it the group's hash. */
  private final LinearHash[] spreads = new LinearHash[IndexShape.TABLES];

  public IndexHasher(IndexHashShape shape) {
    lowBits = shape.lowBits();
    groups = shape.groups();
    groupHashBits = Sizes.hashBits(groups);
    fingerprintBits = shape.fingerprintBits();
    twistedBits = shape.tag().outputBits() - 1;
    ofRest = new LinearHash(stacked(shape.offset(), shape.tag()));
    for (int table = 0; table < spreads.length; table++) {
      spreads[table] =
          new LinearHash(stacked(shape.spread().get(table), shape.group().get(table)), twistedBits);
    }
  }

  private static HashMatrix stacked(HashMatrix low, HashMatrix high) {
    return new HashMatrix(Stream.concat(low.rows().stream(), high.rows().stream()).toList());
  }

  /** Fills in the key's bucket in each table, and returns its tag. */
  public int locate(long key, int[] buckets) {
    long hashed = ofRest.of(key >>> lowBits);
    long tagged = hashed >>> lowBits;
    long twisted = (tagged >>> 1) ^ (~rotated(tagged >>> 1, 1) & rotated(tagged >>> 1, 2));
    long base = key ^ hashed;
    for (int table = 0; table < buckets.length; table++) {
      long spread = spreads[table].of(twisted);
      long low = (base ^ spread) & Sizes.mask(lowBits);
      long group = ((spread >>> lowBits) ^ (low << groupHashBits >>> lowBits)) * groups;
      buckets[table] = (int) (group >>> groupHashBits << lowBits | low);
    }
    return (int) (fingerprintOf((int) tagged) == 0 ? tagged | 1 : tagged);
  }

  private long rotated(long bits, int distance) {
    return (bits >>> distance | bits << (twistedBits - distance)) & Sizes.mask(twistedBits);
  }

  public char fingerprintOf(int tagged) {
    return (char) (tagged & Sizes.mask(fingerprintBits));
  }

  /** All that the index knows of a ghost whose key it does not keep. */
  public long signatureOf(long key) {
    int[] first = new int[1];
    return (long) locate(key, first) << Integer.SIZE | first[0];
  }
}
