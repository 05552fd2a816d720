package org.clockhand.model.trace.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.table.JsonFields;
import org.clockhand.model.trace.text.OpLines;
import org.jspecify.annotations.Nullable;

/** Works out the layout of a text that is a table, a single column or JSON lines. */
public final class TableDetector {
  /** In order of trust: commas and spaces also occur inside the fields of the others. */
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.BAR, Separator.SPACES);

  private final TraceInput input;
  private final Sample lines;

  /** {@code lines} has each line as one field. */
  public TableDetector(TraceInput input, Sample lines) {
    this.input = input;
    this.lines = lines;
  }

  /** The ways to split the lines, the most likely first. */
  public List<Sample> tables() {
    List<Sample> usual =
        SEPARATORS.stream()
            .filter(separator -> lines.mostly(row -> separator.occursIn(row.text())))
            .map(separator -> new Sample(input, separator))
            .filter(Sample::isTable)
            .toList();
    if (!usual.isEmpty() && usual.get(0).isEven()) {
      return usual;
    }

    var rare = new RareSeparators(input, lines);
    Optional<Sample> table =
        usual.isEmpty() ? rare.table().or(this::sparseTable) : rare.plainerTable();
    return Stream.concat(table.stream(), usual.stream()).toList();
  }

  /** A table in which most rows end after the key. Only a header or the user can tell of it. */
  private Optional<Sample> sparseTable() {
    String given = input.options().keyColumn();
    boolean numbered = given != null && given.matches("\\d+");
    return SEPARATORS.stream()
        .filter(separator -> lines.rows().stream().anyMatch(row -> separator.occursIn(row.text())))
        .map(separator -> new Sample(input, separator))
        .filter(table -> table.rows().stream().filter(row -> row.used() > 1).count() > 1)
        .filter(table -> numbered || startsWithNames(table))
        .findFirst();
  }

  /** A lone header may have spaces in it. */
  private boolean startsWithNames(Sample table) {
    Row first = table.rows().get(0);
    return first.used() > 1 && tells(first.fields()) && !table.separator().equals(Separator.SPACES);
  }

  public TraceLayout jsonLines() {
    Map<String, Integer> paths = new LinkedHashMap<>();
    var sample = new Sample(input, Separator.NONE, reader -> JsonFields.learning(reader, paths));
    if (paths.isEmpty()) {
      throw input.error("has no JSON object with a string or a number in it. Check the file.");
    }
    List<String> header = List.copyOf(paths.keySet());
    ColumnRoles roles = new Columns(input, new ColumnValues(sample, 0), header).roles("");
    return TraceLayout.of(TraceFormat.JSONL, sample, header, roles, 0);
  }

  public TraceLayout oneColumn() {
    List<Row> rows = lines.rows();
    int titles = lines.titles();
    // The header is the last title or, above keys that are words too, the row after it.
    for (int at = titles; at >= Math.max(0, titles - 1); at--) {
      if (at < rows.size() && isLoneHeader(at)) {
        return oneColumn(rows.get(at).fields(), at + 1);
      }
    }
    if (titles == 0 && WordHeaders.isHeader(lines, 0)) {
      TraceLayout layout = oneColumn(rows.get(0).fields(), 1);
      warnOfHeader(layout, " If it is a key, pass --format text.");
      return layout;
    }
    for (int at = 1; at < Math.min(rows.size(), Sample.MAX_TOP_ROWS); at++) {
      if (WordHeaders.isHeaderBelowTitles(lines, at)) {
        warnOfTitles(lines, at + 1);
        return oneColumn(rows.get(at).fields(), at + 1);
      }
    }
    if (titles > 0
        && ColumnNames.SURE_TIMES.contains(ColumnNames.plain(rows.get(titles - 1).text()))) {
      return oneColumn(rows.get(titles - 1).fields(), titles);
    }
    TraceLayout layout = oneColumn(List.of(), titles);
    warnOfTitles(lines, titles);
    new RareSeparators(input, lines).warnOfPossibleColumns();
    boolean namedAsTable = input.fileName().matches(".*\\.[ct]sv(\\.\\w+)?");
    if (namedAsTable && titles == 0 && rows.size() > 1 && mayHideAHeader(lines)) {
      warnOfFirstRow(lines);
    }
    return layout;
  }

  private TraceLayout oneColumn(List<String> header, int firstRow) {
    if (firstRow < lines.rows().size()) {
      // Only to refuse a column that is not there, or is not one of keys.
      new Columns(input, new ColumnValues(lines, firstRow), header).roles("");
    }
    return TraceLayout.of(
        TraceFormat.TEXT, lines, header, ColumnRoles.of(0, ColumnRoles.ABSENT), firstRow);
  }

  private boolean isLoneHeader(int at) {
    List<Row> rows = lines.rows();
    Row row = rows.get(at);
    boolean amongWords = at + 1 < rows.size() && rows.get(at + 1).shape(0) == Shape.WORD;
    return row.shape(0) != Shape.URI && tells(row.fields()) && !(amongWords && lines.recurs(row));
  }

  private boolean tells(List<String> fields) {
    return ColumnNames.tellOfAHeader(fields, input.options());
  }

  /** The layout if a row at the top, or the comment above them, names a key column. */
  public @Nullable TraceLayout withTellingHeader(Sample table) {
    List<Row> rows = table.rows();
    for (int at = 0; at < Math.min(rows.size(), Sample.MAX_TOP_ROWS); at++) {
      Row row = rows.get(at);
      List<Row> below = table.from(at + 1);
      if (isHeader(row.names(), below)
          && rows.subList(0, at).stream().noneMatch(above -> looksLike(above, below))) {
        return table(table, row.names(), at + 1);
      }
    }
    return isHeader(table.lastComment(), rows) ? table(table, table.lastComment(), 0) : null;
  }

  private boolean isHeader(List<String> names, List<Row> below) {
    return tells(names)
        && names.stream().map(Shape::of).noneMatch(s -> s == Shape.NUMBER || s == Shape.URI)
        && (below.isEmpty()
            || below.get(0).fits(names.size())
            || Sample.most(below, row -> row.fits(names.size()))
            || isRagged(names.size(), below))
        // A title may have the right words too; the header is the row that data follows.
        && (below.size() < 2
            || !tells(below.get(0).fields())
            || looksLike(below.get(0), below.subList(1, below.size())));
  }

  /** Whether the rows are data, of which only some have all the columns. */
  private static boolean isRagged(int width, List<Row> rows) {
    return rows.stream().filter(row -> row.fits(width)).count() > 1;
  }

  private static boolean looksLike(Row row, List<Row> data) {
    return !data.isEmpty() && row.shapes().equals(data.get(0).shapes());
  }

  public TraceLayout withoutTellingHeader(Sample table) {
    int titles = table.titles();
    List<Row> rows = table.rows();
    if (titles > 0 && rows.get(titles - 1).fits(table.width()) && rows.get(titles - 1).used() > 1) {
      return table(table, rows.get(titles - 1).names(), titles);
    }
    if (titles == 0 && WordHeaders.isHeader(table, 0)) {
      TraceLayout layout = table(table, rows.get(0).names(), 1);
      warnOfHeader(layout, " If it is a request, put a header above it.");
      return layout;
    }
    TraceLayout layout = table(table, List.of(), titles);
    warnOfTitles(table, titles);
    if (titles == 0 && mayHideAHeader(table)) {
      warnOfFirstRow(table);
    }
    return layout;
  }

  private TraceLayout table(Sample table, List<String> header, int firstRow) {
    var values = new ColumnValues(table, firstRow);
    ColumnRoles roles =
        new Columns(input, values, header).roles(header.isEmpty() ? formats(table) : "");
    boolean wikipedia =
        roles.keys().stream()
            .filter(column -> column < header.size())
            .anyMatch(
                column -> ColumnNames.WIKIPEDIA.contains(ColumnNames.plain(header.get(column))));
    TraceFormat plain = table.separator().equals(Separator.TAB) ? TraceFormat.TSV : TraceFormat.CSV;
    return TraceLayout.of(
        wikipedia ? TraceFormat.WIKIPEDIA : plain, table, header, roles, firstRow);
  }

  /** The formats that a table without a header may have, as the end of a sentence. */
  private static String formats(Sample table) {
    if (table.mostly(row -> OpLines.isWord(row.field(0)))) {
      return "; or, for --format ops, start it with the line '%s'"
          .formatted(OpLines.firstLine(false));
    }
    if (table.separator().equals(Separator.SPACES)
        && table.mostly(row -> row.shape(0) == Shape.NUMBER && row.shape(1) == Shape.NUMBER)) {
      return "; or the --format that it has, such as arc, lrb or dinero";
    }
    return new ColumnValues(table, 0).anyRowRepeats()
            || RareSeparators.occursInNames(table.separator())
        ? "; or --format text if each whole line is one key"
        : "";
  }

  /** Whether the first row, which is read as a request, has only words that never come again. */
  private static boolean mayHideAHeader(Sample sample) {
    return sample.rows().get(0).text().chars().noneMatch(Bytes::isDigit)
        && new ColumnValues(sample, 1).repeats(0)
        && WordHeaders.mayBeHeader(sample, 0);
  }

  private void warnOfFirstRow(Sample sample) {
    input.warn(
        "starts with %s, which is read as a request. If it is a header, pass --key-column with the"
                .formatted(Bytes.excerpt(sample.rows().get(0).text()))
            + " key's name.");
  }

  private void warnOfHeader(TraceLayout layout, String remedy) {
    if (!layout.rows().isEmpty()) {
      input.warn(
          "starts with %s, which is taken as a header.%s"
              .formatted(Bytes.excerpt(lines.rows().get(0).text()), remedy));
    }
  }

  /** Rows are skipped as titles on their looks alone, so the user is told. */
  public void warnOfTitles(Sample sample, int titles) {
    if (titles > 0) {
      input.warn(
          "starts with %s, which is not like its requests. They are read from line %d on."
              .formatted(Bytes.excerpt(sample.rows().get(0).text()), sample.lineOf(titles)));
    }
  }
}
