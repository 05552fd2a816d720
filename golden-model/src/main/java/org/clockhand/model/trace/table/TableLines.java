package org.clockhand.model.trace.table;

import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.SeparatedFields;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.LineFormat;
import org.jspecify.annotations.Nullable;

/** The formats whose columns are chosen, between separators or in JSON: rows become requests. */
public final class TableLines extends LineFormat {
  private final int[] keyColumns;
  private final int chunkColumn;
  private final @Nullable ByteRanges ranges;
  private final RowChecks checks;

  public TableLines(TraceInput input, TraceLayout layout) {
    super(
        input,
        layout,
        lines ->
            layout.separator().equals(Separator.NONE)
                ? JsonFields.of(lines, layout)
                : new SeparatedFields(lines, layout.separator(), true));
    ColumnRoles roles = layout.roles();
    keyColumns = roles.keys().stream().mapToInt(Integer::intValue).toArray();
    chunkColumn = roles.chunk();
    ranges = roles.hasRanges() ? new ByteRanges(input, roles, lines, keys) : null;
    checks = new RowChecks(layout, lines);
  }

  @Override
  protected void parse(RequestBatch batch) {
    if (fields instanceof JsonFields json) {
      if (!json.startKeys()) {
        leftOut.add("empty lists of keys");
      }
    } else if (!repeatsHeader()) {
      checks.check(fields);
      request(batch);
    }
  }

  private void request(RequestBatch batch) {
    if (ranges != null) {
      ranges.start(fields, keyColumns);
    } else if (chunkColumn != ColumnRoles.ABSENT) {
      batch.add(keys.chunkKey(keys.object(fields, keyColumns), fields, chunkColumn));
    } else {
      batch.add(keys.key(fields, keyColumns));
    }
  }

  @Override
  protected void appendReady(RequestBatch batch, int count) {
    for (int goal = batch.size() + count; batch.size() < goal; ) {
      int before = batch.size();
      if (ranges != null && ranges.hasNext()) {
        batch.add(ranges.next());
      } else if (fields instanceof JsonFields json && json.nextKey()) {
        request(batch);
      } else {
        return;
      }
      setTime(batch, before);
    }
  }

  @Override
  protected void ended() {
    checks.checkLastRow();
  }
}
