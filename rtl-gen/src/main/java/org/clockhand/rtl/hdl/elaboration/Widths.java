package org.clockhand.rtl.hdl.elaboration;

import org.clockhand.rtl.hdl.Signal;

/** Width checks, which fail in the call that breaks them. */
public final class Widths {
  /** The widest vector that the Verilog standard makes every tool take. */
  private static final int MAX = 65_536;

  private Widths() {}

  public static String bits(long count) {
    return count == 1 ? "1 bit" : count + " bits";
  }

  public static int legal(long width) {
    if (width < 1 || width > MAX) {
      throw Origin.errorHere(
          "a signal cannot be %s wide. Use 1 to %d bits, or leave the signal out."
              .formatted(bits(width), MAX));
    }
    return (int) width;
  }

  public static void requireEqual(String operation, Signal a, Signal b) {
    if (a.width() != b.width()) {
      throw Origin.errorHere(
          "width mismatch in %s: %s and %s. Use zeroExtend, resize or slice to make them equal."
              .formatted(operation, a, b));
    }
  }

  public static Signal require(String role, int width, Signal signal) {
    if (signal.width() != width) {
      String fix = width == 1 ? "any(), bit(n) or a comparison" : "zeroExtend, resize or slice";
      throw Origin.errorHere(
          "width mismatch: %s must be %s wide, but is %s. Use %s."
              .formatted(role, bits(width), signal, fix));
    }
    return signal;
  }
}
