package org.clockhand.model.trace.input;

import java.util.List;
import org.clockhand.model.trace.TraceFormat;

/**
 * Where the keys are in a text trace.
 *
 * @param header the column names, if it has any
 * @param width the number of columns
 * @param keyColumn counted from 0, as are the chunk and time columns, which may be absent
 * @param firstLine the line of the first request
 * @param numericStart whether the rows start with a number
 */
public record Layout(
    TraceFormat format,
    Separator separator,
    List<String> header,
    int width,
    int keyColumn,
    int chunkColumn,
    int timeColumn,
    long firstLine,
    boolean numericStart) {

  /** In place of a column that the trace does not have. */
  public static final int ABSENT = -1;

  /** The key column's name, or nothing. */
  public String keyName() {
    return keyColumn < header.size() ? header.get(keyColumn) : "";
  }
}
