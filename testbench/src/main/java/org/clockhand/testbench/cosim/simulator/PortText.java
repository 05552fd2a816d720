package org.clockhand.testbench.cosim.simulator;

/** How reports write the unsigned value of a port. */
public final class PortText {
  private PortText() {}

  /** Decimal as in traces, and hexadecimal as in waveforms. */
  public static String show(long value) {
    String decimal = Long.toUnsignedString(value);
    return decimal.length() == 1 ? decimal : decimal + " (0x" + Long.toHexString(value) + ")";
  }
}
