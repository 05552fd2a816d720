/** Holds an engine's ports to its model and its contract, and explains a failure. */
@NullMarked
package org.clockhand.testbench.cosim.check;

import org.jspecify.annotations.NullMarked;
