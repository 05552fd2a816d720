package org.clockhand.model.trace.detect;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;

/** Recognises a header above rows of words, where no number and no telling name gives it away. */
final class WordHeaders {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ ()-]*|");
  private static final int ENOUGH_ROWS = 3;
  private static final int LENGTH_OF_A_HASH = 8;

  /** What keys often have, and the names of columns seldom. */
  private static final List<Predicate<String>> TRAITS =
      List.of(Pattern.compile("\\d").asPredicate(), Pattern.compile("[./:@]").asPredicate());

  private WordHeaders() {}

  /** Whether the row has names that never come again, and one is common or unlike its column. */
  static boolean isHeader(Sample sample, int at) {
    if (at >= sample.rows().size()) {
      return false;
    }
    return numbersItsColumns(sample, at)
        || (IntStream.range(0, sample.rows().get(at).used())
                .anyMatch(column -> standsOut(sample, at, column))
            && mayBeHeader(sample, at));
  }

  /** The same for a single column below titles, where it takes both a common name and its look. */
  static boolean isHeaderBelowTitles(Sample lines, int at) {
    String name = lines.rows().get(at).field(0);
    return ColumnNames.isCommon(name)
        && lacksATrait(name, lines.from(at + 1).stream().map(row -> row.field(0)).toList())
        && lines.rows().subList(0, at + 1).stream().noneMatch(lines::recurs);
  }

  /** pandas names columns 0, 1, 2 if nobody else did, and its column of row numbers not at all. */
  private static boolean numbersItsColumns(Sample sample, int at) {
    List<String> names = sample.rows().get(at).names();
    List<Row> below = sample.from(at + 1);
    int unnamed = names.indexOf("0");
    if (unnamed < 0
        || below.size() < ENOUGH_ROWS
        || !IntStream.range(unnamed, names.size())
            .allMatch(i -> names.get(i).equals(String.valueOf(i - unnamed)))) {
      return false;
    }
    return unnamed == 0
        ? IntStream.range(0, names.size())
            .anyMatch(i -> below.stream().noneMatch(row -> row.shape(i) == Shape.NUMBER))
        : unnamed == 1 && names.get(0).isEmpty() && below.get(0).field(0).equals("0");
  }

  /** Whether the row has only names that never come again. */
  static boolean mayBeHeader(Sample sample, int at) {
    Row row = sample.rows().get(at);
    var below = new ColumnValues(sample, at + 1);
    return row.fields().stream().allMatch(NAME.asMatchPredicate().or(ColumnNames::isCommon))
        && IntStream.range(0, row.used()).noneMatch(i -> below.contains(i, row.field(i)));
  }

  private static boolean standsOut(Sample sample, int at, int column) {
    String name = sample.rows().get(at).field(column);
    List<String> values = sample.from(at + 1).stream().map(row -> row.field(column)).toList();
    if (ColumnNames.isCommon(name)) {
      return values.stream().noneMatch(ColumnNames::isCommon) || lacksATrait(name, values);
    }
    return !name.isEmpty() && lacksATrait(name, values);
  }

  private static boolean lacksATrait(String name, List<String> values) {
    if (values.size() < ENOUGH_ROWS) {
      return false;
    }
    int length = values.get(0).length();
    Predicate<String> isHash = value -> length >= LENGTH_OF_A_HASH && value.length() == length;
    return Stream.concat(TRAITS.stream(), Stream.of(isHash))
        .filter(trait -> !trait.test(name))
        .anyMatch(trait -> 10 * values.stream().filter(trait).count() >= 9L * values.size());
  }
}
