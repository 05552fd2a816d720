package org.clockhand.model.trace.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.Sample.Shape;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.table.JsonFields;
import org.jspecify.annotations.Nullable;

/** Works out the layout of a table, a single column or JSON. {@code lines} are not yet split. */
public record TableDetector(TraceInput input, Sample lines) {
  /** In order of trust: commas and spaces also occur inside the fields of the others. */
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.BAR, Separator.SPACES);

  /** The lines as {@code --separator} splits them, or else {@code usual}. */
  public Sample split(Separator usual) {
    String given = input.options().get(TraceFlag.SEPARATOR);
    Separator separator = given == null ? usual : Separator.named(given);
    if (given != null && lines.rows().stream().noneMatch(row -> separator.occursIn(row.text()))) {
      throw input.error("has no separator '%s' at its start. Correct --separator.", given);
    }
    return new Sample(input, separator);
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
        usual.isEmpty()
            ? rare.tables().findFirst().or(this::sparseTable)
            : rare.tables().filter(Sample::isEven).findFirst();
    return Stream.concat(table.stream(), usual.stream()).toList();
  }

  /** A table in which most rows end after the key. A lone header may have spaces in it. */
  private Optional<Sample> sparseTable() {
    return SEPARATORS.stream()
        .filter(separator -> !separator.equals(Separator.SPACES))
        .map(separator -> new Sample(input, separator))
        .filter(table -> table.rows().stream().filter(row -> row.used() > 1).count() > 1)
        .filter(table -> table.rows().get(0).used() > 1 && tells(table.rows().get(0).fields()))
        .findFirst();
  }

  /** The layout of JSON lines, or of a JSON array. */
  public static TraceLayout json(TraceInput input, TraceFormat format, long firstLine) {
    Map<String, Integer> paths = new LinkedHashMap<>();
    Function<LineReader, Fields> learning = reader -> new JsonFields(reader, format, paths);
    var sample = new Sample(input, Separator.NONE, learning, firstLine, Map.of());
    if (input.options().has(TraceFlag.WHERE)) {
      // The rows that are kept may come late, and have fields of their own.
      sample.anyBeyond(fields -> false);
    }
    if (paths.isEmpty()) {
      throw input.error("has no requests: no JSON object holds a value. Check the file.");
    }
    List<String> header = List.copyOf(paths.keySet());
    Sample data = Columns.keptRows(input, sample, header);
    return data.layout(format, header, new Columns(input, data, header).roles());
  }

  public TraceLayout oneColumn() {
    int titles = Titles.of(lines);
    // The header is the last title or, above keys that are words too, the row after it.
    for (int at = titles; at >= Math.max(0, titles - 1); at--) {
      if (at < lines.rows().size() && isLoneHeader(at)) {
        return layout(lines, lines.rows().get(at).fields(), at + 1);
      }
    }
    TraceLayout layout = withoutTellingHeader(List.of(lines));
    new RareSeparators(input, lines).warnOfPossibleColumns();
    return layout;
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
        return layout(table, row.names(), at + 1);
      }
    }
    return isHeader(table.lastComment(), rows) ? layout(table, table.lastComment(), 0) : null;
  }

  private boolean isHeader(List<String> names, List<Row> below) {
    return tells(names)
        && names.stream().map(Shape::of).noneMatch(Shape::isValue)
        && (below.isEmpty()
            || below.get(0).fits(names.size())
            || below.stream().filter(row -> row.fits(names.size())).count() > 1)
        // A title may have the right words too; the header is the row that data follows.
        && (below.size() < 2
            || !tells(below.get(0).fields())
            || looksLike(below.get(0), below.subList(1, below.size())));
  }

  private static boolean looksLike(Row row, List<Row> data) {
    return !data.isEmpty() && row.shapes().equals(data.get(0).shapes());
  }

  /** The layout of the first of these ways to split the lines. */
  public TraceLayout withoutTellingHeader(List<Sample> splits) {
    Sample table = splits.get(0);
    boolean whole = table.separator().equals(Separator.NONE);
    int titles = Titles.withHeader(table);
    List<String> names = titles == 0 ? List.of() : table.rows().get(titles - 1).names();
    boolean headed =
        names.size() > (whole ? 0 : 1)
            && table.rows().get(titles - 1).fits(table.width())
            && names.stream().map(Shape::of).noneMatch(Shape::isValue);
    TraceLayout layout = layout(table, headed ? names : List.of(), titles);
    if (!layout.rows().isEmpty() && (whole || !headed || titles > Titles.of(table))) {
      warnOfTitles(table, titles);
    }
    if (!table.separator().equals(Separator.TAB)
        && splits.stream().anyMatch(other -> other.width() > 2 * table.width())) {
      input.warn(
          "is split at each %s, but may have more fields. Pass --separator to be sure.",
          table.separator().name());
    }
    boolean isTable = !whole || input.fileName().matches(".*\\.[ct]sv(\\.\\w+)?");
    if (isTable && titles == 0 && mayHideAHeader(table)) {
      input.warn(
          "starts with %s, which is read as a request. If it is a header, give --key-column a name.",
          table.rows().get(0));
    }
    return layout;
  }

  public TraceLayout layout(Sample table, List<String> header, int firstRow) {
    Sample all = table.data(firstRow);
    if (table.separator().equals(Separator.NONE)) {
      if (!all.rows().isEmpty() && (!header.isEmpty() || input.options().keyColumn() != null)) {
        // Only to refuse a column that is not there, or is not one of keys.
        new Columns(input, all, header).roles();
      }
      return all.layout(TraceFormat.TEXT, header, ColumnRoles.of(0, ColumnRoles.ABSENT));
    }
    Sample data = Columns.keptRows(input, all, header);
    ColumnRoles roles = new Columns(input, data, header).roles();
    TraceFormat plain = table.separator().equals(Separator.TAB) ? TraceFormat.TSV : TraceFormat.CSV;
    String key = ColumnNames.plain(data.layout(plain, header, roles).keyName());
    return data.layout(
        ColumnNames.WIKIPEDIA.contains(key) ? TraceFormat.WIKIPEDIA : plain, header, roles);
  }

  /** Whether the first row, which is read as a request, has only words that never come again. */
  private static boolean mayHideAHeader(Sample sample) {
    return sample.rows().size() > 1
        && sample.rows().get(0).text().chars().noneMatch(Bytes::isDigit)
        && new ColumnValues(sample, 1).repeats(0)
        && Titles.hasOnlyNames(sample, 0);
  }

  /** Rows are skipped as titles on their looks alone, so the user is told. */
  public void warnOfTitles(Sample sample, int titles) {
    if (titles > 0) {
      String or =
          sample == lines && input.options().format() == null
              ? " If it is a key, pass --format text."
              : "";
      input.warn(
          "starts with %s, which is taken as a header or title. It is read from line %d on.%s",
          sample.rows().get(0), sample.lineOf(titles), or);
    }
  }
}
