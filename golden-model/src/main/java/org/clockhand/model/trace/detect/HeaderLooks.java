package org.clockhand.model.trace.detect;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;

/** Recognises a header above rows of words, where no number and no telling name gives it away. */
final class HeaderLooks {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ ()-]*|");
  private static final int ENOUGH_ROWS = 3;
  private static final int LENGTH_OF_A_HASH = 8;

  /** What keys often have, and the names of columns seldom. */
  private static final List<Predicate<String>> TRAITS =
      List.of(Pattern.compile("\\d").asPredicate(), Pattern.compile("[./:@]").asPredicate());

  private HeaderLooks() {}

  /** Whether the row has names that never come again, and one is common or unlike its column. */
  static boolean isHeader(Sample sample, int at) {
    return at < sample.rows().size()
        && IntStream.range(0, sample.rows().get(at).used())
            .anyMatch(column -> standsOut(sample, at, column))
        && mayBeHeader(sample, at);
  }

  /** Whether the row has only names that never come again. */
  static boolean mayBeHeader(Sample sample, int at) {
    Row row = sample.rows().get(at);
    var below = new ColumnValues(sample, at + 1);
    return row.fields().stream().allMatch(NAME.asMatchPredicate())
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
