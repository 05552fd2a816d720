package org.clockhand.model.policy.container;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.HashMatrix;
import org.clockhand.model.spec.IndexHashShape;
import org.clockhand.model.spec.Sizes;

/** The hash of an {@link IndexHashShape}. */
public final class IndexHash {
  private final int lowBits;
  private final int groups;
  private final int groupHashBits;
  private final int fingerprintBits;
  private final int tagBits;
  private final LinearHash tag;
  private final LinearHash twist;
  private final LinearHash[] offsets;
  private final LinearHash[] group;

  public IndexHash(IndexHashShape shape) {
    lowBits = shape.lowBits();
    groups = shape.groups();
    groupHashBits = Sizes.hashBits(groups);
    fingerprintBits = shape.fingerprint().outputBits();
    List<Long> rows = new ArrayList<>(shape.fingerprint().rows());
    rows.addAll(shape.check().rows());
    tagBits = rows.size();
    tag = new LinearHash(new HashMatrix(rows));
    twist = new LinearHash(shape.twist());
    offsets = shape.offsets().stream().map(LinearHash::new).toArray(LinearHash[]::new);
    group = shape.group().stream().map(LinearHash::new).toArray(LinearHash[]::new);
  }

  /** Fills in the key's bucket in each table, and returns its fingerprint with the check above. */
  public int locate(long key, int[] buckets) {
    long rest = key >>> lowBits;
    long tagged = tag.of(rest);
    long twisted = twist.of(rest);
    long base = key ^ (twisted & (twisted >>> 1));
    for (int table = 0; table < buckets.length; table++) {
      long low = (base ^ offsets[table].of(rest)) & ((1L << lowBits) - 1);
      long high = groups == 1 ? 0 : group[table].of((low << tagBits | tagged) >>> 1) * groups;
      buckets[table] = (int) (high >>> groupHashBits << lowBits | low);
    }
    return (int) (fingerprintOf((int) tagged) == 0 ? tagged | 1 : tagged);
  }

  public char fingerprintOf(int tagged) {
    return (char) (tagged & ((1 << fingerprintBits) - 1));
  }

  /** All that the index knows of a ghost whose key it does not keep. */
  public long signatureOf(long key) {
    int[] first = new int[1];
    return (long) locate(key, first) << Integer.SIZE | first[0];
  }
}
