/** Proves the engines' claims with Yosys and ABC. */
@NullMarked
package org.clockhand.testbench.formal;

import org.jspecify.annotations.NullMarked;
