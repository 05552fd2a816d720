package org.clockhand.model.trace;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.detect.TableDetector;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.log.NdndumpLines;
import org.clockhand.model.trace.log.SquidLines;
import org.clockhand.model.trace.log.TwitterLines;
import org.clockhand.model.trace.log.WebLogLines;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.DineroLines;
import org.clockhand.model.trace.text.OpLines;
import org.jspecify.annotations.Nullable;

/** Works out a trace's format from its first bytes. Where they leave a doubt, it asks the user. */
final class FormatDetector {
  private static final Pattern JSON_LINE = Pattern.compile("\\{\\s*\"");
  private static final Pattern DOCUMENT =
      Pattern.compile("[{\\[]$|\\[\\s*\\{|\\{\\s*\"|<[!?]|<html|\\{\\\\rtf|\\(lp\\d");

  private final TraceInput input;
  private final TraceOptions options;
  private final Sample lines;
  private final TableDetector tables;

  private FormatDetector(TraceInput input) {
    this.input = input;
    options = input.options();
    lines = new Sample(input, Separator.NONE);
    tables = new TableDetector(input, lines);
  }

  static TraceLayout layout(TraceInput input) {
    TraceFormat binary = new BinaryDetector(input).format();
    if (binary != null) {
      refuseKeyColumn(input, binary);
      return TraceLayout.binary(binary);
    }
    input.decodeText();
    return new FormatDetector(input).textLayout();
  }

  private TraceLayout textLayout() {
    TraceFormat given = OpLines.isMarked(input) ? TraceFormat.OPS : options.format();
    if (given != null && !given.hasColumns()) {
      return fixed(given);
    }
    if (given == null && options.keyColumn() == null && isPlainNumbers()) {
      return TraceLayout.of(TraceFormat.TEXT, lines, List.of(), TraceFormat.TEXT.roles(), 0);
    }
    if (given == TraceFormat.JSONL || (given == null && isJsonLines())) {
      return tables.jsonLines();
    }
    refuseDocuments();
    // Semicolons and commas in its fields would make a table of it.
    List<Sample> splits =
        lines.mostly(WebLogLines::matches)
            ? List.of(new Sample(input, Separator.SPACES))
            : tables.tables();
    for (Sample table : splits) {
      TraceLayout layout = tables.withTellingHeader(table);
      if (layout != null) {
        return layout;
      }
    }
    boolean asTable = given != null || options.keyColumn() != null || options.chunkBytes() != null;
    for (Sample table : asTable ? List.<Sample>of() : splits) {
      TraceFormat log = knownLog(table);
      if (log != null) {
        return fixed(log);
      }
    }
    return splits.isEmpty() ? tables.oneColumn() : tables.withoutTellingHeader(splits.get(0));
  }

  private TraceLayout fixed(TraceFormat format) {
    refuseKeyColumn(input, format);
    var sample = new Sample(input, format.separator());
    int titles =
        switch (format) {
          case TEXT, OPS, NDNDUMP -> 0;
          case WEB_LOG -> rowsBefore(sample, WebLogLines::matches);
          case DINERO -> rowsBefore(sample, DineroLines::hasLabel);
          default -> sample.titles();
        };
    tables.warnOfTitles(sample, titles);
    ColumnRoles roles = format == TraceFormat.NDNDUMP ? NdndumpLines.roles(sample) : format.roles();
    return TraceLayout.of(format, sample, List.of(), roles, titles);
  }

  /** How many titles stand above the first row that is a {@code request}, if that is near. */
  private static int rowsBefore(Sample sample, Predicate<Row> request) {
    return IntStream.range(0, Math.min(sample.rows().size(), Sample.MAX_TOP_ROWS))
        .filter(at -> request.test(sample.rows().get(at)))
        .findFirst()
        .orElse(0);
  }

  private static void refuseKeyColumn(TraceInput input, TraceFormat format) {
    if (input.options().keyColumn() != null) {
      throw TraceStream.noColumns(input, format, TraceFlag.KEY_COLUMN);
    }
  }

  /** The commonest kind of trace is spared the search for titles and separators. */
  private boolean isPlainNumbers() {
    return lines.rows().stream().allMatch(row -> row.text().chars().allMatch(Bytes::isDigit));
  }

  /** An array on a single line makes it a document, and no row. */
  private boolean isJsonLines() {
    List<Row> rows = lines.rows();
    return !rows.isEmpty()
        && JSON_LINE.matcher(rows.get(0).text()).lookingAt()
        && rows.get(0).text().endsWith("}")
        && (rows.size() > 1 || !rows.get(0).text().contains("["));
  }

  /** Error pages and JSON would pass for lists of names. */
  private void refuseDocuments() {
    String first = lines.rows().isEmpty() ? "" : lines.rows().get(0).text();
    if (DOCUMENT.matcher(first).lookingAt()) {
      throw input.error(
          ("looks like JSON, XML or another document: it starts with %s. Save it with one key, one row"
                  + " of CSV or one JSON object on each line.")
              .formatted(Bytes.excerpt(first)));
    }
  }

  private @Nullable TraceFormat knownLog(Sample table) {
    if (table.separator().equals(Separator.COMMA) && table.mostly(TwitterLines::matches)) {
      return TraceFormat.TWITTER;
    }
    if (!table.separator().equals(Separator.SPACES)) {
      return null;
    }
    if (lines.mostly(WebLogLines::matches)) {
      return TraceFormat.WEB_LOG;
    }
    if (table.mostly(SquidLines::matches)) {
      return TraceFormat.SQUID;
    }
    if (NdndumpLines.matches(table.rows())) {
      return TraceFormat.NDNDUMP;
    }
    if (table.mostly(AddressLines::matches)) {
      return TraceFormat.ADDRESS;
    }
    boolean dinero =
        input.fileName().matches(".*\\.din(\\.\\w+)?") || DineroLines.matches(table.rows());
    return dinero ? TraceFormat.DINERO : null;
  }
}
