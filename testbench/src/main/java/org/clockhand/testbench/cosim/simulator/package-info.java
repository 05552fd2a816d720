/**
 * Builds a design for Verilator or Icarus, and streams cycles through it in a child process.
 *
 * <p>The model never looks at the hardware, so Java runs ahead. It streams each cycle's inputs and
 * expected outputs through a pipe, and the simulator compares them on a second processor. Memory
 * does not grow with the length of the run.
 */
@NullMarked
package org.clockhand.testbench.cosim.simulator;

import org.jspecify.annotations.NullMarked;
