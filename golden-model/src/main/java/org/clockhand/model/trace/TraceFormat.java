package org.clockhand.model.trace;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Separator;

/** The layouts of trace files. */
public enum TraceFormat {
  TEXT("One key a line"),
  NDN("One NDN name a line"),
  OPS("An operation and a key on each line, as Clockhand saves them"),
  CSV("A table, split by commas, semicolons, bars or spaces"),
  TSV("A table, split by tabs"),
  WIKIPEDIA("Wikimedia's CDN logs: a table with hashed URLs"),
  TWITTER("Twitter's cache logs: time, key, sizes, client, operation, TTL"),
  SQUID("Squid's access log; the key is the URL"),
  LRB("time id size ..."),
  ARC("start count ...: a run of consecutive keys"),
  ADDRESS("l or s, a hexadecimal address, a count"),
  PCAP("Binary: a pcap or pcapng capture; the key is an NDN Interest's name"),
  CACHE2K("Binary: big-endian 32-bit keys"),
  ORACLE_GENERAL("Binary: libCacheSim's 24-byte records"),
  ORACLE_GENERAL_OP_NS("Binary: libCacheSim's 27-byte records"),
  LCS("Binary: libCacheSim's lcs, with a header"),
  JSONL("A JSON object on each line; the key is a field or a dotted path"),
  WEB_LOG("The common or combined log of a web server; the key is the URL"),
  NDNDUMP("What ndndump prints; the key is an Interest's name"),
  DINERO("Dinero's din: a label and a hexadecimal address"),
  JSON("A JSON array of objects, which are read as in jsonl");

  private final String summary;

  TraceFormat(String summary) {
    this.summary = summary;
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
    return Set.of(PCAP, CACHE2K, ORACLE_GENERAL, ORACLE_GENERAL_OP_NS, LCS).contains(this);
  }

  /** Whether its columns are chosen, and not fixed. */
  boolean hasColumns() {
    return this == CSV || this == TSV || this == WIKIPEDIA || isJson();
  }

  boolean isJson() {
    return this == JSONL || this == JSON;
  }

  /** Whether it has numbers for times, though in no column of its {@link #roles}. */
  boolean hasTimesOfItsOwn() {
    return this == OPS || (isBinary() && this != CACHE2K && this != PCAP);
  }

  Separator separator() {
    return switch (this) {
      case TWITTER -> Separator.COMMA;
      case OPS, SQUID, LRB, ARC, ADDRESS, NDNDUMP, DINERO -> Separator.SPACES;
      default -> Separator.NONE;
    };
  }

  /** For a format that fixes its own columns. */
  ColumnRoles roles() {
    return switch (this) {
      case TWITTER, LRB -> ColumnRoles.of(1, 0);
      case SQUID -> ColumnRoles.of(6, 0);
      case OPS, ADDRESS, DINERO -> ColumnRoles.of(1, ColumnRoles.ABSENT);
      default -> ColumnRoles.of(0, ColumnRoles.ABSENT);
    };
  }
}
