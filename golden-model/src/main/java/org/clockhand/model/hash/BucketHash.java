package org.clockhand.model.hash;

import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.Sizes;

/** The hash of an {@link AxiIndexShape}. */
public final class BucketHash {
  private final TwistedHash ofRest;
  private final int bits;

  public BucketHash(AxiIndexShape shape) {
    ofRest = new TwistedHash(shape.linear(), shape.twist());
    bits = shape.bucketBits();
  }

  public int bucketOf(long key) {
    return (int) ((key ^ ofRest.of(key >>> bits)) & Sizes.mask(bits));
  }

  /** The key in that bucket which differs from this one only in its low bits. */
  public long movedTo(int bucket, long key) {
    return key ^ bucketOf(key) ^ bucket;
  }
}
