package org.clockhand.model.trace;

import java.util.Locale;

/** What a user can say of a trace. Each takes the text that the command line's option takes. */
public enum TraceFlag {
  FORMAT,
  /** A table's keys or, beside chunks or byte ranges, its objects. Commas part several columns. */
  KEY_COLUMN,
  CHUNK_COLUMN,
  /** Where a row's range of bytes starts. */
  OFFSET_COLUMN,
  /** How many bytes that range has. */
  SIZE_COLUMN,
  /** The size of a chunk. With it, a row asks for each chunk that it touches. */
  CHUNK_BYTES,
  TIME_COLUMN,
  /** {@code s}, {@code ms}, {@code us}, {@code 100ns} or {@code ns}. */
  TIME_UNIT,
  /** The low bits of a key that hold its chunk. Without it, names and chunk columns get 20. */
  CHUNK_BITS;

  /** The option, such as {@code --key-column}. */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
