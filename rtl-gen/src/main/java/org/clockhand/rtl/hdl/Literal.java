package org.clockhand.rtl.hdl;

import java.math.BigInteger;
import org.clockhand.rtl.hdl.netlist.Constant;

/** A signal with a fixed value. */
public final class Literal extends Signal {
  public final Constant constant;

  Literal(Constant constant) {
    super(constant.width());
    this.constant = constant;
  }

  static BigInteger unsigned(long value) {
    return value >= 0 ? BigInteger.valueOf(value) : BigInteger.valueOf(value).add(twoTo(64));
  }

  static BigInteger twoTo(int exponent) {
    return BigInteger.ONE.shiftLeft(exponent);
  }

  @Override
  String description() {
    return "the constant " + constant.value();
  }
}
