package org.clockhand.model.trace.detect;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;

/** Counts the rows at the top that are plainly not data: titles, and headers of unknown names. */
public final class Titles {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ ()-]*|");
  private static final int LENGTH_OF_A_HASH = 8;

  private Titles() {}

  public static int of(Sample sample) {
    List<Row> rows = sample.rows();
    int count = 0;
    while (count < Math.min(Sample.MAX_TOP_ROWS, rows.size() - 2) && isTitle(sample, count)) {
      count++;
    }
    return count;
  }

  /** The same, up to a header that stands above words, where no number gives it away. */
  static int withHeader(Sample sample) {
    int titles = of(sample);
    for (int at = titles; at < Math.min(Sample.MAX_TOP_ROWS, sample.rows().size()); at++) {
      Row row = sample.rows().get(at);
      List<Row> below = sample.from(at + 1);
      // Further down it takes both a common name and its look.
      BiPredicate<String, List<String>> isName =
          at == 0
              ? Titles::standsOut
              : (name, values) -> ColumnNames.isCommon(name) && lacksATrait(name, values);
      if (sample.recurs(row)) {
        break;
      }
      if ((at == titles && numbersItsColumns(row, below))
          || (IntStream.range(0, row.used())
                  .anyMatch(
                      i ->
                          isName.test(
                              row.field(i), below.stream().map(each -> each.field(i)).toList()))
              && hasOnlyNames(sample, at))) {
        return at + 1;
      }
    }
    return titles;
  }

  /** Whether the row has only names that never come again. */
  static boolean hasOnlyNames(Sample sample, int at) {
    Row row = sample.rows().get(at);
    var below = new ColumnValues(sample, at + 1);
    return row.fields().stream().allMatch(NAME.asMatchPredicate().or(ColumnNames::isCommon))
        && IntStream.range(0, row.used()).noneMatch(i -> below.contains(i, row.field(i)));
  }

  /** Whether the row has words where all the rows well below it have numbers or URIs. */
  private static boolean isTitle(Sample sample, int at) {
    Row row = sample.rows().get(at);
    int width = sample.width();
    List<Row> below = sample.from(Math.max(at + 1, sample.rows().size() - sample.body().size()));
    IntPredicate differs = i -> differs(row.shape(i), Sample.shape(below, i));
    boolean hasData = row.fits(width) && row.shapes().contains(Shape.NUMBER);
    return row.shape(0) != Shape.NUMBER
        && !sample.recurs(row)
        && IntStream.range(0, hasData ? 1 : width).anyMatch(differs);
  }

  private static boolean differs(Shape own, Shape usual) {
    return usual.isValue() ? !own.isValue() : usual == Shape.WORD && own == Shape.PHRASE;
  }

  /** pandas names columns 0, 1, 2 if nobody else did, and its column of row numbers not at all. */
  private static boolean numbersItsColumns(Row row, List<Row> below) {
    int first = row.field(0).isEmpty() ? 1 : 0;
    return below.size() > 2
        && IntStream.range(first, row.used()).allMatch(i -> row.field(i).equals("" + (i - first)))
        && (first == 1
            ? below.get(0).field(0).equals("0")
            : IntStream.range(0, row.used())
                .anyMatch(i -> below.stream().noneMatch(each -> each.shape(i) == Shape.NUMBER)));
  }

  private static boolean standsOut(String name, List<String> values) {
    return (ColumnNames.isCommon(name) && values.stream().noneMatch(ColumnNames::isCommon))
        || (!name.isEmpty() && lacksATrait(name, values));
  }

  /** Keys often have digits, marks or one length, and the names of columns seldom. */
  private static boolean lacksATrait(String name, List<String> values) {
    int length = values.isEmpty() ? 0 : values.get(0).length();
    Predicate<String> isHash = value -> length >= LENGTH_OF_A_HASH && value.length() == length;
    return values.size() > 2
        && Stream.of(
                isHash,
                Pattern.compile("\\d").asPredicate(),
                Pattern.compile("[./:@]").asPredicate())
            .filter(trait -> !trait.test(name))
            .anyMatch(trait -> 10 * values.stream().filter(trait).count() >= 9L * values.size());
  }
}
