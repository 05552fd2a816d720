/** Records what a component declares, checks it, and lowers it to a netlist. */
@NullMarked
package org.clockhand.rtl.hdl.elaboration;

import org.jspecify.annotations.NullMarked;
