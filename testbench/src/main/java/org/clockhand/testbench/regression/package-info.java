/** The runs that the tests make on engines, and that mutation and coverage measure. */
@NullMarked
package org.clockhand.testbench.regression;

import org.jspecify.annotations.NullMarked;
