package org.clockhand.model.trace.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/**
 * The {@code ops} format: {@link #firstLine}, then an operation, a key and perhaps a time on each
 * line.
 */
public final class OpLines extends LineFormat {
  private static final String MARK = "#clockhand-ops";
  private static final String VERSION_1 = MARK + " 1";
  private static final String VERSION_2 = MARK + " 2";

  private static final int TIME = 2;
  private static final List<String> WORDS =
      Arrays.stream(Op.values()).map(op -> op.name().toLowerCase(Locale.ROOT)).toList();

  private final boolean mayRemove;

  /** The fields of the first request, which all must have. */
  private int width;

  public OpLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
    String first = markLine(input);
    if (first.isEmpty()) {
      throw input.error("does not start with the line '" + VERSION_1 + "'. Add it.");
    }
    mayRemove = first.equals(VERSION_2);
    if (!mayRemove && !first.equals(VERSION_1)) {
      throw input.error(
          "starts with %s, a later version. Use a newer Clockhand.", Bytes.excerpt(first));
    }
  }

  public static boolean isMarked(TraceInput input) {
    return !markLine(input).isEmpty();
  }

  /** The lowest version that will do, so that older releases can read what they understand. */
  public static String firstLine(boolean removals) {
    return removals ? VERSION_2 : VERSION_1;
  }

  public static String word(Op op) {
    return WORDS.get(op.code());
  }

  /** The mark among the comments at the top, or nothing. */
  private static String markLine(TraceInput input) {
    for (var head = new LineReader(input, false); head.nextLine() && !head.hasContent(); ) {
      String line = head.text().strip().replaceAll("\\s+", " ");
      if (line.startsWith(MARK)) {
        return line;
      }
    }
    return "";
  }

  @Override
  public boolean mayRemove() {
    return mayRemove;
  }

  @Override
  protected void parse(RequestBatch batch) {
    width = width == 0 ? Math.max(2, Math.min(fields.used(), TIME + 1)) : width;
    boolean timed = width > TIME;
    expectFields(width, width, timed ? "an operation, a key and a time" : "an operation and a key");
    int code = 0;
    while (code < WORDS.size() && !fields.is(0, WORDS.get(code))) {
      code++;
    }
    if (code == WORDS.size()) {
      throw lines.error("there is no operation %s. Choose from %s.", fields.excerpt(0), WORDS);
    } else if (code == Op.REMOVE.code() && !mayRemove) {
      throw lines.error(
          "version 1 has no operation 'remove'. Start the file with '%s'.", VERSION_2);
    }
    batch.add(Op.of(code), keys.key(fields, 1));
    if (timed && batch.wantsTimes()) {
      batch.setTime(times.seconds(fields, TIME));
    }
  }
}
