package org.clockhand.model.trace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.RowFilter;
import org.clockhand.model.trace.input.Separator;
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
    parsed(TraceFlag.SEPARATOR, Separator::named);
    where().forEach(RowFilter::columnOf);
    flags.forEach(this::check);
  }

  private void check(TraceFlag flag, String text) {
    String takes =
        switch (flag) {
          case NAMES -> text.matches("(?i)ndn|web") ? "" : "ndn or web";
          case DIRECTION -> text.matches("(?i)in|out") ? "" : "in or out";
          case UDP_PORT -> number(flag, 0) >= 1 && number(flag, 0) <= 65_535 ? "" : "1 to 65535";
          case CHUNK_BYTES, OFFSET_UNIT, SIZE_UNIT -> number(flag, 0) >= 1 ? "" : "1 or more";
          default -> "";
        };
    if (!takes.isEmpty()) {
      throw new InputException("%s takes %s, not '%s'.".formatted(flag, takes, text));
    }
    if (flag.describesRanges() && !has(TraceFlag.CHUNK_BYTES)) {
      throw new InputException("Byte ranges need the size of a chunk. Add --chunk-bytes N.");
    }
    if (flag == TraceFlag.CHUNK_BYTES && has(TraceFlag.CHUNK_COLUMN)) {
      throw new InputException("--chunk-column and --chunk-bytes exclude each other. Keep one.");
    }
  }

  public boolean has(TraceFlag flag) {
    return flags.containsKey(flag);
  }

  public @Nullable String get(TraceFlag flag) {
    return flags.get(flag);
  }

  /** Whether the flag is this word, in any case. */
  public boolean is(TraceFlag flag, String word) {
    return word.equalsIgnoreCase(get(flag));
  }

  public long number(TraceFlag flag, long otherwise) {
    return Objects.requireNonNullElse(parsed(flag, Long::valueOf), otherwise);
  }

  /** Each {@code COLUMN=VALUE}. */
  public List<String> where() {
    String all = get(TraceFlag.WHERE);
    return all == null ? List.of() : List.of(all.split("\n", -1));
  }

  public @Nullable TraceFormat format() {
    return parsed(TraceFlag.FORMAT, TraceFormat::named);
  }

  public @Nullable String keyColumn() {
    return get(TraceFlag.KEY_COLUMN);
  }

  public @Nullable String chunkColumn() {
    return get(TraceFlag.CHUNK_COLUMN);
  }

  public @Nullable String timeColumn() {
    return get(TraceFlag.TIME_COLUMN);
  }

  public @Nullable Long chunkBytes() {
    return parsed(TraceFlag.CHUNK_BYTES, Long::valueOf);
  }

  public @Nullable ChunkLayout chunkLayout() {
    return parsed(TraceFlag.CHUNK_BITS, bits -> new ChunkLayout(Integer.parseInt(bits)));
  }

  public @Nullable String timeUnit() {
    return parsed(TraceFlag.TIME_UNIT, unit -> TimeUnit.named(unit).toString());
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
    return with(TraceFlag.FORMAT, name);
  }

  /** Adds a {@code COLUMN=VALUE}. A row must have one of the values in each such column. */
  public TraceOptions withWhere(String condition) {
    return with(
        TraceFlag.WHERE, (where().isEmpty() ? "" : get(TraceFlag.WHERE) + "\n") + condition);
  }

  public TraceOptions withKeyColumn(String column) {
    return with(TraceFlag.KEY_COLUMN, column);
  }

  public TraceOptions withChunkColumn(String column) {
    return with(TraceFlag.CHUNK_COLUMN, column);
  }

  public TraceOptions withTimeColumn(String column) {
    return with(TraceFlag.TIME_COLUMN, column);
  }

  public TraceOptions withTimeUnit(String unit) {
    return with(TraceFlag.TIME_UNIT, unit);
  }

  public TraceOptions withChunkBits(int bits) {
    return with(TraceFlag.CHUNK_BITS, Integer.toString(bits));
  }

  /** Makes each row a request for every chunk that its bytes touch. */
  public TraceOptions withByteRanges(
      @Nullable String offset, @Nullable String size, long bytesAChunk) {
    return with(TraceFlag.CHUNK_BYTES, Long.toString(bytesAChunk))
        .with(TraceFlag.OFFSET_COLUMN, offset)
        .with(TraceFlag.SIZE_COLUMN, size);
  }

  public TraceOptions withWarnings(Consumer<String> sink) {
    return new TraceOptions(flags, sink);
  }
}
