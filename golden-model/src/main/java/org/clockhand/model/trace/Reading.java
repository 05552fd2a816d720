package org.clockhand.model.trace;

import org.jspecify.annotations.Nullable;

/**
 * How a trace was read. What does not apply to its format is null.
 *
 * @param keyColumn counted from 1, as are the other columns
 * @param keyName the key column's name in the header
 * @param firstLine the line of the first request; titles, headers and comments come before it
 */
public record Reading(
    TraceFormat format,
    String compression,
    @Nullable String encoding,
    @Nullable String separator,
    @Nullable Integer keyColumn,
    @Nullable String keyName,
    @Nullable Integer chunkColumn,
    @Nullable Integer timeColumn,
    @Nullable Long firstLine) {}
