package org.clockhand.rtl.verilog;

import java.util.Map;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Expr;

/**
 * What the parent of a printed module must know of it.
 *
 * @param namesInside Verilator warns if an instance has one of these names
 */
record Interface(String module, Map<Expr, String> portNames, Set<String> namesInside) {}
