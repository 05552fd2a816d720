package org.clockhand.rtl.hdl.netlist;

/** What makes nested muxes easy or hard to read. */
public final class Muxes {
  /** The most {@code ?:} that one expression should chain. */
  public static final int LONGEST_CHAIN = 3;

  private Muxes() {}

  /** Whether this mux and one of its arms choose by bits of one index, as a table does. */
  public static boolean isTable(Expr value) {
    return Operation.is(value, Op.MUX)
        && value.operands().subList(1, 3).stream().anyMatch(arm -> sharesIndex(value, arm));
  }

  private static boolean sharesIndex(Expr mux, Expr arm) {
    return Operation.is(arm, Op.MUX)
        && mux.operands().get(0) instanceof Operation outer
        && arm.operands().get(0) instanceof Operation inner
        && outer.op() == Op.SLICE
        && inner.op() == Op.SLICE
        && outer.operands().equals(inner.operands())
        && inner.low() < outer.low();
  }
}
