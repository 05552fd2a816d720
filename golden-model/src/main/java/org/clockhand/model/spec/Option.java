package org.clockhand.model.spec;

import java.math.BigDecimal;
import java.util.List;

/** An option of a policy or workload, written {@code name=value}. */
public sealed interface Option {
  String name();

  String meaning();

  /** The value when the option is left out; empty if it then has none. */
  String byDefault();

  /** The values that it takes, in words. */
  String range();

  boolean accepts(String value);

  /** A whole number from {@code min} to {@code max}. */
  record Whole(String name, String byDefault, long min, long max, String meaning)
      implements Option {
    @Override
    public String range() {
      return "a whole number from " + min + " to " + max;
    }

    @Override
    public boolean accepts(String value) {
      try {
        long number = Long.parseLong(value);
        return number >= min && number <= max;
      } catch (NumberFormatException e) {
        return false;
      }
    }
  }

  /** A number from {@code min} to {@code max}. */
  record Real(String name, String byDefault, double min, double max, String meaning)
      implements Option {
    @Override
    public String range() {
      return "a number from " + plain(min) + " to " + plain(max);
    }

    @Override
    public boolean accepts(String value) {
      try {
        // BigDecimal, because Double.parseDouble also takes "NaN" and "1f".
        double number = new BigDecimal(value).doubleValue();
        return number >= min && number <= max;
      } catch (NumberFormatException e) {
        return false;
      }
    }

    private static String plain(double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
  }

  /** One of a few words; the first is the default. */
  record Choice(String name, List<String> words, String meaning) implements Option {
    @Override
    public String byDefault() {
      return words.get(0);
    }

    @Override
    public String range() {
      return String.join(" or ", words);
    }

    @Override
    public boolean accepts(String value) {
      return words.contains(value);
    }
  }
}
