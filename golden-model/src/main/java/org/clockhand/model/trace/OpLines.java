package org.clockhand.model.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.Op;

/**
 * The {@code ops} format: {@link #FIRST_LINE}, then an operation, a key and perhaps a time on each
 * line.
 */
final class OpLines extends LineFormat {
  private static final String MARK = "#clockhand-ops";
  static final String FIRST_LINE = MARK + " 1";

  private static final int TIME = 2;
  private static final List<String> WORDS =
      Arrays.stream(Op.values()).map(op -> op.name().toLowerCase(Locale.ROOT)).toList();

  /** The fields of the first request, which all must have. */
  private int width;

  OpLines(TraceInput input, Layout layout) {
    super(input, layout, true);
    String first = markLine(input);
    if (first.isEmpty()) {
      throw input.error("does not start with the line '" + FIRST_LINE + "'. Add it.");
    }
    if (!first.equals(FIRST_LINE)) {
      throw input.error(
          "starts with %s, but this release reads only '%s'. Use a newer Clockhand."
              .formatted(Bytes.excerpt(first), FIRST_LINE));
    }
  }

  static boolean isMarked(TraceInput input) {
    return !markLine(input).isEmpty();
  }

  static String word(Op op) {
    return WORDS.get(op.code());
  }

  /** The mark among the comments at the top, or nothing. */
  private static String markLine(TraceInput input) {
    for (var head = LineReader.ofHead(input); head.nextLine() && !head.hasContent(); ) {
      String line = head.text().strip().replaceAll("\\s+", " ");
      if (line.startsWith(MARK)) {
        return line;
      }
    }
    return "";
  }

  @Override
  void parse(RequestBatch batch) {
    width = width == 0 ? Math.max(2, Math.min(fields.used(), TIME + 1)) : width;
    boolean timed = width > TIME;
    expectFields(width, width, timed ? "an operation, a key and a time" : "an operation and a key");
    for (int code = 0; code < WORDS.size(); code++) {
      if (fields.is(0, WORDS.get(code))) {
        batch.add(Op.of(code), keys.key(fields, 1));
        if (timed && batch.wantsTimes()) {
          batch.setTime(keys.seconds(fields, TIME));
        }
        return;
      }
    }
    throw lines.error(
        "there is no operation %s. Choose from %s."
            .formatted(Bytes.excerpt(fields.text(0)), String.join(", ", WORDS)));
  }
}
