package org.clockhand.model.spec;

/** The request operations. */
public enum Op {
  /** Looks the key up and stores it on a miss: the papers' request. */
  ACCESS(0),
  /** An Interest: counts as a use on a hit and stores nothing. */
  LOOKUP(1),
  /** A Data packet: stores the key if it is absent, else only reports its slot. */
  INSERT(2),
  /** Changes nothing. */
  PROBE(3),
  /** Frees a resident key's slot, and leaves no ghost. An engine has it only on request. */
  REMOVE(4);

  private static final Op[] BY_CODE = {ACCESS, LOOKUP, INSERT, PROBE, REMOVE, PROBE, PROBE, PROBE};

  private final int code;

  Op(int code) {
    this.code = code;
  }

  /** The operation with this value on {@code req_op}, where 5 to 7 act as a probe. */
  public static Op of(int code) {
    return BY_CODE[code];
  }

  /** The value on {@code req_op}. */
  public int code() {
    return code;
  }

  /** Whether a hit counts as a use of the entry. */
  public boolean touches() {
    return this == ACCESS || this == LOOKUP;
  }

  /** Whether a miss stores the key. */
  public boolean stores() {
    return this == ACCESS || this == INSERT;
  }
}
