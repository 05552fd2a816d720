package org.clockhand.model.trace.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;

/** The first rows of a text, split in one way, for working out its layout. */
public final class Sample {
  /** Titles and the header must be among this many rows at the top. */
  public static final int MAX_TOP_ROWS = 16;

  private static final int MAX_ROWS = 64;
  private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d(\\.\\d+)?e[-+]\\d+");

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
      if (isNumber(field)) {
        return NUMBER;
      }
      if (field.startsWith("/") || field.startsWith("ndn:/") || field.contains("://")) {
        return URI;
      }
      return field.contains(" ") || field.contains("\t") ? PHRASE : WORD;
    }

    private static boolean isNumber(String field) {
      if (field.contains("e") && SCIENTIFIC.matcher(field).matches()) {
        return true;
      }
      boolean hex = field.regionMatches(true, 0, "0x", 0, 2);
      boolean anyDigit = false;
      for (int i = hex ? 2 : 0; i < field.length(); i++) {
        char c = field.charAt(i);
        boolean digit = hex ? Bytes.hexDigit(c) >= 0 : Bytes.isDigit(c);
        if (!digit && (anyDigit ? "+-.,:/ ETZ" : "+-.").indexOf(c) < 0) {
          return false;
        }
        anyDigit |= digit;
      }
      return anyDigit;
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

    public boolean fits(int width) {
      return fields.size() >= width && used <= width;
    }
  }

  private final TraceInput input;
  private final Separator separator;
  private final Function<LineReader, Fields> splitter;
  private final List<Row> rows = new ArrayList<>();
  private List<String> lastComment = List.of();

  public Sample(TraceInput input, Separator separator) {
    this(input, separator, lines -> new SeparatedFields(lines, separator, true));
  }

  public Sample(TraceInput input, Separator separator, Function<LineReader, Fields> splitter) {
    this.input = input;
    this.separator = separator;
    this.splitter = splitter;
    var lines = LineReader.ofHead(input);
    Fields fields = splitter.apply(lines);
    while (rows.size() < MAX_ROWS && lines.nextLine()) {
      long line = lines.number();
      String text = lines.text().strip();
      if (!lines.hasContent()) {
        if (rows.isEmpty() && text.startsWith("#")) {
          // The logs of IIS and its like name their columns after "#Fields:".
          lastComment = separator.split(text.replaceFirst("#(Fields:)?", "").strip());
        }
      } else if (!fields.trySplit()) {
        rows.add(new Row(line, text, List.of(text), 1));
      } else if (!fields.isBlank()) {
        List<String> texts = IntStream.range(0, fields.count()).mapToObj(fields::text).toList();
        rows.add(new Row(line, text, texts, fields.used()));
      }
    }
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

  /** Whether a row from this one on is so, as far as detection may look beyond the sample. */
  public boolean anyAhead(int index, Predicate<Fields> test) {
    var lines = LineReader.ahead(input);
    Fields fields = splitter.apply(lines);
    lines.skipTo(lineOf(index));
    while (lines.nextContent() && fields.trySplit()) {
      if (!fields.isBlank() && test.test(fields)) {
        return true;
      }
    }
    return false;
  }

  /** The fields of the comment above the first row, which may be a header. */
  public List<String> lastComment() {
    return lastComment;
  }

  /** The rows that are too far down to be titles. */
  List<Row> body() {
    return rows.subList(Math.min(MAX_TOP_ROWS, rows.size() / 2), rows.size());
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

  /** How many rows at the top are plainly not data: titles, and headers of unknown names. */
  public int titles() {
    int count = 0;
    while (count < Math.min(MAX_TOP_ROWS, rows.size() - 2) && isTitle(count)) {
      count++;
    }
    return count;
  }

  /** The line where row {@code index} starts; past every sampled line if there is no such row. */
  public long lineOf(int index) {
    return index < rows.size()
        ? rows.get(index).line()
        : rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1;
  }

  /** Whether the row has words where all the rows well below it have numbers or URIs. */
  private boolean isTitle(int index) {
    Row row = rows.get(index);
    int width = width();
    if (row.shape(0) == Shape.NUMBER
        || (row.fits(width) && row.shapes().contains(Shape.NUMBER))
        || recurs(row)) {
      return false;
    }
    List<Row> below = rows.subList(Math.max(index + 1, rows.size() - body().size()), rows.size());
    return IntStream.range(0, width).anyMatch(column -> standsOut(row, below, column));
  }

  private static boolean standsOut(Row row, List<Row> below, int column) {
    Shape usual = below.get(0).shape(column);
    Shape own = row.shape(column);
    if (!below.stream().allMatch(other -> other.shape(column) == usual)) {
      return false;
    }
    return switch (usual) {
      case NUMBER, URI -> own != Shape.NUMBER && own != Shape.URI;
      case WORD -> own == Shape.PHRASE;
      case EMPTY, PHRASE -> false;
    };
  }
}
