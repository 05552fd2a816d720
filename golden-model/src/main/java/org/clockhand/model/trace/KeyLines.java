package org.clockhand.model.trace;

/** The {@code text} format: one key a line. */
final class KeyLines extends LineFormat {
  private final boolean detected;

  KeyLines(TraceInput input) {
    super(input, Separator.NONE, true);
    detected = input.options().format() == null;
  }

  @Override
  void appendReady(RequestBatch batch, int count) {
    if (lines.appendDecimals(batch, count) > 0) {
      keys.sawNumber();
    }
  }

  @Override
  void parse(RequestBatch batch) {
    if (detected && hasSeparator()) {
      throw lines.error(
          "%s looks like several fields. If each whole line is a key, pass --format text."
              .formatted(Bytes.excerpt(lines.text())));
    }
    batch.add(keys.key(fields, 0));
  }

  private boolean hasSeparator() {
    byte[] bytes = lines.buffer();
    for (int at = fields.start(0); at < fields.end(0); at++) {
      if (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == ',' || bytes[at] == ';') {
        return true;
      }
    }
    return false;
  }
}
