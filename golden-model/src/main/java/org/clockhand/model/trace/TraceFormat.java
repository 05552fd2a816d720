package org.clockhand.model.trace;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.trace.Separator.COMMA;
import static org.clockhand.model.trace.Separator.NONE;
import static org.clockhand.model.trace.Separator.SPACES;

import java.util.Arrays;
import java.util.Locale;
import org.clockhand.model.spec.InputException;

/** The layouts of trace files. */
public enum TraceFormat {
  TEXT("One key a line", NONE, 0),
  NDN("One NDN name a line", NONE, 0),
  OPS("An operation and a key on each line, as Clockhand saves them", SPACES, 1),
  CSV("A table, split by commas, semicolons, bars or spaces"),
  TSV("A table, split by tabs"),
  WIKIPEDIA("Wikimedia's CDN logs: a table with hashed URLs"),
  TWITTER("Twitter's cache logs: time, key, sizes, client, operation, TTL", COMMA, 1),
  SQUID("Squid's access log; the key is the URL", SPACES, 6),
  LRB("time id size ...", SPACES, 1),
  ARC("start count ...: a run of consecutive keys", SPACES, 0),
  ADDRESS("l or s, a hexadecimal address, a count", SPACES, 1),
  CACHE2K("Binary: big-endian 32-bit keys"),
  ORACLE_GENERAL("Binary: libCacheSim's 24-byte records");

  private final String summary;
  private final Separator separator;
  private final int keyColumn;

  /** A format with no fixed columns. */
  TraceFormat(String summary) {
    this(summary, NONE, 0);
  }

  TraceFormat(String summary, Separator separator, int keyColumn) {
    this.summary = summary;
    this.separator = separator;
    this.keyColumn = keyColumn;
  }

  /** The format of this name; case and hyphens make no difference. */
  public static TraceFormat named(String name) {
    for (TraceFormat format : values()) {
      if (format.name().replace("_", "").equalsIgnoreCase(name.replace("-", ""))) {
        return format;
      }
    }
    throw new InputException(
        "There is no trace format '%s'. Choose from %s."
            .formatted(name, Arrays.stream(values()).map(String::valueOf).collect(joining(", "))));
  }

  public String summary() {
    return summary;
  }

  /** The name that {@code --format} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isBinary() {
    return this == CACHE2K || this == ORACLE_GENERAL;
  }

  boolean isTable() {
    return this == CSV || this == TSV || this == WIKIPEDIA;
  }

  boolean startsWithTime() {
    return this == TWITTER || this == SQUID || this == LRB;
  }

  Separator separator() {
    return separator;
  }

  int keyColumn() {
    return keyColumn;
  }

  RequestStream read(TraceInput input, Layout layout) {
    return switch (this) {
      case TEXT, NDN -> new KeyLines(input, layout);
      case OPS -> new OpLines(input, layout);
      case CSV, TSV, WIKIPEDIA -> new TableLines(input, layout);
      case TWITTER -> new TwitterLines(input, layout);
      case SQUID -> new SquidLines(input, layout);
      case LRB -> new LrbLines(input, layout);
      case ARC -> new ArcLines(input, layout);
      case ADDRESS -> new AddressLines(input, layout);
      // Unsigned, so that every key fits an engine with 32 key bits.
      case CACHE2K -> new Records(input, Integer.BYTES, Bytes::bigEndianUnsignedInt, null);
      case ORACLE_GENERAL -> OracleGeneral.read(input);
    };
  }
}
