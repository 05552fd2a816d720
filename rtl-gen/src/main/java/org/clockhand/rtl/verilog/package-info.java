/** Prints a circuit as Verilog-2005. */
@NullMarked
package org.clockhand.rtl.verilog;

import org.jspecify.annotations.NullMarked;
