package org.clockhand.model.spec;

import static org.clockhand.model.spec.Sizes.addressBits;

import java.util.ArrayList;
import java.util.List;

/**
 * The constants of the key index's hash. A table's buckets are {@code groups} groups of 2^{@code
 * lowBits}. A key is cut into that many low bits and the rest, which every matrix here takes but
 * {@code group}.
 *
 * <p>The low bits of a bucket are those of the key, XORed with the table's {@code offsets} and with
 * the AND of each two neighbouring bits of {@code twist}. So a bucket and the rest give the whole
 * key back. Without that AND, some strided keys would go to few buckets.
 *
 * <p>The fingerprint has 1 standing in for 0, which marks a free cell. The offsets of two tables
 * differ only by fingerprint bits above the lowest, and by {@code check} bits. The same bits, and
 * above them the bucket's low ones, pass through {@code group} and are scaled to the bucket's high
 * bits. So keys that agree in fingerprint, check and one bucket agree in every bucket.
 */
public record IndexHashShape(
    int lowBits,
    int groups,
    HashMatrix fingerprint,
    HashMatrix check,
    HashMatrix twist,
    List<HashMatrix> offsets,
    List<HashMatrix> group) {
  public IndexHashShape {
    offsets = List.copyOf(offsets);
    group = List.copyOf(group);
  }

  static IndexHashShape of(int tables, int buckets, int fingerprintBits, int checkBits, long seed) {
    int lowBits = Integer.numberOfTrailingZeros(buckets);
    int groups = buckets >> lowBits;
    // The group says nothing more of a key, so the check makes up for its bits.
    int groupBits = groups == 1 ? 0 : addressBits(groups);
    HashMatrix fingerprint = HashMatrix.random(seed, 1, fingerprintBits);
    HashMatrix check = HashMatrix.random(seed, 2, checkBits + groupBits);
    List<Long> known = new ArrayList<>(fingerprint.rows().subList(1, fingerprintBits));
    known.addAll(check.rows());
    HashMatrix common = HashMatrix.random(seed, 5, lowBits);
    List<HashMatrix> offsets = new ArrayList<>();
    List<HashMatrix> group = new ArrayList<>();
    for (int table = 0; table < tables; table++) {
      offsets.add(common.plus(HashMatrix.random(seed, 7 + 2 * table, lowBits), known));
      group.add(HashMatrix.random(seed, 8 + 2 * table, Sizes.hashBits(groups)));
    }
    return new IndexHashShape(
        lowBits,
        groups,
        fingerprint,
        check,
        HashMatrix.random(seed, 6, lowBits + 1),
        offsets,
        group);
  }
}
