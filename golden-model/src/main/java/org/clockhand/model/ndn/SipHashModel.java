package org.clockhand.model.ndn;

import static java.lang.Long.rotateLeft;
import static org.clockhand.model.io.Bytes.littleEndianLong;

import java.util.Arrays;

/** SipHash-2-4, the keyed hash of Aumasson and Bernstein. */
public final class SipHashModel {
  public static final int KEY_BYTES = 16;

  private long v0 = 0x736f6d6570736575L;
  private long v1 = 0x646f72616e646f6dL;
  private long v2 = 0x6c7967656e657261L;
  private long v3 = 0x7465646279746573L;

  private SipHashModel(long k0, long k1) {
    v0 ^= k0;
    v1 ^= k1;
    v2 ^= k0;
    v3 ^= k1;
  }

  /** The hash, whose lowest byte is the first that the reference code gives. */
  public static long hash(byte[] key, byte[] message) {
    if (key.length != KEY_BYTES) {
      throw new IllegalArgumentException("A SipHash key has 16 bytes, not " + key.length);
    }
    byte[] padded = Arrays.copyOf(message, (message.length / Long.BYTES + 1) * Long.BYTES);
    padded[padded.length - 1] = (byte) message.length;

    var state = new SipHashModel(littleEndianLong(key, 0), littleEndianLong(key, Long.BYTES));
    for (int at = 0; at < padded.length; at += Long.BYTES) {
      state.absorb(littleEndianLong(padded, at));
    }
    return state.finish();
  }

  private void absorb(long word) {
    v3 ^= word;
    rounds(2);
    v0 ^= word;
  }

  private long finish() {
    v2 ^= 0xff;
    rounds(4);
    return v0 ^ v1 ^ v2 ^ v3;
  }

  private void rounds(int count) {
    for (int i = 0; i < count; i++) {
      v0 += v1;
      v2 += v3;
      v1 = rotateLeft(v1, 13) ^ v0;
      v3 = rotateLeft(v3, 16) ^ v2;
      v0 = rotateLeft(v0, 32);
      v2 += v1;
      v0 += v3;
      v1 = rotateLeft(v1, 17) ^ v2;
      v3 = rotateLeft(v3, 21) ^ v0;
      v2 = rotateLeft(v2, 32);
    }
  }
}
