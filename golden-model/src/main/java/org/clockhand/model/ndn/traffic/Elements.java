package org.clockhand.model.ndn.traffic;

import java.util.SplittableRandom;
import org.clockhand.model.tlv.Tlv;

/** Elements of an exact size. */
public final class Elements {
  public static final byte[] NOTHING = {};

  /** The shortest that a Data may have. */
  static final byte[] SIGNATURE_INFO =
      Tlv.element(Tlv.SIGNATURE_INFO, Tlv.element(Tlv.SIGNATURE_TYPE, Tlv.integer(0)));

  public static final byte[] SIGNATURE = Tlv.join(SIGNATURE_INFO, Tlv.element(Tlv.SIGNATURE_VALUE));

  /** The longest value whose length takes one byte. */
  private static final int SHORT_VALUE = 252;

  private Elements() {}

  /** The bytes of the value in an element of {@code size} bytes, whose type takes one. */
  static int valueBytes(int size) {
    return size - 2 <= SHORT_VALUE ? size - 2 : size - 4;
  }

  /** An element of {@code size} bytes. Two sizes have no shortest form, and get a longer one. */
  static byte[] sized(int type, int size, byte[]... parts) {
    return Tlv.wideElement(type, 1, size - valueBytes(size) - 1, parts);
  }

  /** An element of {@code size} bytes, at least 2, with a random value. */
  public static byte[] filler(int type, int size, SplittableRandom random) {
    return sized(type, size, noise(valueBytes(size), random));
  }

  public static byte[] noise(int length, SplittableRandom random) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
