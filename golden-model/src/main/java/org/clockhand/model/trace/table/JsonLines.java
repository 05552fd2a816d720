package org.clockhand.model.trace.table;

import java.util.List;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** A JSON object on each line. */
public final class JsonLines extends ColumnLines {
  private final TraceLayout layout;

  public JsonLines(TraceInput input, TraceLayout layout) {
    super(input, layout, lines -> JsonFields.of(lines, layout));
    this.layout = layout;
  }

  @Override
  boolean accepts() {
    List<Integer> keyColumns = layout.roles().keys();
    if (!keyColumns.isEmpty() && keyColumns.stream().allMatch(fields::isEmpty)) {
      throw lines.error(
          "it has no string or number in the field %s. Fill it in, or remove the line."
              .formatted(Bytes.excerpt(layout.keyName())));
    }
    return true;
  }
}
