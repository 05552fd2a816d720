package org.clockhand.testbench.cosim;

/** An output on which the hardware and its model disagree. Both values are unsigned. */
public record Difference(String port, long hardware, long model) {
  @Override
  public String toString() {
    return "%s is %s in the hardware and %s in the model"
        .formatted(port, show(hardware), show(model));
  }

  /** Decimal as in traces, and hexadecimal as in waveforms. */
  static String show(long value) {
    String decimal = Long.toUnsignedString(value);
    return decimal.length() == 1 ? decimal : decimal + " (0x" + Long.toHexString(value) + ")";
  }
}
