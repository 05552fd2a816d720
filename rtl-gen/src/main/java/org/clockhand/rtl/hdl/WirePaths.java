package org.clockhand.rtl.hdl;

/** Where an outside tool finds a wire in the printed Verilog. */
public final class WirePaths {
  private WirePaths() {}

  /** The name of its component, a slash, and its own. */
  public static String of(Signal wire) {
    Wire named = (Wire) wire;
    return named.owner.name + "/" + named.name;
  }
}
