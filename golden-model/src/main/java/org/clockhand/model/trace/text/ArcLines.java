package org.clockhand.model.trace.text;

import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** The ARC paper's format: {@code start count ...} stands for a run of consecutive keys. */
public final class ArcLines extends LineFormat {
  private long next;
  private long left;

  public ArcLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
  }

  @Override
  protected void appendReady(RequestBatch batch, int count) {
    for (int i = 0; i < count && left > 0; i++, left--) {
      batch.add(next++);
    }
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(2, ANY, "a start and a count");
    next = keys.number(fields, 0, "start");
    left = keys.number(fields, 1, "count");
    if (left < 0 || left > MAX_REQUESTS_A_LINE) {
      throw lines.error("the count %s is not from 0 to 2^24. Check --format.", fields.excerpt(1));
    }
  }
}
