package org.clockhand.cli.reproduce;

import java.math.BigDecimal;

/** A measured number and the bound that it must keep. NaN keeps no bound. */
public record Check(String quantity, double measured, boolean upper, double bound) {
  static Check atMost(double bound, double measured, String quantity) {
    return new Check(quantity, measured, true, bound);
  }

  static Check atLeast(double bound, double measured, String quantity) {
    return new Check(quantity, measured, false, bound);
  }

  public boolean met() {
    return upper ? measured <= bound : measured >= bound;
  }

  public String rule() {
    return (upper ? "at most " : "at least ")
        + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
  }
}
