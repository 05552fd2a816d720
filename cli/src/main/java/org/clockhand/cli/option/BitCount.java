package org.clockhand.cli.option;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;
import picocli.CommandLine.ITypeConverter;

/** Reads a number of bits, which may end in a decimal or a binary prefix. */
public final class BitCount implements ITypeConverter<Long> {
  private static final Pattern FORM = Pattern.compile("([0-9]{1,15}(?:\\.[0-9]+)?)(\\w*)");
  private static final BigDecimal MOST = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final Map<String, Integer> PREFIXES =
      Map.of(
          "",
          1,
          "k",
          1_000,
          "M",
          1_000_000,
          "G",
          1_000_000_000,
          "Ki",
          1 << 10,
          "Mi",
          1 << 20,
          "Gi",
          1 << 30);

  @Override
  public Long convert(String text) {
    Matcher parts = FORM.matcher(text);
    Integer unit = parts.matches() ? PREFIXES.get(parts.group(2)) : null;
    long bits =
        unit == null
            ? 0
            : new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(unit))
                .min(MOST)
                .longValue();
    if (bits < 1) {
      throw new InputException(
          "'%s' is no number of bits. Give 1 or more, which may end in k, M, G, Ki, Mi or Gi."
              .formatted(text));
    }
    return bits;
  }
}
