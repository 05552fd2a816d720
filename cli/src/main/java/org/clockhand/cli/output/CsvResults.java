package org.clockhand.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.clockhand.model.spec.InputException;
import org.jspecify.annotations.Nullable;

/** Results as CSV, below a header. */
public final class CsvResults {
  private static final CSVFormat PLAIN = CSVFormat.DEFAULT;

  /** Where a spreadsheet splits at semicolons or tabs, a formula could start after a bare one. */
  private static final CSVFormat QUOTED = PLAIN.builder().setQuoteMode(QuoteMode.ALL).get();

  private CsvResults() {}

  /** {@code cell} gives the text for each name and each value. */
  public static String render(List<Row> rows, Function<@Nullable Object, String> cell) {
    List<String> fields = Row.fieldsOf(rows);
    var text = new StringBuilder();
    try {
      print(fields.stream().map(cell).toList(), text);
      for (Row row : rows) {
        print(fields.stream().map(row::get).map(cell).toList(), text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void print(List<String> cells, StringBuilder text) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      (cell.contains(";") || cell.contains("\t") ? QUOTED : PLAIN).print(cell, text, i == 0);
    }
    text.append('\n');
  }

  /** Every value is the text of its cell. */
  public static List<Row> parse(String name, String text) {
    List<List<String>> records = records(name, text);
    List<Row> rows = new ArrayList<>();
    for (int i = 1; i < records.size(); i++) {
      List<String> fields = records.get(0);
      List<String> cells = records.get(i);
      if (cells.size() != fields.size()) {
        throw new InputException(
            "%s is cut off or damaged: result %d has %d of %d fields. Make it again with --csv."
                .formatted(name, i, cells.size(), fields.size()));
      }
      var row = new Row();
      IntStream.range(0, cells.size()).forEach(at -> row.put(fields.get(at), cells.get(at)));
      rows.add(row);
    }
    return rows;
  }

  /** Leaves out blank records. */
  private static List<List<String>> records(String name, String text) {
    try (CSVParser parser = CSVParser.parse(text, PLAIN)) {
      return parser.stream()
          .map(CSVRecord::toList)
          .filter(cells -> !cells.stream().allMatch(String::isBlank))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          name + " is cut off, or is not CSV: its quotes do not pair. Make it again with --csv.",
          e);
    }
  }
}
