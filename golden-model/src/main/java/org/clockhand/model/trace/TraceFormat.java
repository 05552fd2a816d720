package org.clockhand.model.trace;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.trace.input.Separator.COMMA;
import static org.clockhand.model.trace.input.Separator.NONE;
import static org.clockhand.model.trace.input.Separator.SPACES;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.binary.OracleGeneral;
import org.clockhand.model.trace.binary.Records;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.log.LrbLines;
import org.clockhand.model.trace.log.SquidLines;
import org.clockhand.model.trace.log.TwitterLines;
import org.clockhand.model.trace.table.TableLines;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.ArcLines;
import org.clockhand.model.trace.text.KeyLines;
import org.clockhand.model.trace.text.OpLines;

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

  private boolean startsWithTime() {
    return this == TWITTER || this == SQUID || this == LRB;
  }

  Separator separator() {
    return separator;
  }

  /** For a format that fixes its own columns. */
  Layout fixedLayout(long firstLine) {
    int timeColumn = startsWithTime() ? 0 : Layout.ABSENT;
    return new Layout(
        this, separator, List.of(), 1, keyColumn, Layout.ABSENT, timeColumn, firstLine, false);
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
