package org.clockhand.model.trace;

/** The base of the text formats: a subclass only turns one line's fields into a request. */
abstract class LineFormat implements RequestStream {
  final LineReader lines;
  final Fields fields;
  final KeyParser keys;

  LineFormat(TraceInput input, Separator separator, boolean quoting) {
    lines = LineReader.of(input);
    fields = new Fields(lines, separator, quoting);
    keys = new KeyParser(lines);
  }

  /** Appends the current line's request, if it is one. */
  abstract void parse(RequestBatch batch);

  /** Appends up to {@code count} requests that need no further line to be split. */
  void appendReady(RequestBatch batch, int count) {}

  @Override
  public final void append(RequestBatch batch, int count) {
    int goal = batch.size() + count;
    while (true) {
      appendReady(batch, goal - batch.size());
      if (batch.size() == goal || !lines.nextContent()) {
        return;
      }
      fields.split();
      if (fields.used() > 0) {
        parse(batch);
      }
    }
  }

  /** Fails unless the line has {@code min} to {@code max} fields, as in {@code layout}. */
  final void expectFields(int min, int max, String layout) {
    if (fields.count() < min || fields.used() > max) {
      throw lines.error(
          "%s has %d field%s, but should be '%s'. Correct the line, or check --format."
              .formatted(
                  Bytes.excerpt(lines.text()),
                  fields.count(),
                  fields.count() == 1 ? "" : "s",
                  layout));
    }
  }
}
