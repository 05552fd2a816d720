package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;

/** Keeps the rows that {@code --where} asks for: those with one of its values in each column. */
public final class RowFilter {
  /** Not {@code !=} and its like: punctuation in a name is ignored, so they would read as equal. */
  private static final Pattern CONDITION = Pattern.compile("[^=]*[^=!<>~\\s]\\s*=.*");

  private static final int MAX_LISTED = 6;

  /** {@code met} has the wanted values that some row had, and {@code others} a few of the rest. */
  private record Column(int index, Set<String> wanted, Set<String> met, Set<String> others) {}

  private final List<Column> columns = new ArrayList<>();
  private final NumberParser numbers = new NumberParser();
  private boolean anyKept;
  private String nearMiss = "";

  /** {@code where} has the conditions on each column. */
  public RowFilter(Map<Integer, List<String>> where) {
    for (Map.Entry<Integer, List<String>> column : where.entrySet()) {
      Set<String> wanted = new LinkedHashSet<>();
      column.getValue().forEach(condition -> wanted.add(plain(condition.split("=", 2)[1].strip())));
      columns.add(new Column(column.getKey(), wanted, new HashSet<>(), new LinkedHashSet<>()));
    }
  }

  /** The column of a {@code COLUMN=VALUE}. */
  public static String columnOf(String condition) {
    if (!CONDITION.matcher(condition).matches()) {
      throw new InputException("--where takes COLUMN=VALUE, not '%s'.".formatted(condition));
    }
    return condition.split("=")[0].strip();
  }

  /** Spreadsheets and data frames spell numbers and truth values in ways of their own. */
  private String plain(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (numbers.parse(bytes, 0, bytes.length)) {
      return Long.toString(numbers.value());
    }
    return text.equalsIgnoreCase("true") ? "true" : text.equalsIgnoreCase("false") ? "false" : text;
  }

  private static String bare(String text) {
    return Normalizer.normalize(
        text.endsWith(".") ? text.substring(0, text.length() - 1) : text, Normalizer.Form.NFKC);
  }

  public boolean keeps(Fields fields) {
    boolean kept = true;
    for (Column column : columns) {
      String value = column.index < fields.count() ? plain(fields.text(column.index)) : "";
      if (column.wanted.contains(value)) {
        column.met.add(value);
        continue;
      }
      kept = false;
      if (column.others.size() < MAX_LISTED) {
        column.others.add(column.index < fields.count() ? Bytes.excerpt(value) : "no such column");
      }
      if (nearMiss.isEmpty() && column.wanted.stream().anyMatch(bare(value)::equalsIgnoreCase)) {
        nearMiss = Bytes.excerpt(value);
      }
    }
    anyKept |= kept;
    return kept;
  }

  /** For the end of the trace: tells of the values that no row had. */
  public void report(TraceInput input) {
    for (Column column : columns) {
      for (String value : column.wanted) {
        if (column.met.add(value)) {
          String problem =
              "has no row with %s in column %d, where rows have %s. Check --where."
                  .formatted(Bytes.excerpt(value), column.index + 1, column.others);
          if (!anyKept) {
            throw input.error("%s", problem);
          }
          input.warn("%s", problem);
        }
      }
    }
    if (anyKept && !nearMiss.isEmpty()) {
      input.warn("has rows with %s, which --where leaves out for its spelling.", nearMiss);
      nearMiss = "";
    }
  }
}
