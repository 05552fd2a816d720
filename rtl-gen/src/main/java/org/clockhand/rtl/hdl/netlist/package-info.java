/**
 * A checked and simplified circuit, as it passes from the DSL to a printer. Not a supported API.
 */
@NullMarked
package org.clockhand.rtl.hdl.netlist;

import org.jspecify.annotations.NullMarked;
