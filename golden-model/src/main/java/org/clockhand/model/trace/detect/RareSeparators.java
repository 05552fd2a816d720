package org.clockhand.model.trace.detect;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;

/**
 * Finds a table whose separator is none of the usual ones. Keys such as {@code user:12:photo} have
 * such marks in them too, so the fields must behave like columns.
 */
final class RareSeparators {
  /** An arrow, or a run of one mark. */
  private static final Pattern MARK =
      Pattern.compile("[-=]>|([^\\p{L}\\p{N}\\p{M}\\s\",;|\\ufffd])\\1{0,7}");

  /** Floats, and IPv4, IPv6 and Ethernet addresses, whose marks are their own. */
  private static final Pattern ONE_THING =
      Pattern.compile(
          String.join(
              "|",
              "-?\\d\\.\\d+[eE][-+]\\d+",
              "\\d{1,3}(\\.\\d{1,3}){3}(:\\d+)?",
              "\\p{XDigit}{1,4}(:\\p{XDigit}{1,4}){7}",
              "\\p{XDigit}{4}(:\\p{XDigit}{1,4}){0,6}:(:\\p{XDigit}{1,4}){1,6}",
              "\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}"));

  private static final Pattern URI_START = Pattern.compile("(?i)/|ndn:/|[a-z]+://");
  private static final int MAX_CANDIDATES = 8;
  private static final int MAX_COLUMNS = 16;

  /** How often a mark parts fields, and not the pieces of one name. */
  private enum Trust {
    HIGH,
    SOME,
    LOW;

    static Trust of(String mark) {
      return mark.matches("[-_./=%?\\\\]|//") ? LOW : mark.matches("[:&@#+]") ? SOME : HIGH;
    }
  }

  private final TraceInput input;
  private final Sample lines;

  RareSeparators(TraceInput input, Sample lines) {
    this.input = input;
    this.lines = lines;
  }

  /** Whether it is one of the marks that names often have. */
  static boolean occursInNames(Separator separator) {
    return Trust.of(separator.symbol()) != Trust.HIGH;
  }

  /** The table, if the lines are one. */
  Optional<Sample> table() {
    return find(Trust.LOW, table -> true);
  }

  /** The same for lines in which a usual separator occurs too, but not as regularly. */
  Optional<Sample> plainerTable() {
    return find(Trust.HIGH, Sample::isEven);
  }

  private Optional<Sample> find(Trust least, Predicate<Sample> wanted) {
    return splits(least).filter(table -> wanted.test(table) && hasColumns(table)).findFirst();
  }

  /** For lines that are read whole, though they might be rows as well as names. */
  void warnOfPossibleColumns() {
    if (input.options().keyColumn() != null || areUris()) {
      return;
    }
    splits(Trust.SOME)
        .filter(table -> !table.separator().symbol().equals("@") && variesTwice(table))
        .findFirst()
        .ifPresent(
            table ->
                input.warn(
                    ("has lines such as %s, which are read whole as names. If %s parts columns,"
                            + " pass --key-column with the key's number; if not, --format text.")
                        .formatted(
                            Bytes.excerpt(table.rows().get(table.titles()).text()),
                            Bytes.excerpt(table.separator().symbol()))));
  }

  /** Whether the first field varies, unlike the prefix of a name, and another does too. */
  private static boolean variesTwice(Sample table) {
    var values = new ColumnValues(table, table.titles());
    return table.isEven()
        && values.areEnough()
        && values.variesEarly(0)
        && columns(table).skip(1).anyMatch(values::variesEarly);
  }

  private boolean areUris() {
    return lines.mostly(row -> URI_START.matcher(row.text()).lookingAt());
  }

  private Stream<Sample> splits(Trust least) {
    if (lines.mostly(row -> ONE_THING.matcher(row.text()).matches())) {
      return Stream.of();
    }
    return lines.rows().stream()
        .flatMap(row -> MARK.matcher(row.text()).results().map(mark -> mark.group()))
        .distinct()
        .filter(mark -> Trust.of(mark).compareTo(least) <= 0)
        .filter(mark -> lines.mostly(row -> row.text().contains(mark)))
        .sorted(Comparator.comparing(Trust::of).thenComparing(mark -> -mark.length()))
        .limit(MAX_CANDIDATES)
        .map(mark -> new Sample(input, Separator.of(mark)))
        .filter(Sample::isTable);
  }

  private boolean hasColumns(Sample table) {
    String mark = table.separator().symbol();
    Trust trust = Trust.of(mark);
    boolean uris = areUris();
    if (trust == Trust.LOW) {
      return !uris && !linesRepeat() && hasClock(table);
    }
    if (Bytes.isBinary(mark.charAt(0))
        || (trust == Trust.HIGH && table.mostly(RareSeparators::isNumbers))
        || (table.width() > 2
            && !uris
            && variesTwice(table)
            && (trust == Trust.HIGH || table.mostly(RareSeparators::isAllNumbers)))
        || hasHeader(table)
        || hasClock(table)) {
      return true;
    }
    String keyColumn = input.options().keyColumn();
    if (keyColumn != null && keyColumn.matches("[0-9, ]+") && !keyColumn.equals("1")) {
      return trust == Trust.HIGH || !uris;
    }
    var values = new ColumnValues(table, table.titles());
    return !uris
        && values.areEnough()
        && !linesRepeat()
        && columns(table).anyMatch(values::returns);
  }

  private static boolean isNumbers(Row row) {
    return row.shape(0) == Shape.NUMBER && Collections.frequency(row.shapes(), Shape.NUMBER) > 1;
  }

  private static boolean isAllNumbers(Row row) {
    return row.shapes().stream().allMatch(shape -> shape == Shape.NUMBER);
  }

  private boolean hasHeader(Sample table) {
    Row first = table.rows().get(0);
    var below = new ColumnValues(table, 1);
    return first.used() > 1
        && table.rows().size() > 1
        && first.shapes().stream().allMatch(shape -> shape == Shape.WORD || shape == Shape.PHRASE)
        && ColumnNames.tellOfAHeader(first.fields(), input.options())
        && columns(table).noneMatch(column -> below.contains(column, first.field(column)));
  }

  /** Whether one field counts or times the lines, while another names things. */
  private boolean hasClock(Sample table) {
    var values = new ColumnValues(table, table.titles());
    return values.areEnough()
        && columns(table)
            .filter(values::isClock)
            .anyMatch(clock -> columns(table).anyMatch(i -> i != clock && values.returns(i)));
  }

  private boolean linesRepeat() {
    return new ColumnValues(lines, 0).repeats(0);
  }

  private static IntStream columns(Sample table) {
    return IntStream.range(0, Math.min(table.width(), MAX_COLUMNS));
  }
}
