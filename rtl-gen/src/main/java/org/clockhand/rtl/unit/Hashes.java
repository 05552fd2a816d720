package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.HashMatrix;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Signal;

/** The gates of the hash functions. */
public final class Hashes {
  private Hashes() {}

  /** One XOR tree per row. An input narrower than a row counts as padded with zeros. */
  public static Signal linear(HashMatrix matrix, Signal input) {
    long inputMask = Sizes.mask(input.width());
    return fromBits(
        matrix.rows().stream()
            .map(row -> input.and(constant(row & inputMask, input.width())).parity())
            .toList());
  }

  /** The hash of a {@link FlagShape}. */
  public static Signal ofGhost(FlagShape shape, Signal key, String name) {
    Signal twist = linear(shape.twist(), key).named(name + "_twist");
    Signal plain = linear(shape.linear(), key).named(name + "_linear");
    return plain.xor(twist.low(plain.width()).and(twist.high(plain.width())));
  }

  /** Maps a hash of {@link Sizes#hashBits} bits to a number below {@code range}. */
  public static Signal scaled(Signal hash, int range) {
    if (range == 1) {
      return zeros(1);
    }
    if (Integer.bitCount(range) == 1) {
      return hash;
    }
    return hash.mul(range).slice(hash.width() + addressBits(range) - 1, hash.width());
  }
}
