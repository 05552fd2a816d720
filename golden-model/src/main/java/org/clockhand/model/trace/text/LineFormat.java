package org.clockhand.model.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LeftOut;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.RowFilter;
import org.clockhand.model.trace.input.SeparatedFields;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.key.KeyParser;
import org.clockhand.model.trace.time.TimeUnit;
import org.clockhand.model.trace.time.Times;
import org.jspecify.annotations.Nullable;

/** The base of the text formats: a subclass only turns one line's fields into a request. */
public abstract class LineFormat implements RequestStream {
  /** Far above any disk request; more means a wrong column or format, and a run without end. */
  public static final long MAX_REQUESTS_A_LINE = 1 << 24;

  protected static final int ANY = Integer.MAX_VALUE;

  protected final LineReader lines;
  protected final Fields fields;
  protected final KeyParser keys;
  protected final Times times;
  protected final LeftOut leftOut;
  private final TraceInput input;
  private final RowFilter filter;
  private final boolean keepsAll;
  private final List<String> header;
  private final int timeColumn;
  private final int namedColumn;
  private final byte[] name;
  private boolean anyLongRow;

  protected LineFormat(TraceInput input, TraceLayout layout, boolean quoting) {
    this(input, layout, lines -> new SeparatedFields(lines, layout.separator(), quoting));
  }

  protected LineFormat(
      TraceInput input, TraceLayout layout, Function<LineReader, Fields> splitter) {
    lines = new LineReader(input);
    fields = splitter.apply(lines);
    keys = new KeyParser(input, layout, lines);
    this.input = input;
    filter = new RowFilter(layout.where());
    keepsAll = layout.where().isEmpty();
    times = new Times(input, layout, lines);
    leftOut = input.leftOut();
    header = layout.header();
    timeColumn = layout.roles().time();
    namedColumn = layout.roles().span() - 1;
    name = layout.name(namedColumn).getBytes(UTF_8);
    lines.skipTo(layout.firstLine());
  }

  /** Appends the current line's first request, if it has one. */
  protected abstract void parse(RequestBatch batch);

  /** Appends up to {@code count} requests that need no further line to be split. */
  protected void appendReady(RequestBatch batch, int count) {}

  /** Hears that there are no more lines. */
  protected void ended() {}

  @Override
  public final void append(RequestBatch batch, int count) {
    int goal = batch.size() + count;
    while (true) {
      appendReady(batch, goal - batch.size());
      if (batch.size() == goal) {
        return;
      }
      if (!fields.advance()) {
        filter.report(input);
        ended();
        return;
      }
      long first = lines.number();
      if (!fields.trySplit()) {
        throw lines.error("the quote that opens in line " + first + " never closes. Close it.");
      }
      if (!fields.isBlank() && isKept()) {
        int before = batch.size();
        parse(batch);
        setTime(batch, before);
      }
    }
  }

  /** Whether {@code --where} keeps the current row. */
  protected boolean isKept() {
    boolean kept = keepsAll || filter.keeps(fields);
    if (!kept) {
      leftOut.addAsked("rows that --where does not keep");
    }
    if (!kept && !anyLongRow && !header.isEmpty() && fields.used() > header.size()) {
      // A stray separator may have moved the very field that it is left out for.
      anyLongRow = true;
      lines.warn("has more fields than its header in line %d, which is left out.", lines.number());
    }
    return kept;
  }

  /** If the batch has grown beyond {@code before}, gives its last request the row's time. */
  protected final void setTime(RequestBatch batch, int before) {
    if (batch.wantsTimes() && batch.size() > before && timeColumn != ColumnRoles.ABSENT) {
      if (timeColumn >= fields.count()) {
        throw lines.wrongFieldCount(fields.count(), "a time in column " + (timeColumn + 1));
      }
      batch.setTime(times.seconds(fields, timeColumn));
    }
  }

  @Override
  public final @Nullable ChunkLayout chunkLayout() {
    return keys.chunkLayout();
  }

  /** The unit of the numbers in the time column, if there are any. */
  public final @Nullable TimeUnit timeUnit() {
    return times.unit();
  }

  /** Fails unless the line has {@code min} to {@code max} fields, which {@code wanted} names. */
  protected final void expectFields(int min, int max, String wanted) {
    if (fields.count() < min || fields.used() > max) {
      throw lines.wrongFieldCount(fields.count(), wanted);
    }
  }

  /** Whether this line is the header again, as in files that were joined. */
  protected final boolean repeatsHeader() {
    int at = namedColumn;
    return !header.isEmpty()
        && fields.count() > Math.max(at, header.size() - 1)
        && Arrays.equals(fields.bytes(), fields.start(at), fields.end(at), name, 0, name.length)
        && IntStream.range(0, header.size()).allMatch(i -> fields.text(i).equals(header.get(i)));
  }
}
