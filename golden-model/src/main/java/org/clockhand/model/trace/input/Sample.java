package org.clockhand.model.trace.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.TraceFormat;

/** The first rows of a text, split in one way, for working out its layout. */
public final class Sample {
  /** Titles and the header must be among this many rows at the top. */
  public static final int MAX_TOP_ROWS = 16;

  private static final int MAX_ROWS = 64;
  private static final Pattern NUMERIC =
      Pattern.compile("[-+.]*\\d[-+.,:/ \\dETZ]*|0[xX]\\p{XDigit}+|-?\\d(\\.\\d+)?e[-+]\\d+");

  /** The look of a field. */
  public enum Shape {
    EMPTY,
    /** A number, a date or a time. */
    NUMBER,
    URI,
    WORD,
    PHRASE;

    public static Shape of(String field) {
      if (field.isEmpty()) {
        return EMPTY;
      }
      if (NUMERIC.matcher(field).matches()) {
        return NUMBER;
      }
      if (field.startsWith("/") || field.startsWith("ndn:/") || field.contains("://")) {
        return URI;
      }
      return field.contains(" ") || field.contains("\t") ? PHRASE : WORD;
    }

    /** Whether no column would be named so. */
    public boolean isValue() {
      return this == NUMBER || this == URI;
    }
  }

  /** A line and its fields; {@code used} leaves out the empty ones at the end. */
  public record Row(long line, String text, List<String> fields, int used) {
    /** The field, or nothing if the row has no such column. */
    public String field(int column) {
      return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    /** The fields, if the row is a header. */
    public List<String> names() {
      return fields.subList(0, used);
    }

    public Shape shape(int column) {
      return Shape.of(field(column));
    }

    public List<Shape> shapes() {
      return IntStream.range(0, used).mapToObj(this::shape).toList();
    }

    /** For a message. */
    @Override
    public String toString() {
      return Bytes.excerpt(text);
    }

    public boolean fits(int width) {
      return fields.size() >= width && used <= width;
    }
  }

  private final TraceInput input;
  private final Separator separator;
  private final Function<LineReader, Fields> splitter;
  private final long firstLine;
  private final Map<Integer, List<String>> where;
  private final List<Row> rows = new ArrayList<>();

  public Sample(TraceInput input, Separator separator) {
    this(input, separator, lines -> new SeparatedFields(lines, separator, true), 1, Map.of());
  }

  /** Of the rows from {@code firstLine} on that meet the conditions in {@code where}. */
  public Sample(
      TraceInput input,
      Separator separator,
      Function<LineReader, Fields> splitter,
      long firstLine,
      Map<Integer, List<String>> where) {
    this.input = input;
    this.separator = separator;
    this.splitter = splitter;
    this.firstLine = firstLine;
    this.where = where;
    var lines = new LineReader(input, !where.isEmpty());
    Fields fields = splitter.apply(lines);
    var filter = new RowFilter(where);
    lines.skipTo(firstLine);
    while (rows.size() < MAX_ROWS && fields.advance()) {
      long line = lines.number();
      String text = lines.text().strip();
      if (!fields.trySplit()) {
        rows.add(new Row(line, text, List.of(text), 1));
      } else if (!fields.isBlank() && filter.keeps(fields)) {
        List<String> texts = IntStream.range(0, fields.count()).mapToObj(fields::text).toList();
        rows.add(new Row(line, text, texts, fields.used()));
      }
    }
  }

  /** The sample that starts at this row. */
  public Sample data(int firstRow) {
    return new Sample(input, separator, splitter, lineOf(firstRow), where);
  }

  /** The sample of the rows that meet the conditions on each column. */
  public Sample kept(Map<Integer, List<String>> conditions) {
    var kept = new Sample(input, separator, splitter, firstLine, conditions);
    // If there are none so far, the others still show the columns.
    kept.rows.addAll(kept.rows.isEmpty() ? rows : List.of());
    return kept;
  }

  /** Its layout, if this is a sample of {@link #data}. */
  public TraceLayout layout(TraceFormat format, List<String> header, ColumnRoles roles) {
    return new TraceLayout(format, separator, header, roles, where, firstLine, rows);
  }

  public Separator separator() {
    return separator;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The rows from this one on. */
  public List<Row> from(int index) {
    return rows.subList(Math.min(index, rows.size()), rows.size());
  }

  /** Whether a row after the sample's is so, as far as detection may look. */
  public boolean anyBeyond(Predicate<Fields> test) {
    var lines = new LineReader(input, true);
    Fields fields = splitter.apply(lines);
    var filter = new RowFilter(where);
    lines.skipTo(firstLine);
    for (int seen = 0; fields.advance() && fields.trySplit(); ) {
      if (!fields.isBlank() && filter.keeps(fields) && ++seen > rows.size() && test.test(fields)) {
        return true;
      }
    }
    return false;
  }

  /** The fields of the comment above the first row, which may be a header. */
  public List<String> lastComment() {
    String comment = "";
    for (var lines = new LineReader(input, false);
        lines.nextLine() && lines.number() < lineOf(0); ) {
      comment = lines.text().strip().startsWith("#") ? lines.text() : comment;
    }
    // The logs of IIS and its like name their columns after "#Fields:".
    return separator.split(comment.replaceFirst("#(Fields:)?", "").strip());
  }

  /** The rows that are too far down to be titles. */
  public List<Row> body() {
    return rows.subList(Math.min(MAX_TOP_ROWS, rows.size() / 2), rows.size());
  }

  /** What all the rows have in a column, or else {@code EMPTY}. */
  public static Shape shape(List<Row> rows, int column) {
    List<Shape> shapes = rows.stream().map(row -> row.shape(column)).distinct().toList();
    return shapes.size() == 1 ? shapes.get(0) : Shape.EMPTY;
  }

  /** Whether more than half of the rows are so. */
  public static boolean most(List<Row> rows, Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  /** Whether most rows are so, with or without those that may be titles. */
  public boolean mostly(Predicate<Row> test) {
    return most(body(), test) || most(rows, test);
  }

  /** Whether the separator really divides the rows. */
  public boolean isTable() {
    return mostly(row -> row.fields().size() > 1 && separator.occursIn(row.text()));
  }

  /** Whether all the rows that cannot be titles have the same number of fields. */
  public boolean isEven() {
    int width = width();
    return body().stream().allMatch(row -> row.fits(width));
  }

  public boolean recurs(Row row) {
    return rows.stream().filter(other -> other.text().equals(row.text())).count() > 1;
  }

  /** The most common number of fields. */
  public int width() {
    return usualWidth(body());
  }

  public static int usualWidth(List<Row> rows) {
    List<Integer> widths = rows.stream().map(row -> row.fields().size()).toList();
    return widths.stream()
        .max(Comparator.comparingLong(width -> widths.stream().filter(width::equals).count()))
        .orElse(1);
  }

  /** The line where row {@code index} starts; past every sampled line if there is no such row. */
  public long lineOf(int index) {
    return index < rows.size()
        ? rows.get(index).line()
        : rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1;
  }
}
