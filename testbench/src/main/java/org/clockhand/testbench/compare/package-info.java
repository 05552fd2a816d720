/** Hit ratio, cost and speed of engines, side by side. */
@NullMarked
package org.clockhand.testbench.compare;

import org.jspecify.annotations.NullMarked;
