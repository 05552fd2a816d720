package org.clockhand.rtl.ndn.link;

/** The TLV types, of NDN and NDNLPv2, that more than one stage reads or writes. */
public final class TlvTypes {
  public static final int DATA = 6;
  public static final int NAME = 7;
  public static final int SIGNATURE_INFO = 22;
  public static final int SIGNATURE_VALUE = 23;
  public static final int SIGNATURE_TYPE = 27;
  public static final int FRAGMENT = 80;
  public static final int SEQUENCE = 81;
  public static final int FRAG_INDEX = 82;
  public static final int FRAG_COUNT = 83;
  public static final int PIT_TOKEN = 98;
  public static final int LP_PACKET = 100;
  public static final int FIRST_IGNORABLE = 804;
  public static final int NEXT_HOP_FACE_ID = 816;
  public static final int CACHE_POLICY = 820;
  public static final int CONGESTION_MARK = 832;
  public static final int ACK = 836;
  public static final int NON_DISCOVERY = 844;
  public static final int LAST_IGNORABLE = 956;

  /** From this value on, a type or length takes more than one byte. It is the first of three. */
  public static final int LONG_NUMBER = 253;

  public static final int LONGEST_PIT_TOKEN = 32;

  private TlvTypes() {}
}
