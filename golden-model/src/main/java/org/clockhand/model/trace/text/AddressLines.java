package org.clockhand.model.trace.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.input.Sample.Row;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;

/** A label, a hexadecimal address and the rest: Dinero's {@code din}, or loads and stores. */
public final class AddressLines extends LineFormat {
  /** Read, write, instruction fetch and any other access. */
  private static final String ACCESSES = "0123rwim";

  /** Copy back and invalidate. */
  private static final String COMMANDS = "45cv";

  private static final Pattern USUAL_ROW =
      Pattern.compile("(?i)[0-5]\\s+(0x)?\\p{XDigit}+|[rwimcv](\\s+(0x)?\\p{XDigit}+){1,2}");

  /** Too long for a small number of another table, and not decimal. */
  private static final Pattern SURELY_AN_ADDRESS =
      Pattern.compile("(?i)0x\\p{XDigit}+|(?=.*[a-f])\\p{XDigit}{3,16}");

  private final boolean dinero;

  public AddressLines(TraceInput input, TraceLayout layout) {
    super(input, layout, true);
    dinero = layout.format() == TraceFormat.DINERO;
  }

  public static boolean isLoadOrStore(Row row) {
    return row.fields().size() == 3
        && isAmong("ls", row.field(0))
        && row.field(1).matches("0[xX].*");
  }

  public static boolean areDinero(List<Row> rows) {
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
    expectFields(
        dinero ? 2 : 3,
        dinero ? ANY : 3,
        dinero ? "a label and an address" : "l or s, an address and a count");
    String label = fields.text(0);
    if (isAmong(dinero ? ACCESSES : "ls", label)) {
      batch.add(keys.hexadecimal(fields, 1, "address"));
    } else if (dinero && isAmong(COMMANDS, label)) {
      leftOut.add("flushes");
    } else {
      throw lines.error(
          "the label %s is unknown. Correct it, or check --format.", fields.excerpt(0));
    }
  }
}
