package org.clockhand.model.trace.time;

import static java.util.Locale.US;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.NumberParser;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.jspecify.annotations.Nullable;

/** Reads the times in a trace's lines. Their unit is settled from the first rows. */
public final class Times {
  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]{1,20}([.,][0-9]{0,40})?([eE][-+]?[0-9]{1,2})?");

  private static final String NO_TIME =
      "the time %s is no number, nor a date like 2025-03-31 10:00:00. Check --time-column.";

  private static final String ZONE = " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T _](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?"
              + ZONE);
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_]?(\\d\\d)(\\d\\d)(\\d\\d)(?:(?:[.,]|(?=\\d{3}$))(\\d+))?"
              + ZONE);

  /** Apart, so that only a trace with such dates waits for the classes that parse them. */
  private static final class WebLog {
    static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d/MMM/yyyy:HH:mm:ss Z", US);
  }

  /** Three thousand years. */
  private static final double TOO_MANY_SECONDS = 1e11;

  /** Requests to a cache that are this many seconds apart are more likely in a smaller unit. */
  private static final double DOUBTFUL_GAP = 10;

  private final LineReader lines;
  private final NumberParser numbers = new NumberParser();
  private final TimeUnit unit;
  private final boolean assumed;
  private final boolean anyNumber;
  private final boolean allDates;
  private double gapToWarnOf;

  public Times(TraceInput input, TraceLayout layout, LineReader lines) {
    this.lines = lines;
    int column = layout.roles().time();
    double[] first =
        layout.rows().stream()
            .map(row -> row.field(column))
            .filter(NUMBER.asMatchPredicate())
            .mapToDouble(text -> number(text).doubleValue())
            .toArray();
    Optional<TimeUnit> known =
        TimeUnit.given(input.options())
            .or(() -> TimeUnit.endingThe(layout.name(column)))
            .or(() -> first.length == 0 ? Optional.empty() : TimeUnit.ofDate(first[0]));
    unit = known.orElse(TimeUnit.SECONDS);
    assumed = known.isEmpty();
    // A date such as 20160201000055 looks like a number, but is of our time in no unit.
    allDates = assumed && first.length > 0 && date(layout.rows().get(0).field(column)).isPresent();
    anyNumber = first.length > 0 && !allDates;
    if (assumed && first.length > 1) {
      gapToWarnOf = (first[first.length - 1] - first[0]) / (first.length - 1);
    }
  }

  /** The value of a number or a date, in whatever unit it has. */
  public static OptionalDouble valueOf(String text) {
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(number(text).doubleValue())
        : date(text);
  }

  private static BigDecimal number(String text) {
    return new BigDecimal(text.replace(',', '.'));
  }

  /** The unit of the time column. Null if that holds no numbers, or if no unit fits them. */
  public @Nullable TimeUnit unit() {
    return anyNumber ? unit : null;
  }

  public double seconds(Fields fields, int field) {
    return seconds(fields.bytes(), fields.start(field), fields.end(field));
  }

  /** The time in this range: a date, or a number with a decimal point or a decimal comma. */
  public double seconds(byte[] bytes, int from, int to) {
    double seconds;
    if (!allDates && numbers.parse(bytes, from, to) && numbers.value() >= 0) {
      seconds = unit.seconds(numbers.value());
    } else {
      String text = Bytes.text(bytes, from, to);
      if (allDates || !NUMBER.matcher(text).matches()) {
        return date(text).orElseThrow(() -> lines.error(NO_TIME, Bytes.excerpt(text)));
      }
      seconds = unit.seconds(number(text));
    }
    if (assumed) {
      doubt(seconds, bytes, from, to);
    }
    return seconds;
  }

  private void doubt(double seconds, byte[] bytes, int from, int to) {
    if (seconds >= TOO_MANY_SECONDS) {
      throw lines.error(
          "the time %s is too large for seconds, and its unit is not clear. Pass --time-unit: %s.",
          Bytes.excerpt(Bytes.text(bytes, from, to)), TimeUnit.symbols());
    }
    if (gapToWarnOf >= DOUBTFUL_GAP) {
      lines.warn(
          "has times about %d apart, which are taken as seconds. Pass --time-unit to be sure: %s.",
          Math.round(gapToWarnOf), TimeUnit.symbols());
      gapToWarnOf = 0;
    }
  }

  /** Seconds since 1970, if day and month are beyond doubt. With no zone it is in UTC. */
  private static OptionalDouble date(String text) {
    Matcher date = YEAR_FIRST.matcher(text);
    try {
      return OptionalDouble.of(
          date.matches() || date.usePattern(COMPACT).matches()
              ? seconds(date)
              : (double) OffsetDateTime.parse(text, WebLog.DATE).toEpochSecond());
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  private static double seconds(Matcher date) {
    int[] parts = new int[7];
    Arrays.setAll(
        parts, i -> i == 0 || date.group(i) == null ? 0 : Integer.parseInt(date.group(i)));
    var local = LocalDateTime.of(parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]);
    double whole =
        (double) local.toEpochSecond(ZoneOffset.of(requireNonNullElse(date.group(8), "Z")));
    return whole + Double.parseDouble("0." + requireNonNullElse(date.group(7), "0"));
  }
}
