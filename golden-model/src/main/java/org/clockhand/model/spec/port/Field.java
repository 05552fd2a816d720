package org.clockhand.model.spec.port;

/** A value on a stream, or a port beside the streams. */
public record Field(String name, int bits, Kind kind, String meaning) {
  /** A number stays one even if a small design gives it a single bit. */
  public enum Kind {
    FLAG,
    NUMBER,
    BITS
  }

  static Field flag(String name, String meaning) {
    return new Field(name, 1, Kind.FLAG, meaning);
  }

  static Field number(String name, int bits, String meaning) {
    return new Field(name, bits, Kind.NUMBER, meaning);
  }

  static Field bits(String name, int bits, String meaning) {
    return new Field(name, bits, Kind.BITS, meaning);
  }

  /** This field, or one of no bits, which a {@link Channel} leaves out. */
  Field onlyIf(boolean present) {
    return new Field(name, present ? bits : 0, kind, meaning);
  }

  Field prefixed(String stream) {
    return new Field(stream + "_" + name, bits, kind, meaning);
  }
}
