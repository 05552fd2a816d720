package org.clockhand.testbench.cosim;

import java.util.List;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.simulator.PortText;

/** One clock cycle of a {@link UnitBench}: what to drive, and what to expect before the edge. */
public final class UnitCycle {
  final PortRecord ports;

  private long index;
  private long expectations;

  UnitCycle(List<Port> ports) {
    this.ports = new PortRecord(ports);
  }

  /** Counted from 0, the first cycle after the reset. */
  public long index() {
    return index;
  }

  /** Drives an input from this cycle on. Inputs start at 0. */
  public UnitCycle set(String port, long value) {
    int bits = ports.inputBits(port);
    if (bits < Long.SIZE && value >>> bits != 0) {
      throw new InputException(
          "In cycle %d, %s does not fit the %d bits of %s. Mask it."
              .formatted(index, PortText.show(value), bits, port));
    }
    ports.set(port, value);
    return this;
  }

  public UnitCycle set(String port, boolean value) {
    return set(port, value ? 1 : 0);
  }

  /** Compares an output in this cycle alone, after the inputs have settled. */
  public UnitCycle expect(String port, long value) {
    ports.expect(port, value);
    expectations++;
    return this;
  }

  public UnitCycle expect(String port, boolean value) {
    return expect(port, value ? 1 : 0);
  }

  long expectations() {
    return expectations;
  }

  void begin(long cycle) {
    index = cycle;
    ports.expectNothing();
  }
}
