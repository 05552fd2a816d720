package org.clockhand.testbench.synth;

import java.util.List;

/**
 * One analysis of the clock: its highest rate, and the path that sets it.
 *
 * @param from the register, RAM or port at which the critical path starts
 * @param to the one at which it ends
 * @param nets the nets along it
 */
public record Timing(double fmaxMhz, String from, String to, List<String> nets) {

  public Timing {
    nets = List.copyOf(nets);
  }
}
