package org.clockhand.model.trace.time;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceOptions;

/** What the numbers in a time column count. */
public enum TimeUnit {
  SECONDS("s", 0, "s|secs?|seconds?"),
  MILLISECONDS("ms", 3, "ms|msecs?|millis?|milliseconds?"),
  MICROSECONDS("us", 6, "[uµμ]s|[uµμ]secs?|micros?|microseconds?"),
  /** The ticks of Windows, in which Microsoft's block traces are stamped. */
  TICKS("100ns", 7, "100ns"),
  NANOSECONDS("ns", 9, "ns|nsecs?|nanos?|nanoseconds?");

  /** Unix times from 1995 to 2039. So narrow, few times since a boot fall within it by chance. */
  private static final double FIRST_LIKELY_SECOND = 8e8;

  private static final double LAST_LIKELY_SECOND = 2.2e9;
  private static final double SECONDS_FROM_1601_TO_1970 = 11_644_473_600.0;
  private static final long EXACT_IN_A_DOUBLE = 1L << 53;

  private final String symbol;
  private final int decimals;
  private final long perSecond;
  private final Pattern spellings;

  TimeUnit(String symbol, int decimals, String spellings) {
    this.symbol = symbol;
    this.decimals = decimals;
    this.perSecond = BigDecimal.TEN.pow(decimals).longValue();
    this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
  }

  public static TimeUnit named(String name) {
    String error =
        "There is no time unit %s. Choose from %s.".formatted(Bytes.excerpt(name), symbols());
    return spelled(name).orElseThrow(() -> new InputException(error));
  }

  public static Optional<TimeUnit> given(TraceOptions options) {
    return Optional.ofNullable(options.timeUnit()).map(TimeUnit::named);
  }

  static String symbols() {
    return Stream.of(values()).map(String::valueOf).collect(joining(", "));
  }

  private static Optional<TimeUnit> spelled(String word) {
    return Stream.of(values()).filter(unit -> unit.spellings.matcher(word).matches()).findFirst();
  }

  /**
   * The unit that ends a column's name, as in {@code time_ms}, {@code timeUs} or {@code t [ns]}.
   */
  public static Optional<TimeUnit> endingThe(String columnName) {
    String[] words = columnName.split("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    return words.length == 0 ? Optional.empty() : spelled(words[words.length - 1]);
  }

  /** The unit in which this number is a date of our time. */
  public static Optional<TimeUnit> ofDate(double time) {
    return Stream.of(values()).filter(unit -> unit.isDate(time)).findFirst();
  }

  private boolean isDate(double time) {
    double second = time / (double) perSecond - (this == TICKS ? SECONDS_FROM_1601_TO_1970 : 0);
    return second >= FIRST_LIKELY_SECOND && second <= LAST_LIKELY_SECOND;
  }

  /** Rounded once, so that a time gives the same seconds in every unit. */
  public double seconds(long time) {
    if (Math.abs(time) < EXACT_IN_A_DOUBLE) {
      return (double) time / (double) perSecond;
    }
    long whole = time / perSecond;
    return (double) whole + (double) (time % perSecond) / (double) perSecond;
  }

  double seconds(BigDecimal time) {
    return time.movePointLeft(decimals).doubleValue();
  }

  /** The name that {@code --time-unit} takes. */
  @Override
  public String toString() {
    return symbol;
  }
}
