package org.clockhand.model.hash;

import org.clockhand.model.spec.HashMatrix;

/** A linear hash, XORed with the ANDs of neighbouring bits of a second one, the twist. */
final class TwistedHash {
  private final LinearHash linear;
  private final LinearHash twist;

  TwistedHash(HashMatrix linear, HashMatrix twist) {
    this.linear = new LinearHash(linear);
    this.twist = new LinearHash(twist);
  }

  long of(long input) {
    long twisted = twist.of(input);
    return linear.of(input) ^ (twisted & (twisted >>> 1));
  }
}
