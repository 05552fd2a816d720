package org.clockhand.model.trace;

/** The format of the LRB simulator: time, id, size, and any further features. */
final class LrbLines extends LineFormat {
  LrbLines(TraceInput input, Layout layout) {
    super(input, layout, true);
  }

  @Override
  void parse(RequestBatch batch) {
    expectFields(3, ANY, "time, id and size");
    batch.add(keys.key(fields, 1));
  }
}
