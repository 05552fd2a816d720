package org.clockhand.model.trace;

import java.util.Locale;

/** What a user can say of a trace. Each takes the text that the command line's option takes. */
public enum TraceFlag {
  FORMAT,
  /** {@code space}, {@code tab}, {@code comma}, {@code semicolon}, {@code pipe} or the mark. */
  SEPARATOR,
  /** Conditions of the form {@code COLUMN=VALUE}, one a line. Other rows are left out. */
  WHERE,
  /** A table's keys or, beside chunks or byte ranges, its objects. Commas part several columns. */
  KEY_COLUMN,
  /** Whether keys that start with a slash are {@code ndn} names or {@code web} paths. */
  NAMES,
  CHUNK_COLUMN,
  /** Where a row's range of bytes starts. */
  OFFSET_COLUMN,
  /** How many bytes that range has. */
  SIZE_COLUMN,
  /** The bytes that an offset counts, such as 512 for sectors. */
  OFFSET_UNIT,
  SIZE_UNIT,
  /** The size of a chunk. With it, a row asks for each chunk that it touches. */
  CHUNK_BYTES,
  TIME_COLUMN,
  /** {@code s}, {@code ms}, {@code us}, {@code 100ns} or {@code ns}. */
  TIME_UNIT,
  /** The low bits of a key that hold its chunk. Without it, names and chunk columns get 20. */
  CHUNK_BITS,
  /** A port on which a capture has NDN, beside the usual two. */
  UDP_PORT,
  /** Keeps a capture's frames that came {@code in}, or those that went {@code out}. */
  DIRECTION;

  boolean describesRanges() {
    return this == OFFSET_COLUMN || this == SIZE_COLUMN || this == OFFSET_UNIT || this == SIZE_UNIT;
  }

  /** The option, such as {@code --key-column}. */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
