package org.clockhand.model.trace;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a trace.
 *
 * @param format the layout, or null to detect it
 * @param keyColumn a table's key column, by its name or its number from 1, or null to detect it
 * @param warnings gets a message for each thing that was read but may not be what was meant
 */
public record TraceOptions(
    @Nullable TraceFormat format, @Nullable String keyColumn, Consumer<String> warnings) {
  /** Detects all it can, and warns on standard error. */
  public static final TraceOptions DETECT =
      new TraceOptions(null, null, message -> System.err.println("warning: " + message));

  public TraceOptions withFormat(String name) {
    return new TraceOptions(TraceFormat.named(name), keyColumn, warnings);
  }

  public TraceOptions withKeyColumn(String nameOrNumber) {
    return new TraceOptions(format, nameOrNumber, warnings);
  }

  public TraceOptions withWarnings(Consumer<String> sink) {
    return new TraceOptions(format, keyColumn, sink);
  }
}
