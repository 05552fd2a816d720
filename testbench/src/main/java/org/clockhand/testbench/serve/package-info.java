/** Runs a node's Verilog on the bench, live between UDP sockets. */
@NullMarked
package org.clockhand.testbench.serve;

import org.jspecify.annotations.NullMarked;
