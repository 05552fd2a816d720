package org.clockhand.rtl.hdl.netlist;

import java.math.BigInteger;

/**
 * A fixed value.
 *
 * @param symbol the name to print in its place, as {@code FAMILY.MEMBER}; empty for a plain number
 */
public record Constant(BigInteger value, int width, String symbol) implements Expr {

  public static Constant of(BigInteger value, int width) {
    return new Constant(value, width, "");
  }

  /** The enumeration that its symbol belongs to. */
  public String family() {
    return symbol.substring(0, Math.max(0, symbol.lastIndexOf('.')));
  }

  public static Constant zeros(int width) {
    return of(BigInteger.ZERO, width);
  }

  public static Constant ones(int width) {
    return of(Op.mask(width), width);
  }
}
