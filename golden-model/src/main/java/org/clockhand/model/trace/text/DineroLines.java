package org.clockhand.model.trace.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** Dinero's {@code din} and extended {@code din}: a label, a hexadecimal address, and the rest. */
public final class DineroLines extends LineFormat {
  /** Read, write, instruction fetch and any other access. */
  private static final String ACCESSES = "0123rwim";

  /** Copy back and invalidate. */
  private static final String COMMANDS = "45cv";

  private static final Pattern USUAL_ROW =
      Pattern.compile("(?i)[0-5]\\s+(0x)?\\p{XDigit}+|[rwimcv](\\s+(0x)?\\p{XDigit}+){1,2}");

  /** Too long for a small number of another table, and not decimal. */
  private static final Pattern SURELY_AN_ADDRESS =
      Pattern.compile("(?i)0x\\p{XDigit}+|(?=.*[a-f])\\p{XDigit}{3,16}");

  public DineroLines(TraceInput input, TraceLayout layout) {
    super(input, layout, false);
  }

  public static boolean matches(List<Row> rows) {
    return rows.stream().allMatch(row -> USUAL_ROW.matcher(row.text()).matches())
        && rows.stream().anyMatch(row -> SURELY_AN_ADDRESS.matcher(row.field(1)).matches())
        && rows.stream().allMatch(row -> row.field(1).length() <= "0x".length() + 16)
        && 10 * rows.stream().filter(row -> !isAmong(ACCESSES, row.field(0))).count()
            <= rows.size();
  }

  public static boolean hasLabel(Row row) {
    return isAmong(ACCESSES + COMMANDS, row.field(0));
  }

  private static boolean isAmong(String labels, String label) {
    return label.length() == 1 && labels.contains(label.toLowerCase(Locale.ROOT));
  }

  @Override
  protected void parse(RequestBatch batch) {
    expectFields(2, ANY, "a label and an address");
    String label = fields.text(0);
    if (isAmong(ACCESSES, label)) {
      batch.add(keys.hexadecimal(fields, 1, "address"));
    } else if (isAmong(COMMANDS, label)) {
      leftOut.add("flushes");
    } else {
      throw lines.error(
          "%s is none of Dinero's labels. Correct it, or check --format."
              .formatted(Bytes.excerpt(label)));
    }
  }
}
