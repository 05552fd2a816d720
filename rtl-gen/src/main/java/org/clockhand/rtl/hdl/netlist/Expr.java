package org.clockhand.rtl.hdl.netlist;

import java.util.List;

/** An unsigned value within one module. */
public sealed interface Expr permits Constant, Net, Operation {
  int width();

  default List<Expr> operands() {
    return List.of();
  }
}
