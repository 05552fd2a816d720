package org.clockhand.model.trace;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.binary.OracleGeneral;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.log.SquidLines;
import org.clockhand.model.trace.log.TwitterLines;
import org.clockhand.model.trace.table.Columns;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.OpLines;
import org.jspecify.annotations.Nullable;

/** Works out a trace's layout from its first bytes. Where they leave a doubt, it asks the user. */
final class FormatDetector {
  /** In order of trust: commas and spaces also occur inside the fields of the others. */
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.BAR, Separator.SPACES);

  private final TraceInput input;
  private final @Nullable TraceFormat given;
  private final boolean columnGiven;
  private final Columns columns;

  FormatDetector(TraceInput input) {
    this.input = input;
    this.given = input.options().format();
    this.columnGiven = input.options().keyColumn() != null;
    this.columns = new Columns(input);
  }

  Layout layout() {
    if (given != null && given.isBinary()) {
      return fixed(given, 1);
    }
    if (given == null && !input.isText() && OracleGeneral.matches(input)) {
      return fixed(TraceFormat.ORACLE_GENERAL, 1);
    }
    input.decodeText();
    if (OpLines.isMarked(input)) {
      return fixed(TraceFormat.OPS, new Sample(input, Separator.NONE).lineOf(0));
    }
    if (given != null && !given.isTable()) {
      var sample = new Sample(input, given.separator());
      return fixed(given, given == TraceFormat.TEXT ? sample.lineOf(0) : belowTitles(sample));
    }
    var lines = new Sample(input, Separator.NONE);
    refuseDocuments(lines);
    List<Sample> tables =
        SEPARATORS.stream()
            .filter(separator -> lines.mostly(row -> separator.occursIn(row.text())))
            .map(separator -> new Sample(input, separator))
            .filter(Sample::isTable)
            .toList();
    for (Sample table : tables) {
      Layout layout = withTellingHeader(table);
      if (layout != null) {
        return layout;
      }
    }
    for (Sample table : given == null && !columnGiven ? tables : List.<Sample>of()) {
      TraceFormat log = knownLog(table);
      if (log != null) {
        return fixed(log, belowTitles(table));
      }
    }
    return tables.isEmpty() ? oneColumn(lines) : withoutTellingHeader(tables.get(0));
  }

  private Layout fixed(TraceFormat format, long firstLine) {
    if (columnGiven) {
      throw input.error(
          "is read as %s, which has no columns to choose from. Leave --key-column out."
              .formatted(format));
    }
    return format.fixedLayout(firstLine);
  }

  /** Error pages and JSON would pass for lists of names. */
  private void refuseDocuments(Sample lines) {
    String first = lines.rows().isEmpty() ? "" : lines.rows().get(0).text();
    if (first.equals("{")
        || first.equals("[")
        || Stream.of("{\"", "[{", "<!", "<?", "<html").anyMatch(first::startsWith)) {
      throw input.error(
          "looks like JSON, XML or a web page: it starts with %s. Save the keys one a line, or as CSV."
              .formatted(Bytes.excerpt(first)));
    }
  }

  private static @Nullable TraceFormat knownLog(Sample table) {
    if (table.separator() == Separator.COMMA
        && table.mostly(row -> TwitterLines.matches(row.fields()))) {
      return TraceFormat.TWITTER;
    }
    if (table.separator() == Separator.SPACES
        && table.mostly(row -> SquidLines.matches(row.fields()))) {
      return TraceFormat.SQUID;
    }
    boolean address =
        table.separator() == Separator.SPACES
            && table.mostly(row -> AddressLines.matches(row.fields()));
    return address ? TraceFormat.ADDRESS : null;
  }

  private Layout oneColumn(Sample lines) {
    List<Row> rows = lines.rows();
    int titles = lines.titles();
    // The header is the last title or, above keys that are words too, the row after it.
    for (int at = titles; at >= Math.max(0, titles - 1); at--) {
      if (at < rows.size() && isLoneHeader(lines, at)) {
        columns.choose(rows.get(at).fields(), true);
        return new Layout(
            TraceFormat.TEXT,
            Separator.NONE,
            rows.get(at).fields(),
            1,
            0,
            Layout.ABSENT,
            Layout.ABSENT,
            lines.lineOf(at + 1),
            false);
      }
    }
    if (columnGiven && !rows.isEmpty()) {
      columns.choose(rows.get(0).fields(), false);
    }
    return TraceFormat.TEXT.fixedLayout(belowTitles(lines));
  }

  private boolean isLoneHeader(Sample lines, int at) {
    List<Row> rows = lines.rows();
    Row row = rows.get(at);
    boolean amongWords = at + 1 < rows.size() && rows.get(at + 1).shape(0) == Shape.WORD;

    return row.shape(0) != Shape.URI
        && columns.isNamedIn(row.fields())
        && !(amongWords && lines.recurs(row));
  }

  /** The layout if a row at the top, or the comment above them, names a key column. */
  private @Nullable Layout withTellingHeader(Sample table) {
    List<Row> rows = table.rows();
    for (int at = 0; at < Math.min(rows.size(), Sample.MAX_TOP_ROWS); at++) {
      Row row = rows.get(at);
      List<Row> below = rows.subList(at + 1, rows.size());
      if (isHeader(row.fields().subList(0, row.used()), below)
          && rows.subList(0, at).stream().noneMatch(above -> looksLike(above, below))) {
        return table(table, row.fields().subList(0, row.used()), at + 1);
      }
    }
    return isHeader(table.lastComment(), rows) ? table(table, table.lastComment(), 0) : null;
  }

  private boolean isHeader(List<String> names, List<Row> below) {
    return columns.isNamedIn(names)
        && names.stream().map(Shape::of).noneMatch(s -> s == Shape.NUMBER || s == Shape.URI)
        && (below.isEmpty()
            || below.get(0).fits(names.size())
            || Sample.most(below, row -> row.fits(names.size())))
        // A title may have the right words too; the header is the row that data follows.
        && (below.size() < 2
            || !columns.isNamedIn(below.get(0).fields())
            || looksLike(below.get(0), below.subList(1, below.size())));
  }

  private static boolean looksLike(Row row, List<Row> data) {
    return !data.isEmpty() && row.shapes().equals(data.get(0).shapes());
  }

  private Layout withoutTellingHeader(Sample table) {
    int titles = table.titles();
    List<Row> rows = table.rows();
    if (titles > 0 && rows.get(titles - 1).fits(table.width()) && rows.get(titles - 1).used() > 1) {
      Row header = rows.get(titles - 1);
      return table(table, header.fields().subList(0, header.used()), titles);
    }
    belowTitles(table);
    return table(table, List.of(), titles);
  }

  private Layout table(Sample table, List<String> header, int firstRow) {
    List<Row> data = table.rows().subList(firstRow, table.rows().size());
    int width = header.isEmpty() ? table.width() : header.size();
    List<String> first =
        header.isEmpty()
            ? data.stream().filter(row -> row.fits(width)).findFirst().orElse(data.get(0)).fields()
            : header;
    List<Integer> filled =
        IntStream.range(0, width)
            .filter(column -> data.stream().anyMatch(row -> row.shape(column) != Shape.EMPTY))
            .boxed()
            .toList();
    int column =
        filled.size() == 1 && !columnGiven && !columns.isNamedIn(header)
            ? filled.get(0)
            : columns.choose(first, !header.isEmpty());
    TraceFormat format = table.separator() == Separator.TAB ? TraceFormat.TSV : TraceFormat.CSV;
    if (column < header.size()
        && Columns.WIKIPEDIA_NAMES.contains(Columns.plain(header.get(column)))) {
      format = TraceFormat.WIKIPEDIA;
    }
    int chunk = columns.chunk(first, !header.isEmpty(), column);
    int time = columns.time(first, !header.isEmpty());
    boolean numericStart =
        data.size() > 2
            && data.stream().limit(data.size() - 1).allMatch(row -> row.shape(0) == Shape.NUMBER);
    return new Layout(
        format,
        table.separator(),
        header,
        Math.max(width, Math.max(column, Math.max(chunk, time)) + 1),
        column,
        chunk,
        time,
        table.lineOf(firstRow),
        numericStart);
  }

  /** The first line of data. Rows are skipped here on their looks alone, so the user is told. */
  private long belowTitles(Sample sample) {
    int titles = sample.titles();
    if (titles > 0) {
      input.warn(
          "starts with %s, which is not like its requests. They are read from line %d on."
              .formatted(Bytes.excerpt(sample.rows().get(0).text()), sample.lineOf(titles)));
    }
    return sample.lineOf(titles);
  }
}
