package org.clockhand.model.tlv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** The type numbers of the NDN packet format 0.3 and of NDNLPv2, and an encoder of elements. */
public final class Tlv {
  public static final int INTEREST = 5;
  public static final int DATA = 6;
  public static final int NAME = 7;
  public static final int IMPLICIT_DIGEST_COMPONENT = 1;
  public static final int PARAMETERS_DIGEST_COMPONENT = 2;
  public static final int GENERIC_COMPONENT = 8;
  public static final int SEGMENT_COMPONENT = 50;

  public static final int NONCE = 10;
  public static final int INTEREST_LIFETIME = 12;
  public static final int MUST_BE_FRESH = 18;
  public static final int FORWARDING_HINT = 30;
  public static final int CAN_BE_PREFIX = 33;
  public static final int HOP_LIMIT = 34;
  public static final int APPLICATION_PARAMETERS = 36;

  public static final int META_INFO = 20;
  public static final int CONTENT = 21;
  public static final int SIGNATURE_INFO = 22;
  public static final int SIGNATURE_VALUE = 23;
  public static final int CONTENT_TYPE = 24;
  public static final int FRESHNESS_PERIOD = 25;
  public static final int FINAL_BLOCK_ID = 26;
  public static final int SIGNATURE_TYPE = 27;
  public static final int KEY_LOCATOR = 28;
  public static final int KEY_DIGEST = 29;
  public static final int SIGNATURE_NONCE = 38;
  public static final int VALIDITY_PERIOD = 253;

  public static final int LP_PACKET = 100;
  public static final int FRAGMENT = 80;
  public static final int SEQUENCE = 81;
  public static final int FRAG_INDEX = 82;
  public static final int FRAG_COUNT = 83;
  public static final int PIT_TOKEN = 98;
  public static final int NACK = 800;
  public static final int NACK_REASON = 801;
  public static final int NEXT_HOP_FACE_ID = 816;
  public static final int CACHE_POLICY = 820;
  public static final int CACHE_POLICY_TYPE = 821;
  public static final int CONGESTION_MARK = 832;
  public static final int ACK = 836;
  public static final int TX_SEQUENCE = 840;
  public static final int NON_DISCOVERY = 844;
  public static final int PREFIX_ANNOUNCEMENT = 848;

  /** The CachePolicyType that forbids storing. */
  public static final int NO_CACHE = 1;

  public static final int MAX_PIT_TOKEN_BYTES = 32;
  public static final int DIGEST_BYTES = 32;
  public static final int NONCE_BYTES = 4;

  /** Of an Interest that has no InterestLifetime. */
  public static final long DEFAULT_LIFETIME_MILLIS = 4_000;

  /** A type or length from here on takes more than a byte: this one and the next two say so. */
  static final int FIRST_MARKER = 253;

  private Tlv() {}

  /** Whether NDNLPv2 lets a reader ignore a header field of this type. A Nack's is not one. */
  public static boolean isIgnorableLinkField(long type) {
    return type >= 804 && type <= 956 && type % 4 == 0;
  }

  /** An element in the shortest form, whose value is the parts in a row. */
  public static byte[] element(long type, byte[]... parts) {
    return wideElement(type, 1, 1, parts);
  }

  /** An element whose type and length take at least so many bytes, of 1, 3, 5 or 9. */
  public static byte[] wideElement(long type, int typeBytes, int lengthBytes, byte[]... parts) {
    byte[] value = join(parts);
    return join(varNumber(type, typeBytes), varNumber(value.length, lengthBytes), value);
  }

  /** A type or a length, taken as unsigned, in at least so many bytes, of 1, 3, 5 or 9. */
  public static byte[] varNumber(long number, int leastBytes) {
    if (leastBytes == 1 && number >= 0 && number < FIRST_MARKER) {
      return new byte[] {(byte) number};
    }
    byte[] digits = integer(number, Math.max(2, leastBytes - 1));
    int marker = FIRST_MARKER - 1 + Integer.numberOfTrailingZeros(digits.length);
    return join(new byte[] {(byte) marker}, digits);
  }

  /**
   * The fewest of 1, 2, 4 or 8 bytes that hold a number. In a name, any other length is another
   * name.
   */
  public static int integerBytes(long number) {
    return number >>> 8 == 0 ? 1 : number >>> 16 == 0 ? 2 : number >>> 32 == 0 ? 4 : 8;
  }

  /** A non-negative integer in the shortest form. It is taken as unsigned. */
  public static byte[] integer(long number) {
    return integer(number, 1);
  }

  /** A non-negative integer in at least so many bytes, of 1, 2, 4 or 8. */
  public static byte[] integer(long number, int leastBytes) {
    int length = Math.max(leastBytes, integerBytes(number));
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (number >>> (Byte.SIZE * (length - 1 - i)));
    }
    return bytes;
  }

  /** A Name element of generic components. */
  public static byte[] name(String... components) {
    byte[][] parts = new byte[components.length][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = element(GENERIC_COMPONENT, components[i].getBytes(UTF_8));
    }
    return element(NAME, parts);
  }

  public static byte[] join(byte[]... parts) {
    var joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }
}
