package org.clockhand.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.clockhand.model.spec.InputException;

/** Records of texts as CSV, with every cell as it is given. */
public final class CsvResults {
  private static final CSVFormat PLAIN = CSVFormat.DEFAULT;

  /** Where a spreadsheet splits at semicolons or tabs, a formula could start after a bare one. */
  private static final CSVFormat QUOTED = PLAIN.builder().setQuoteMode(QuoteMode.ALL).get();

  private CsvResults() {}

  public static String render(List<List<String>> records) {
    var text = new StringBuilder();
    try {
      for (List<String> cells : records) {
        for (int i = 0; i < cells.size(); i++) {
          String cell = cells.get(i);
          (cell.contains(";") || cell.contains("\t") ? QUOTED : PLAIN).print(cell, text, i == 0);
        }
        text.append('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Leaves out blank records. */
  public static List<List<String>> parse(String name, String text) {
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
