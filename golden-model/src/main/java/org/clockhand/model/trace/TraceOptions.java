package org.clockhand.model.trace;

import java.util.function.Consumer;
import org.clockhand.model.spec.ChunkLayout;
import org.jspecify.annotations.Nullable;

/**
 * How to read a trace. A column is given by its name or its number from 1; null means "detect it".
 *
 * @param keyColumn a table's keys or, beside a chunk column, its objects
 * @param timeColumn a table's times, in seconds
 * @param chunkLayout how keys hold chunks; if null, names and chunk columns get the default
 * @param warnings gets a message for each thing that was read but may not be what was meant
 */
public record TraceOptions(
    @Nullable TraceFormat format,
    @Nullable String keyColumn,
    @Nullable String chunkColumn,
    @Nullable String timeColumn,
    @Nullable ChunkLayout chunkLayout,
    Consumer<String> warnings) {
  /** Detects all it can, and warns on standard error. */
  public static final TraceOptions DETECT =
      new TraceOptions(
          null, null, null, null, null, message -> System.err.println("warning: " + message));

  public TraceOptions withFormat(String name) {
    return new TraceOptions(
        TraceFormat.named(name), keyColumn, chunkColumn, timeColumn, chunkLayout, warnings);
  }

  public TraceOptions withKeyColumn(String column) {
    return new TraceOptions(format, column, chunkColumn, timeColumn, chunkLayout, warnings);
  }

  public TraceOptions withChunkColumn(String column) {
    return new TraceOptions(format, keyColumn, column, timeColumn, chunkLayout, warnings);
  }

  public TraceOptions withTimeColumn(String column) {
    return new TraceOptions(format, keyColumn, chunkColumn, column, chunkLayout, warnings);
  }

  public TraceOptions withChunkBits(int bits) {
    return new TraceOptions(
        format, keyColumn, chunkColumn, timeColumn, new ChunkLayout(bits), warnings);
  }

  public TraceOptions withWarnings(Consumer<String> sink) {
    return new TraceOptions(format, keyColumn, chunkColumn, timeColumn, chunkLayout, sink);
  }
}
