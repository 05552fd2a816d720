package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.jspecify.annotations.Nullable;

/** The base of the text formats: a subclass only turns one line's fields into a request. */
public abstract class LineFormat implements RequestStream {
  protected static final int ANY = Integer.MAX_VALUE;

  protected final LineReader lines;
  protected final Fields fields;
  protected final KeyParser keys;
  private final List<String> header;
  private final int keyColumn;
  private final int timeColumn;
  private final byte[] keyName;

  protected LineFormat(TraceInput input, Layout layout, boolean quoting) {
    lines = LineReader.of(input);
    fields = new Fields(lines, layout.separator(), quoting);
    keys = new KeyParser(lines, input.chunkLayoutOrDefault());
    timeColumn = layout.timeColumn();
    header = layout.header();
    keyColumn = layout.keyColumn();
    keyName = layout.keyName().getBytes(UTF_8);
    lines.skipTo(layout.firstLine());
  }

  /** Appends the current line's request, if it is one. */
  protected abstract void parse(RequestBatch batch);

  /** Appends up to {@code count} requests that need no further line to be split. */
  protected void appendReady(RequestBatch batch, int count) {}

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
        int before = batch.size();
        parse(batch);
        if (batch.wantsTimes() && timeColumn != Layout.ABSENT && batch.size() > before) {
          batch.setTime(keys.seconds(fields, timeColumn));
        }
      }
    }
  }

  @Override
  public final @Nullable ChunkLayout chunkLayout() {
    return keys.chunkLayout();
  }

  /** Fails unless the line has {@code min} to {@code max} fields, which {@code wanted} names. */
  protected final void expectFields(int min, int max, String wanted) {
    if (fields.count() < min || fields.used() > max) {
      throw lines.error(
          "%s has %d field%s, but should have %s. Correct the line, or check --format."
              .formatted(
                  Bytes.excerpt(lines.text()),
                  fields.count(),
                  fields.count() == 1 ? "" : "s",
                  wanted));
    }
  }

  /** Whether this line is the header again, as in files that were joined. */
  protected final boolean repeatsHeader() {
    return keyName.length > 0
        && Arrays.equals(
            lines.buffer(),
            fields.start(keyColumn),
            fields.end(keyColumn),
            keyName,
            0,
            keyName.length)
        && isAllHeader();
  }

  private boolean isAllHeader() {
    return IntStream.range(0, header.size()).allMatch(i -> fields.text(i).equals(header.get(i)));
  }
}
