package org.clockhand.model.trace.text;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.key.NdnNames;

/** One key a line. */
public final class KeyLines extends LineFormat {
  private final boolean wholeLines;
  private final boolean onlyNdn;
  private boolean warned;

  public KeyLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
    wholeLines = input.options().format() == TraceFormat.TEXT;
    onlyNdn = layout.format() == TraceFormat.NDN;
  }

  @Override
  protected void appendReady(RequestBatch batch, int count) {
    if (!onlyNdn && lines.appendDecimals(batch, count) > 0) {
      keys.sawNumber();
    }
  }

  @Override
  protected void parse(RequestBatch batch) {
    if (onlyNdn && !NdnNames.isName(lines.buffer(), fields.start(0), fields.end(0))) {
      throw lines.error(
          "%s is not an NDN name. Start it with '/', or pass --format text.", lines.excerpt());
    }
    if (!wholeLines && isNumberAndMore()) {
      throw lines.error(
          "%s looks like several fields. If each whole line is a key, pass --format text.",
          lines.excerpt());
    }
    if (repeatsHeader()) {
      return;
    }
    if (!wholeLines && !warned && endsInANumberField()) {
      warned = true;
      lines.warn(
          "may have several fields in line %d, but %s is read as one name. Pass --separator and"
              + " --key-column, or else --format text.",
          lines.number(), fields.excerpt(0));
    }
    batch.add(keys.key(fields, 0));
  }

  private boolean endsInANumberField() {
    byte[] bytes = lines.buffer();
    int last = fields.end(0) - 1;
    int at = last;
    while (at > fields.start(0) && (Bytes.isDigit(bytes[at]) || bytes[at] == '.')) {
      at--;
    }
    return at < last && isSeparator(bytes[at]);
  }

  private static boolean isSeparator(byte b) {
    return b == ' ' || b == '\t' || b == ',' || b == ';';
  }

  private boolean isNumberAndMore() {
    byte[] bytes = lines.buffer();
    int at = Bytes.isDigit(bytes[fields.start(0)]) ? fields.start(0) : fields.end(0);
    while (at < fields.end(0) && !isSeparator(bytes[at])) {
      at++;
    }
    return at < fields.end(0);
  }
}
