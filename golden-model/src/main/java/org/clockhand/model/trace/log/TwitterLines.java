package org.clockhand.model.trace.log;

import java.util.Set;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.text.LineFormat;

/** Twitter's cache logs. Every line is an access, whatever its operation. */
public final class TwitterLines extends LineFormat {
  private static final int FIELDS_AFTER_KEY = 5;
  private static final Set<String> OPERATIONS =
      Set.of(
          "get", "gets", "set", "add", "replace", "cas", "append", "prepend", "delete", "incr",
          "decr");

  public TwitterLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
  }

  public static boolean matches(Sample.Row row) {
    return row.fields().size() == 7
        && OPERATIONS.contains(row.field(5))
        && row.shape(0) == Sample.Shape.NUMBER;
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(7, ANY, "time, key, key size, value size, client, operation and TTL");
    keys.number(fields, 0, "time");
    // Keys are not quoted, so one may hold commas.
    int last = Math.max(1, fields.used() - 1 - FIELDS_AFTER_KEY);
    batch.add(keys.literal(fields.bytes(), fields.start(1), fields.end(last)));
  }
}
