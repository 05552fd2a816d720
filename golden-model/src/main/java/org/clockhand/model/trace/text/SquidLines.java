package org.clockhand.model.trace.text;

import java.net.URL;
import java.util.regex.Pattern;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** Squid's native access log. Tunnels, errors and the queries of other caches are no requests. */
public final class SquidLines extends LineFormat {
  private static final int RESULT = 3;
  private static final int BYTES = 4;
  private static final int METHOD = 5;
  private static final int URL = 6;
  private static final int STATUS_DIGITS = 3;
  private static final Pattern RESULT_CODE = Pattern.compile("[A-Z_]+/[0-9]{3}");

  public SquidLines(TraceInput input, TraceLayout layout) {
    super(input, layout, false);
  }

  public static boolean matches(Row row) {
    return row.fields().size() > URL && RESULT_CODE.matcher(row.field(RESULT)).matches();
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(URL + 1, ANY, "time, duration, client, result, bytes, method and URL");
    keys.number(fields, BYTES, "byte count");
    if (fields.is(METHOD, "connect") || fields.startsWith(RESULT, "tcp_tunnel")) {
      leftOut.add("tunnels");
    } else if (fields.startsWith(RESULT, "udp_")) {
      leftOut.add("queries of other caches");
    } else if (failed()) {
      leftOut.add("errors");
    } else {
      batch.add(keys.literal(fields.bytes(), fields.start(URL), fields.end(URL)));
    }
  }

  /** The status is 400 or more, or else 000 where there was no reply. */
  static boolean isError(int firstDigit) {
    return firstDigit == '0' || firstDigit >= '4';
  }

  private boolean failed() {
    int status = fields.end(RESULT) - STATUS_DIGITS;
    if (status <= fields.start(RESULT) || fields.bytes()[status - 1] != '/') {
      throw lines.error(
          "the result %s is not like TCP_MISS/200. Correct it, or check --format.",
          fields.excerpt(RESULT));
    }
    return isError(fields.bytes()[status])
        || fields.startsWith(RESULT, "tcp_denied")
        || fields.startsWith(URL, "error:");
  }
}
