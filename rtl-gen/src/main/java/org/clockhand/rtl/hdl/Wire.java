package org.clockhand.rtl.hdl;

import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.netlist.Net.Kind;

/**
 * A port or a combinational signal. It must be set on every path through the {@code when}s. Where
 * several sets apply, the last wins.
 */
public final class Wire extends Variable {
  Wire(Body owner, String name, int width, Kind kind, boolean formalOnly) {
    super(owner, name, width, kind, formalOnly);
  }

  @Override
  public Wire comment(String text) {
    comment = text;
    return this;
  }

  public void set(Signal value) {
    assign(value);
  }

  /** Sets it to a {@linkplain Signals#constant(Enum, int) named constant}. */
  public void set(Enum<?> value) {
    assign(Signals.constant(value, width()));
  }

  public void set(long value) {
    assign(Signals.constant(value, width()));
  }

  public void set(boolean value) {
    assign(Signals.constant(value));
  }
}
