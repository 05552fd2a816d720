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
    return twisted(shape.linear(), shape.twist(), key, name);
  }

  /** A linear hash, XORed with the ANDs of neighbouring bits of a second one. */
  public static Signal twisted(HashMatrix first, HashMatrix second, Signal input, String name) {
    Signal twist = linear(second, input).named(name + "_twist");
    Signal plain = linear(first, input).named(name + "_linear");
    return plain.xor(twist.low(plain.width()).and(twist.high(plain.width())));
  }

  /** What stands above a value's low bits, or 0 if nothing does. */
  public static Signal above(Signal value, int lowBits) {
    return value.width() > lowBits ? value.high(value.width() - lowBits) : zeros(1);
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
