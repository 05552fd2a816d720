package org.clockhand.model.spec.port;

/** A value on a stream, or a port beside the streams. With no bits, this design lacks it. */
public record Field(String name, int bits, Kind kind, String meaning) {
  /** A number stays one even if a small design gives it a single bit. */
  public enum Kind {
    FLAG,
    NUMBER,
    BITS
  }

  public static Field flag(String name, String meaning) {
    return new Field(name, 1, Kind.FLAG, meaning);
  }

  public static Field number(String name, int bits, String meaning) {
    return new Field(name, bits, Kind.NUMBER, meaning);
  }

  public static Field bits(String name, int bits, String meaning) {
    return new Field(name, bits, Kind.BITS, meaning);
  }

  public Field onlyIf(boolean present) {
    return new Field(name, present ? bits : 0, kind, meaning);
  }

  public boolean isPresent() {
    return bits > 0;
  }

  /** The meaning as a sentence of plain text, for the Verilog. */
  public String comment() {
    return meaning.replace("`", "") + ".";
  }

  /** On a stream whose ports start so, as do those that its meaning names. */
  Field prefixed(String prefix) {
    return new Field(prefix + name, bits, kind, meaning.replaceAll("`r(eq|sp)_", "`" + prefix));
  }
}
