package org.clockhand.model.trace.text;

import java.util.Set;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** Twitter's cache logs. Every line is an access, whatever its operation. */
public final class TwitterLines extends LineFormat {
  public static final int FIELDS = 7;
  private static final Set<String> OPERATIONS =
      Set.of(
          "get", "gets", "set", "add", "replace", "cas", "append", "prepend", "delete", "incr",
          "decr");

  public TwitterLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
  }

  public static boolean matches(Sample.Row row) {
    return row.fields().size() >= FIELDS
        && OPERATIONS.contains(row.field(row.fields().size() - 2))
        && row.shape(0) == Sample.Shape.NUMBER;
  }

  /** Keys are not quoted, so one may hold commas. */
  @Override
  protected boolean isKept() {
    if (fields.used() > FIELDS) {
      fields.join(1, 1 + fields.used() - FIELDS);
    }
    return super.isKept();
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(FIELDS, ANY, "time, key, key size, value size, client, operation and TTL");
    keys.number(fields, 0, "time");
    batch.add(keys.literal(fields.bytes(), fields.start(1), fields.end(1)));
  }
}
