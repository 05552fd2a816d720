package org.clockhand.cli.option;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;
import picocli.CommandLine.ITypeConverter;

/** Reads a number of bits, which may end in a decimal or a binary prefix. */
public final class BitCount implements ITypeConverter<Long> {
  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,15}(?:\\.[0-9]+)?)(|k|M|G|Ki|Mi|Gi)");
  private static final BigDecimal MOST = BigDecimal.valueOf(Long.MAX_VALUE);

  @Override
  public Long convert(String text) {
    Matcher parts = FORM.matcher(text);
    long bits =
        parts.matches()
            ? new BigDecimal(parts.group(1)).multiply(unit(parts.group(2))).min(MOST).longValue()
            : 0;
    if (bits < 1) {
      throw new InputException(
          "'%s' is no number of bits. Give 1 or more, which may end in k, M, G, Ki, Mi or Gi."
              .formatted(text));
    }
    return bits;
  }

  private static BigDecimal unit(String prefix) {
    int power = prefix.isEmpty() ? 0 : 1 + "KMG".indexOf(Character.toUpperCase(prefix.charAt(0)));
    return BigDecimal.valueOf(prefix.endsWith("i") ? 1024 : 1000).pow(power);
  }
}
