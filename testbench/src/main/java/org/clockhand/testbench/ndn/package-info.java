/** Runs the Verilog of an NDN content store beside its model. */
@NullMarked
package org.clockhand.testbench.ndn;

import org.jspecify.annotations.NullMarked;
