package org.clockhand.model.trace.log;

import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.LineFormat;

/** The format of the LRB simulator: time, id, size, and any further features. */
public final class LrbLines extends LineFormat {
  public LrbLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(3, ANY, "time, id and size");
    batch.add(keys.key(fields, 1));
  }
}
