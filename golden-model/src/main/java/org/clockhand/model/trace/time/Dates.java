package org.clockhand.model.trace.time;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dates whose order of day and month is beyond doubt. One with no zone is in UTC. */
public final class Dates {
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T _](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?"
              + " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?");
  private static final DateTimeFormatter WEB_LOG =
      DateTimeFormatter.ofPattern("d/MMM/yyyy:HH:mm:ss Z", Locale.US);

  private Dates() {}

  /** The seconds since 1970, if the text is a date with a time of day. */
  public static OptionalDouble seconds(String text) {
    Matcher date = YEAR_FIRST.matcher(text);
    try {
      return OptionalDouble.of(
          date.matches()
              ? seconds(date)
              : (double) OffsetDateTime.parse(text, WEB_LOG).toEpochSecond());
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  private static double seconds(Matcher date) {
    IntFunction<Integer> part = group -> Integer.parseInt(groupOr(date, group, "0"));
    long whole =
        LocalDateTime.of(
                part.apply(1),
                part.apply(2),
                part.apply(3),
                part.apply(4),
                part.apply(5),
                part.apply(6))
            .toEpochSecond(ZoneOffset.of(groupOr(date, 8, "Z")));
    return (double) whole + Double.parseDouble("0." + groupOr(date, 7, "0"));
  }

  private static String groupOr(Matcher date, int group, String missing) {
    return Objects.requireNonNullElse(date.group(group), missing);
  }
}
