package org.clockhand.model.io;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Text {
  private Text() {}

  public static String format(String template, Object... arguments) {
    return String.format(Locale.ROOT, template, arguments);
  }

  /** Every digit that counts, and no exponent. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
