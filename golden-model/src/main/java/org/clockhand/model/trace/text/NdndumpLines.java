package org.clockhand.model.trace.text;

import static org.clockhand.model.trace.input.ColumnRoles.ABSENT;

import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** What {@code ndndump} prints: a packet on each line. The Interests are the requests. */
public final class NdndumpLines extends LineFormat {
  private static final Pattern PACKET =
      Pattern.compile("(^|, )(INTEREST|DATA|NACK \\(\\w+\\)): /\\S*+$");

  public NdndumpLines(TraceInput input, TraceLayout layout) {
    super(input, layout, false);
  }

  /** Large Data come as many fragments, so few lines may show a packet. */
  public static boolean matches(List<Row> rows) {
    return rows.stream().anyMatch(row -> PACKET.matcher(row.text()).find())
        && Sample.most(
            rows, row -> PACKET.matcher(row.text()).find() || row.text().contains("NDNLPv2"));
  }

  /** The name has no fixed column. The time comes first, unless ndndump was told to omit it. */
  public static ColumnRoles roles(Sample sample) {
    boolean timed = sample.mostly(row -> row.shape(0) == Sample.Shape.NUMBER);
    return new ColumnRoles(List.of(), ABSENT, ABSENT, ABSENT, timed ? 0 : ABSENT);
  }

  @Override
  protected void parse(RequestBatch batch) {
    int name = fields.count() - 1;
    if (name > 0 && fields.is(name - 1, "interest:")) {
      batch.add(keys.key(fields, name));
    } else {
      leftOut.add(name > 0 && fields.is(name - 1, "data:") ? "Data" : "other lines");
    }
  }
}
