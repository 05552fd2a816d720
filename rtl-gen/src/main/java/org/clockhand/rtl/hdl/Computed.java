package org.clockhand.rtl.hdl;

import java.util.List;
import java.util.Locale;
import org.clockhand.rtl.hdl.elaboration.Widths;
import org.clockhand.rtl.hdl.netlist.Op;

/** The result of an operator. It belongs to whichever component uses it. */
public final class Computed extends Signal {
  public final Op op;
  public final List<Signal> operands;

  /** The first bit of a slice. */
  public final int low;

  /** The name that {@link Op#NAME} gives. */
  public final String label;

  Computed(Op op, int width, List<Signal> operands, int low, String label) {
    super(width);
    this.op = op;
    this.operands = List.copyOf(operands);
    this.low = low;
    this.label = label;
  }

  static Signal of(Op op, long width, Signal... operands) {
    return new Computed(op, Widths.legal(width), List.of(operands), 0, "");
  }

  public static List<Signal> operandsOf(Signal signal) {
    return signal instanceof Computed computed ? computed.operands : List.of();
  }

  @Override
  String description() {
    return op == Op.NAME
        ? "'" + label + "'"
        : "the result of " + op.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
