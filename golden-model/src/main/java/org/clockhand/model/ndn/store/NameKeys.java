package org.clockhand.model.ndn.store;

import java.util.SplittableRandom;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.spec.Sizes;

/**
 * The keys that a content store's engine sees for names.
 *
 * @param secret the bytes of {@code hash_key}, which are not compared by {@code equals}
 */
@SuppressWarnings("ArrayRecordComponent")
public record NameKeys(byte[] secret, int bits) {
  /** Those of a run with this seed. */
  public static NameKeys seeded(long seed, int bits) {
    byte[] secret = new byte[SipHashModel.KEY_BYTES];
    new SplittableRandom(Long.reverse(seed)).split().nextBytes(secret);
    return new NameKeys(secret, bits);
  }

  /** The key of the Name element with this value. */
  public long of(byte[] name) {
    return SipHashModel.hash(secret, name) & Sizes.mask(bits);
  }
}
