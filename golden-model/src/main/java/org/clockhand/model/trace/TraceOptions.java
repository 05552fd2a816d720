package org.clockhand.model.trace;

import static org.clockhand.model.trace.TraceFlag.CHUNK_BITS;
import static org.clockhand.model.trace.TraceFlag.CHUNK_BYTES;
import static org.clockhand.model.trace.TraceFlag.CHUNK_COLUMN;
import static org.clockhand.model.trace.TraceFlag.FORMAT;
import static org.clockhand.model.trace.TraceFlag.KEY_COLUMN;
import static org.clockhand.model.trace.TraceFlag.OFFSET_COLUMN;
import static org.clockhand.model.trace.TraceFlag.SIZE_COLUMN;
import static org.clockhand.model.trace.TraceFlag.TIME_COLUMN;
import static org.clockhand.model.trace.TraceFlag.TIME_UNIT;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How to read a trace. A column is given by its name or its number from 1. What is not given is
 * detected, and reads as null here.
 *
 * @param warnings gets a message for each thing that was read but may not be what was meant
 */
public record TraceOptions(Map<TraceFlag, String> flags, Consumer<String> warnings) {
  /** Detects all it can, and warns on standard error. */
  public static final TraceOptions DETECT =
      new TraceOptions(Map.of(), message -> System.err.println("warning: " + message));

  public TraceOptions(Map<TraceFlag, String> flags, Consumer<String> warnings) {
    this.flags = Map.copyOf(flags);
    this.warnings = warnings;
    // Each of these refuses a text that it cannot parse.
    format();
    chunkLayout();
    timeUnit();
    checkByteRanges();
  }

  private void checkByteRanges() {
    Long chunkBytes = chunkBytes();
    if (chunkBytes == null && (has(OFFSET_COLUMN) || has(SIZE_COLUMN))) {
      throw new InputException("Byte ranges need the size of a chunk. Add --chunk-bytes N.");
    }
    if (chunkBytes != null && chunkBytes < 1) {
      throw new InputException(
          "A chunk cannot have %d bytes. Give --chunk-bytes 1 or more.".formatted(chunkBytes));
    }
    if (chunkBytes != null && has(CHUNK_COLUMN)) {
      throw new InputException("--chunk-column and --chunk-bytes exclude each other. Keep one.");
    }
  }

  public boolean has(TraceFlag flag) {
    return flags.containsKey(flag);
  }

  public @Nullable String get(TraceFlag flag) {
    return flags.get(flag);
  }

  public @Nullable TraceFormat format() {
    return parsed(FORMAT, TraceFormat::named);
  }

  public @Nullable String keyColumn() {
    return get(KEY_COLUMN);
  }

  public @Nullable String chunkColumn() {
    return get(CHUNK_COLUMN);
  }

  public @Nullable String timeColumn() {
    return get(TIME_COLUMN);
  }

  public @Nullable Long chunkBytes() {
    return parsed(CHUNK_BYTES, Long::valueOf);
  }

  public @Nullable ChunkLayout chunkLayout() {
    return parsed(CHUNK_BITS, bits -> new ChunkLayout(Integer.parseInt(bits)));
  }

  public @Nullable String timeUnit() {
    return parsed(TIME_UNIT, unit -> TimeUnit.named(unit).toString());
  }

  private <T> @Nullable T parsed(TraceFlag flag, Function<String, T> parser) {
    String text = get(flag);
    try {
      return text == null ? null : parser.apply(text);
    } catch (NumberFormatException e) {
      throw new InputException("%s takes a whole number, not '%s'.".formatted(flag, text), e);
    }
  }

  /** These options with one flag set, or unset by null. */
  public TraceOptions with(TraceFlag flag, @Nullable String text) {
    Map<TraceFlag, String> changed = new HashMap<>(flags);
    changed.compute(flag, (same, before) -> text);
    return new TraceOptions(changed, warnings);
  }

  public TraceOptions withFormat(String name) {
    return with(FORMAT, name);
  }

  public TraceOptions withKeyColumn(String column) {
    return with(KEY_COLUMN, column);
  }

  public TraceOptions withChunkColumn(String column) {
    return with(CHUNK_COLUMN, column);
  }

  public TraceOptions withTimeColumn(String column) {
    return with(TIME_COLUMN, column);
  }

  public TraceOptions withTimeUnit(String unit) {
    return with(TIME_UNIT, unit);
  }

  public TraceOptions withChunkBits(int bits) {
    return with(CHUNK_BITS, Integer.toString(bits));
  }

  /** Makes each row a request for every chunk that its bytes touch. */
  public TraceOptions withByteRanges(
      @Nullable String offset, @Nullable String size, long bytesAChunk) {
    return with(CHUNK_BYTES, Long.toString(bytesAChunk))
        .with(OFFSET_COLUMN, offset)
        .with(SIZE_COLUMN, size);
  }

  public TraceOptions withWarnings(Consumer<String> sink) {
    return new TraceOptions(flags, sink);
  }
}
