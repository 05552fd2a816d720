package org.clockhand.rtl.hdl;

import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A register. At a rising edge it takes the last {@code next} that applies, and holds its value if
 * none does.
 */
public final class Reg extends Variable {
  final @Nullable Literal resetValue;

  Reg(Body owner, String name, int width, @Nullable Literal resetValue) {
    super(owner, name, width, Kind.REGISTER, false);
    this.resetValue = resetValue;
  }

  @Override
  public Reg comment(String text) {
    comment = text;
    return this;
  }

  public void next(Signal value) {
    assign(value);
  }

  public void next(long value) {
    assign(Signals.constant(value, width()));
  }

  public void next(boolean value) {
    assign(Signals.constant(value));
  }
}
