package org.clockhand.model.trace.log;

import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.LineFormat;
import org.clockhand.model.trace.input.TraceInput;

/** Squid's native access log. */
public final class SquidLines extends LineFormat {
  private static final int RESULT = 3;
  private static final int URL = 6;
  private static final Pattern RESULT_CODE = Pattern.compile("[A-Z_]+/[0-9]{3}");

  public SquidLines(TraceInput input, Layout layout) {
    super(input, layout, false);
  }

  public static boolean matches(List<String> fields) {
    return fields.size() > URL && RESULT_CODE.matcher(fields.get(RESULT)).matches();
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(URL + 1, ANY, "time, duration, client, result, bytes, method and URL");
    keys.number(fields, RESULT + 1, "byte count");
    batch.add(keys.literal(fields.start(URL), fields.end(URL)));
  }
}
