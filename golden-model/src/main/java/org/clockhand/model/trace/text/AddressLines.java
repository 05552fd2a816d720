package org.clockhand.model.trace.text;

import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** Memory accesses: {@code l} or {@code s}, an address, and a count that is not a repeat. */
public final class AddressLines extends LineFormat {
  public AddressLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
  }

  public static boolean matches(Sample.Row row) {
    return row.fields().size() == 3
        && (row.field(0).equalsIgnoreCase("l") || row.field(0).equalsIgnoreCase("s"))
        && row.field(1).regionMatches(true, 0, "0x", 0, 2);
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(3, 3, "l or s, an address and a count");
    if (!fields.is(0, "l") && !fields.is(0, "s")) {
      throw lines.error(
          "%s is neither l nor s. Correct it, or check --format."
              .formatted(Bytes.excerpt(fields.text(0))));
    }
    batch.add(keys.hexadecimal(fields, 1, "address"));
  }
}
