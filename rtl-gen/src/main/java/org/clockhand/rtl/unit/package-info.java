/** The blocks that engines are made of, each a Verilog module. */
@NullMarked
package org.clockhand.rtl.unit;

import org.jspecify.annotations.NullMarked;
