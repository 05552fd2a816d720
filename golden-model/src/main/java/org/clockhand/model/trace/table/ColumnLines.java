package org.clockhand.model.trace.table;

import java.util.function.Function;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.LineFormat;
import org.jspecify.annotations.Nullable;

/** The base of the formats whose columns are chosen: turns a row into its requests. */
abstract class ColumnLines extends LineFormat {
  private final int[] keyColumns;
  private final int chunkColumn;
  private final @Nullable ByteRanges ranges;

  ColumnLines(TraceInput input, TraceLayout layout, Function<LineReader, Fields> splitter) {
    super(input, layout, splitter);
    ColumnRoles roles = layout.roles();
    keyColumns = roles.keys().stream().mapToInt(Integer::intValue).toArray();
    chunkColumn = roles.chunk();
    ranges = roles.hasRanges() ? new ByteRanges(input, roles, lines, keys) : null;
  }

  /** Whether the current row is a request. One that cannot be read is an error. */
  abstract boolean accepts();

  @Override
  protected final void parse(RequestBatch batch) {
    if (!accepts()) {
      return;
    }
    if (ranges != null) {
      ranges.start(fields, keyColumns);
    } else if (chunkColumn != ColumnRoles.ABSENT) {
      batch.add(keys.chunkKey(keys.object(fields, keyColumns), fields, chunkColumn));
    } else {
      batch.add(keys.key(fields, keyColumns));
    }
  }

  @Override
  protected final void appendReady(RequestBatch batch, int count) {
    for (int i = 0; i < count && ranges != null && ranges.hasNext(); i++) {
      batch.add(ranges.next());
      setTime(batch);
    }
  }
}
