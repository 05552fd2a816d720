package org.clockhand.model.trace.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** The common and combined logs of Apache and nginx. The key is the URL, whatever the method. */
public final class WebLogLines extends LineFormat {
  /** A quote inside the request has a backslash before it, except in very old logs. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?>(?<client>[^\"\t]*?) \\[(?<time>[^\\[\\]]*+)] \")"
              + "(?<request>.*?)(?<![^\\\\]\\\\)\" (?<status>\\d{3}|-)(?!\\S)",
          Pattern.DOTALL);

  private static final Pattern REQUEST =
      Pattern.compile("([A-Z][A-Z_-]*+) ++(\\S.*?)(?: HTTP/\\S*+)? ?", Pattern.DOTALL);

  /** Apache's vhost formats put the site before the client, the identity and the user. */
  private static final Pattern SITE =
      Pattern.compile("((?=[\\d.-]*+[a-zA-Z])[\\w.-]++)(?::\\d++)? (?!- )\\S++ \\S++ \\S++");

  /** Squid can write these formats too, and then ends each line so. */
  private static final Pattern SQUID_TAGS = Pattern.compile(" (TCP|NONE|TAG)[A-Z_]*+:[A-Z_]++$");

  public WebLogLines(TraceInput input, TraceLayout layout) {
    super(input, layout, false);
  }

  public static boolean matches(Row row) {
    return ENTRY.matcher(row.text()).lookingAt();
  }

  @Override
  protected void parse(RequestBatch batch) {
    // With a character for each byte, a place in the text is a place in the line.
    int start = lines.start();
    String line = new String(lines.buffer(), start, lines.end() - start, ISO_8859_1);
    Matcher entry = ENTRY.matcher(line);
    if (!entry.lookingAt()) {
      throw lines.error(
          "%s is not like 'client - - [time] \"request\" status'. Correct it, or remove it.",
          lines.excerpt());
    }
    Matcher request = REQUEST.matcher(entry.group("request"));
    if (!request.matches()) {
      leftOut.add("malformed requests");
    } else if (request.group(1).equals("CONNECT")) {
      leftOut.add("tunnels");
    } else if (SquidLines.isError(entry.group("status").charAt(0))
        && SQUID_TAGS.matcher(line).find()) {
      leftOut.add("errors");
    } else {
      Matcher site = SITE.matcher(entry.group("client"));
      byte[] url = ((site.matches() ? site.group(1) : "") + request.group(2)).getBytes(ISO_8859_1);
      batch.add(keys.literal(url, 0, url.length));
      if (batch.wantsTimes()) {
        batch.setTime(
            times.seconds(lines.buffer(), start + entry.start("time"), start + entry.end("time")));
      }
    }
  }
}
