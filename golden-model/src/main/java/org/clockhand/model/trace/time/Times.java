package org.clockhand.model.trace.time;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.key.NumberParser;
import org.jspecify.annotations.Nullable;

/** Reads the times in a trace's lines. Their unit is settled from the first rows. */
public final class Times {
  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]{1,20}([.,][0-9]{0,40})?([eE][-+]?[0-9]{1,2})?");

  /** Three thousand years. */
  private static final double TOO_MANY_SECONDS = 1e11;

  /** Requests to a cache that are this many seconds apart are more likely in a smaller unit. */
  private static final double DOUBTFUL_GAP = 10;

  private final LineReader lines;
  private final NumberParser numbers = new NumberParser();
  private final TimeUnit unit;
  private final boolean assumed;
  private final boolean anyNumber;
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
        Optional.ofNullable(input.options().timeUnit())
            .map(TimeUnit::named)
            .or(() -> TimeUnit.endingThe(layout.name(column)))
            .or(() -> first.length == 0 ? Optional.empty() : TimeUnit.ofDate(first[0]));
    unit = known.orElse(TimeUnit.SECONDS);
    assumed = known.isEmpty();
    anyNumber = first.length > 0;
    if (assumed && first.length > 1) {
      gapToWarnOf = (first[first.length - 1] - first[0]) / (first.length - 1);
    }
  }

  /** The value of a number or a date, in whatever unit it has. */
  public static OptionalDouble valueOf(String text) {
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(number(text).doubleValue())
        : Dates.seconds(text);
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
    if (numbers.parse(bytes, from, to) && numbers.value() >= 0) {
      seconds = unit.seconds(numbers.value());
    } else {
      String text = Bytes.text(bytes, from, to);
      if (!NUMBER.matcher(text).matches()) {
        return Dates.seconds(text).orElseThrow(() -> notATime(text));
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
          "the time %s is too large for seconds, and its unit is not clear. Pass --time-unit: %s."
              .formatted(Bytes.excerpt(Bytes.text(bytes, from, to)), TimeUnit.symbols()));
    }
    if (gapToWarnOf >= DOUBTFUL_GAP) {
      lines.warn(
          "has times about %d apart, which are taken as seconds. Pass --time-unit to be sure: %s."
              .formatted(Math.round(gapToWarnOf), TimeUnit.symbols()));
      gapToWarnOf = 0;
    }
  }

  private InputException notATime(String text) {
    return lines.error(
        ("the time %s is neither a number nor a date like 2025-03-31 10:00:00. Convert it, or"
                + " check --time-column.")
            .formatted(Bytes.excerpt(text)));
  }
}
