package org.clockhand.testbench.cosim;

import static org.clockhand.testbench.cosim.simulator.PortText.show;

/** An output on which the hardware and its model disagree. Both values are unsigned. */
public record Difference(String port, long hardware, long model) {
  @Override
  public String toString() {
    return "%s is %s in the hardware and %s in the model"
        .formatted(port, show(hardware), show(model));
  }
}
