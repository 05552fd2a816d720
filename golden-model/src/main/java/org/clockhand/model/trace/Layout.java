package org.clockhand.model.trace;

import java.util.List;

/**
 * Where the keys are in a text trace.
 *
 * @param header the column names, if it has any
 * @param width the number of columns
 * @param keyColumn counted from 0, as are the chunk and time columns, which may be absent
 * @param firstLine the line of the first request
 * @param numericStart whether the rows start with a number
 */
record Layout(
    TraceFormat format,
    Separator separator,
    List<String> header,
    int width,
    int keyColumn,
    int chunkColumn,
    int timeColumn,
    long firstLine,
    boolean numericStart) {

  /** For a format that fixes its own columns. */
  static Layout fixed(TraceFormat format, long firstLine) {
    return new Layout(
        format,
        format.separator(),
        List.of(),
        1,
        format.keyColumn(),
        Columns.ABSENT,
        format.startsWithTime() ? 0 : Columns.ABSENT,
        firstLine,
        false);
  }

  /** The key column's name, or nothing. */
  String keyName() {
    return keyColumn < header.size() ? header.get(keyColumn) : "";
  }
}
