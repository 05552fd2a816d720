package org.clockhand.model.trace;

import java.util.function.Consumer;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How to read a trace. A column is given by its name or its number from 1; null means "detect it".
 *
 * @param keyColumn a table's keys or, beside chunks or byte ranges, its objects; several columns
 *     are parted by commas
 * @param timeColumn a table's times
 * @param chunkLayout how keys hold chunks; if null, names and chunk columns get the default
 * @param warnings gets a message for each thing that was read but may not be what was meant
 * @param offsetColumn where a row's range of bytes starts
 * @param sizeColumn how many bytes that range has
 * @param chunkBytes the size of a chunk; if not null, a row asks for each chunk that it touches
 * @param timeUnit {@code s}, {@code ms}, {@code us}, {@code 100ns} or {@code ns}
 */
public record TraceOptions(
    @Nullable TraceFormat format,
    @Nullable String keyColumn,
    @Nullable String chunkColumn,
    @Nullable String timeColumn,
    @Nullable ChunkLayout chunkLayout,
    Consumer<String> warnings,
    @Nullable String offsetColumn,
    @Nullable String sizeColumn,
    @Nullable Long chunkBytes,
    @Nullable String timeUnit) {
  /** Detects all it can, and warns on standard error. */
  public static final TraceOptions DETECT =
      new TraceOptions(
          null, null, null, null, null, message -> System.err.println("warning: " + message));

  public TraceOptions {
    if (chunkBytes == null && (offsetColumn != null || sizeColumn != null)) {
      throw new InputException("Byte ranges need the size of a chunk. Add --chunk-bytes N.");
    }
    if (chunkBytes != null && chunkBytes < 1) {
      throw new InputException(
          "A chunk cannot have %d bytes. Give --chunk-bytes 1 or more.".formatted(chunkBytes));
    }
    if (chunkBytes != null && chunkColumn != null) {
      throw new InputException("--chunk-column and --chunk-bytes exclude each other. Keep one.");
    }
    timeUnit = timeUnit == null ? null : TimeUnit.named(timeUnit).toString();
  }

  /** With no byte ranges, and the unit of times left to detection. */
  public TraceOptions(
      @Nullable TraceFormat format,
      @Nullable String keyColumn,
      @Nullable String chunkColumn,
      @Nullable String timeColumn,
      @Nullable ChunkLayout chunkLayout,
      Consumer<String> warnings) {
    this(format, keyColumn, chunkColumn, timeColumn, chunkLayout, warnings, null, null, null, null);
  }

  public TraceOptions withFormat(String name) {
    return new TraceOptions(
        TraceFormat.named(name),
        keyColumn,
        chunkColumn,
        timeColumn,
        chunkLayout,
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }

  public TraceOptions withKeyColumn(String column) {
    return new TraceOptions(
        format,
        column,
        chunkColumn,
        timeColumn,
        chunkLayout,
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }

  public TraceOptions withChunkColumn(String column) {
    return new TraceOptions(
        format,
        keyColumn,
        column,
        timeColumn,
        chunkLayout,
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }

  public TraceOptions withTimeColumn(String column) {
    return new TraceOptions(
        format,
        keyColumn,
        chunkColumn,
        column,
        chunkLayout,
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }

  public TraceOptions withTimeUnit(String unit) {
    return new TraceOptions(
        format,
        keyColumn,
        chunkColumn,
        timeColumn,
        chunkLayout,
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        unit);
  }

  public TraceOptions withChunkBits(int bits) {
    return new TraceOptions(
        format,
        keyColumn,
        chunkColumn,
        timeColumn,
        new ChunkLayout(bits),
        warnings,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }

  /** Makes each row a request for every chunk that its bytes touch. */
  public TraceOptions withByteRanges(
      @Nullable String offset, @Nullable String size, long bytesAChunk) {
    return new TraceOptions(
        format,
        keyColumn,
        chunkColumn,
        timeColumn,
        chunkLayout,
        warnings,
        offset,
        size,
        bytesAChunk,
        timeUnit);
  }

  public TraceOptions withWarnings(Consumer<String> sink) {
    return new TraceOptions(
        format,
        keyColumn,
        chunkColumn,
        timeColumn,
        chunkLayout,
        sink,
        offsetColumn,
        sizeColumn,
        chunkBytes,
        timeUnit);
  }
}
