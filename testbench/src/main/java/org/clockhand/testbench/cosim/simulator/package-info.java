/** Builds a design for Verilator or Icarus, and streams cycles through it in a child process. */
@NullMarked
package org.clockhand.testbench.cosim.simulator;

import org.jspecify.annotations.NullMarked;
