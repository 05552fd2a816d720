package org.clockhand.model.trace.detect;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;

/**
 * Finds a table whose separator is none of the usual ones. Keys such as {@code user:12:photo} have
 * such marks in them too, so the fields must behave like columns.
 */
record RareSeparators(TraceInput input, Sample lines) {
  /** An arrow, or a run of one mark. */
  private static final Pattern MARK =
      Pattern.compile("[-=]>|([^\\p{L}\\p{N}\\p{M}\\s\",;|\\ufffd])\\1{0,7}");

  /** Floats, and IPv4, IPv6 and Ethernet addresses, whose marks are their own. */
  private static final Pattern ONE_THING =
      Pattern.compile(
          "(?i)-?\\d\\.\\d+e[-+]\\d+|\\d{1,3}(\\.\\d{1,3}){3}(:\\d+)?|([\\da-f]{2}[:-]){5}..|([\\da-f]+:){7}[\\da-f]+"
              + "|[\\da-f]{4}(:[\\da-f]{1,4}){0,6}:(:[\\da-f]{1,4}){1,6}");

  /** Marks that part columns only if {@code --separator} says so. */
  private static final String IN_WORDS = "[-_./=%?\\\\]|//";

  /** Marks that whole names often have too, so that it takes more to make a table of them. */
  private static final String IN_NAMES = "[:&@#+]";

  private static final int MAX_CANDIDATES = 8;
  private static final int MAX_COLUMNS = 16;

  /** The tables that the lines plainly are, the most likely first. */
  Stream<Sample> tables() {
    return splits()
        .filter(table -> !isMark(table, IN_WORDS) && (hasHeader(table) || hasColumns(table)));
  }

  private boolean hasColumns(Sample table) {
    String key = input.options().flags().getOrDefault(TraceFlag.KEY_COLUMN, "");
    boolean numbered = key.matches("[0-9, ]+") && !key.equals("1");
    boolean inNames = isMark(table, IN_NAMES);
    boolean manyVary = table.width() > 2 && !inNames && !areUris() && variesTwice(table);
    return manyVary || (!(inNames && areUris()) && (numbered || onlyPiecesRepeat(table)));
  }

  /** For lines that are read whole, though they might be rows as well as names. */
  void warnOfPossibleColumns() {
    for (Sample table : splits().filter(this::mayHaveColumns).limit(1).toList()) {
      input.warn(
          "has lines such as %s, which are read whole as names. If '%s' parts columns,"
              + " pass it as --separator, with --key-column; if not, --format text.",
          table.rows().get(Titles.of(table)), table.separator().symbol());
    }
  }

  private boolean mayHaveColumns(Sample table) {
    boolean inQuery = isMark(table, "&") && lines.mostly(row -> row.text().contains("?"));
    boolean inWords = inQuery || isMark(table, IN_WORDS);
    boolean isMail = isMark(table, "@") && table.width() == 2;
    boolean varies =
        !areUris() && !inWords && !isMail && table.rows().size() > 4 && variesTwice(table);
    return varies || hasHeader(table) || (!(areUris() && inWords) && onlyPiecesRepeat(table));
  }

  private boolean areUris() {
    return lines.mostly(row -> row.text().matches("(?is)(/|ndn:/|[a-z]+://).*"));
  }

  private static boolean isMark(Sample table, String marks) {
    return table.separator().symbol().matches(marks);
  }

  private Stream<Sample> splits() {
    return lines.rows().stream()
        .filter(row -> !ONE_THING.matcher(row.text()).matches())
        .flatMap(row -> MARK.matcher(row.text()).results().map(mark -> mark.group()))
        .distinct()
        .filter(mark -> lines.mostly(row -> row.text().contains(mark)))
        .sorted(Comparator.comparing(mark -> mark.matches(IN_WORDS) ? 0 : -mark.length()))
        .limit(MAX_CANDIDATES)
        .map(mark -> new Sample(input, Separator.of(mark)))
        .filter(Sample::isTable);
  }

  /** Whether the first field varies, unlike the prefix of a name, and another does too. */
  private static boolean variesTwice(Sample table) {
    List<Row> rows = table.from(Titles.of(table));
    IntPredicate varies = i -> rows.stream().map(row -> row.field(i)).distinct().count() > 1;
    return table.isEven() && varies.test(0) && columns(table).skip(1).anyMatch(varies);
  }

  /** Whether no line comes twice though a field does, as when the rows have times. */
  private boolean onlyPiecesRepeat(Sample table) {
    var values = new ColumnValues(table, Titles.of(table));
    return values.areEnough()
        && !new ColumnValues(lines, 0).repeats(0)
        && columns(table).anyMatch(values::returns);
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

  private static IntStream columns(Sample table) {
    return IntStream.range(0, Math.min(table.width(), MAX_COLUMNS));
  }
}
