package org.clockhand.model.trace;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import org.clockhand.model.spec.InputException;

/** The layouts of trace files. */
public enum TraceFormat {
  TEXT("One key a line"),
  OPS("An operation and a key on each line, as Clockhand saves them"),
  CACHE2K("Big-endian 32-bit keys");

  private final String summary;

  TraceFormat(String summary) {
    this.summary = summary;
  }

  public static TraceFormat named(String name) {
    for (TraceFormat format : values()) {
      if (format.toString().equalsIgnoreCase(name)) {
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

  RequestStream read(TraceInput input) {
    return switch (this) {
      case TEXT -> new KeyLines(input);
      case OPS -> new OpLines(input);
      case CACHE2K ->
          // Unsigned, so that every key fits an engine with 32 key bits.
          new Records(input, Integer.BYTES, (bytes, at) -> Bytes.bigEndianUnsignedInt(bytes, at));
    };
  }
}
