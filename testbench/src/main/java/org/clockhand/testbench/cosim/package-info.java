/** Runs Verilog beside a Java model and compares them in every cycle. */
@NullMarked
package org.clockhand.testbench.cosim;

import org.jspecify.annotations.NullMarked;
