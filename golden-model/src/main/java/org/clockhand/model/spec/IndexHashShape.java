package org.clockhand.model.spec;

import static org.clockhand.model.spec.Sizes.addressBits;

import java.util.ArrayList;
import java.util.List;

/**
 * The constants of the key index's hash. A table's buckets are {@code groups} groups of 2^{@code
 * lowBits}. A key is cut into that many low bits and the rest.
 *
 * <ol>
 *   <li>{@code tag} takes the rest. Its low bits are the fingerprint, with 1 standing in for 0,
 *       which marks a free cell. The bits above them are the check.
 *   <li>All but the tag's lowest bit are twisted: bit i is inverted if bit i + 1 is clear and bit i
 *       + 2 is set, cyclically. Any purely linear hash sends some strided keys to few buckets.
 *   <li>The low bits of a bucket are those of the key, XORed with {@code offset} of the rest and
 *       the table's {@code spread} of the twisted bits.
 *   <li>Its {@code group} of the twisted bits, with those low bits XORed into the top, is scaled to
 *       the bucket's group.
 * </ol>
 *
 * <p>So a bucket and the rest give the whole key back. And keys that agree in their tag and in one
 * bucket agree in every bucket, so a ghost's signature does not depend on its table.
 */
public record IndexHashShape(
    int lowBits,
    int groups,
    int fingerprintBits,
    HashMatrix tag,
    HashMatrix offset,
    List<HashMatrix> spread,
    List<HashMatrix> group) {
  public IndexHashShape {
    spread = List.copyOf(spread);
    group = List.copyOf(group);
  }

  static IndexHashShape of(int buckets, int fingerprintBits, int checkBits, long seed) {
    int lowBits = Integer.numberOfTrailingZeros(buckets);
    int groups = buckets >> lowBits;
    // The group follows from the tag, so the check makes up for its bits.
    int tagBits = fingerprintBits + checkBits + (groups == 1 ? 0 : addressBits(groups));
    List<HashMatrix> spread = new ArrayList<>();
    List<HashMatrix> group = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      spread.add(HashMatrix.random(seed, 5 + 2 * table, lowBits));
      group.add(HashMatrix.ofFullRank(seed, 6 + 2 * table, Sizes.hashBits(groups), tagBits - 1));
    }
    return new IndexHashShape(
        lowBits,
        groups,
        fingerprintBits,
        HashMatrix.random(seed, 1, tagBits),
        HashMatrix.random(seed, 2, lowBits),
        spread,
        group);
  }

  /** The rows of the tag above the fingerprint. */
  public HashMatrix check() {
    return new HashMatrix(tag.rows().subList(fingerprintBits, tag.outputBits()));
  }
}
