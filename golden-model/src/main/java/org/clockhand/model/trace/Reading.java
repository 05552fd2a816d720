package org.clockhand.model.trace;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a trace was read. What does not apply to its format is null.
 *
 * @param compression the compressions and archives from the outside in, as in {@code gzip+tar}
 * @param keyColumns these and all other columns are counted from 1
 * @param keyName the names of the key columns in the header, parted by commas
 * @param firstLine the line of the first request; titles, headers and comments come before it
 * @param archiveEntry the trace's name in its archive
 * @param timeUnit what the numbers in the time column are taken to count
 * @param leftOut how many lines or records so far were no requests, such as a proxy's tunnels
 * @param given what the user said of the trace
 */
public record Reading(
    TraceFormat format,
    String compression,
    @Nullable String encoding,
    @Nullable String separator,
    List<Integer> keyColumns,
    @Nullable String keyName,
    @Nullable Integer chunkColumn,
    @Nullable Integer timeColumn,
    @Nullable Long firstLine,
    @Nullable String archiveEntry,
    @Nullable Integer offsetColumn,
    @Nullable Integer sizeColumn,
    @Nullable String timeUnit,
    long leftOut,
    Map<TraceFlag, String> given) {
  /** The first of {@link #keyColumns}. */
  public @Nullable Integer keyColumn() {
    return keyColumns.isEmpty() ? null : keyColumns.get(0);
  }
}
