package org.clockhand.testbench.synth;

import static org.clockhand.model.io.Text.format;

/** A resource of which a design needs more than the chip has. {@code part} names the chip. */
public record Shortage(String part, String resource, long needed, long available) {

  @Override
  public String toString() {
    return format("it needs %,d %s, and the %s has %,d", needed, resource, part, available);
  }
}
