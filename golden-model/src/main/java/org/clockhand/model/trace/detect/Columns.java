package org.clockhand.model.trace.detect;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.clockhand.model.trace.input.ColumnRoles.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.RowFilter;
import org.clockhand.model.trace.input.Sample;
import org.clockhand.model.trace.input.Separator;
import org.clockhand.model.trace.input.TraceInput;

/** Picks a table's columns: those that the user named, or else those with telling names. */
public final class Columns {
  private static final int MAX_LISTED = 20;

  /** Names of columns that need no host or volume beside them. */
  private static final String WHOLE_KEY = ".*key.*|url|hashed.*|.+id";

  private static final String OR_FORMAT =
      " Or pass a --format: text if each whole line is one key, or arc, lrb, dinero or twitter."
          + " For --format ops, start it with the line '#clockhand-ops 1'.";

  private final TraceInput input;
  private final TraceOptions options;
  private final ColumnValues values;
  private final List<String> header;

  /** What the user is shown of each column: its name, or else its first value. */
  private final List<String> labels;

  private final String orSeparator;

  Columns(TraceInput input, Sample data, List<String> header) {
    this.input = input;
    this.options = input.options();
    this.values = new ColumnValues(data, 0);
    this.header = header;
    labels = header.isEmpty() ? values.usualRow() : header;
    boolean isJson = labels.size() > 1 && data.separator().equals(Separator.NONE);
    orSeparator = isJson ? "" : " If these are not its columns, pass --separator.";
  }

  /** The rows of the data that {@code --where} keeps. */
  public static Sample keptRows(TraceInput input, Sample data, List<String> header) {
    var columns = new Columns(input, data, header);
    int width = header.isEmpty() ? Integer.MAX_VALUE : header.size();
    Function<String, Integer> column =
        each -> columns.given(TraceFlag.WHERE, RowFilter.columnOf(each), width);
    return data.kept(input.options().where().stream().collect(groupingBy(column)));
  }

  ColumnRoles roles() {
    int time = time();
    if (options.chunkBytes() != null) {
      return ranges(time);
    }
    String given = options.keyColumn();
    List<Integer> keys = given != null ? givenKeys(given) : List.of(guessedKey());
    int chunk = chunk(keys);
    if (given == null && !header.isEmpty()) {
      doubt(keys.get(0), Set.of(chunk));
    }
    if (chunk == ABSENT && keys.size() == 1) {
      warnIfConstant(keys.get(0));
    }
    return new ColumnRoles(keys, chunk, ABSENT, ABSENT, time);
  }

  private List<Integer> givenKeys(String given) {
    List<String> columns = header.contains(given) ? List.of(given) : ColumnNames.parts(given);
    return columns.stream().map(column -> given(TraceFlag.KEY_COLUMN, column)).distinct().toList();
  }

  private int guessedKey() {
    List<Integer> named = namedKeys(Set.of());
    List<Integer> filled = labels.size() == 1 ? List.of(0) : values.filledColumns(labels.size());
    List<Integer> found = named.isEmpty() ? filled : named;
    if (found.size() != 1) {
      throw unclear("has several columns, and it is not clear which is the key");
    }
    if (find(ColumnNames.SURE_TIMES).contains(found.get(0))) {
      throw unclear("has only times, which are hardly keys");
    }
    return found.get(0);
  }

  /** The columns with the most telling names that there are. */
  private List<Integer> namedKeys(Set<Integer> taken) {
    return ColumnNames.KEYS.stream()
        .map(names -> find(names).stream().filter(column -> !taken.contains(column)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Holds a key that was picked for its name against its values, and those of its rivals. */
  private void doubt(int key, Set<Integer> taken) {
    List<Integer> others = others(taken).stream().filter(column -> column != key).toList();
    if (others.isEmpty() || !values.areEnough()) {
      return;
    }
    String name = ColumnNames.plain(header.get(key));
    boolean sure = !ColumnNames.LIKELY_KEYS.contains(name);
    List<Integer> rivals =
        others.stream().filter(column -> ColumnNames.namesThings(header.get(column))).toList();
    if (!values.repeats(key)
        && (name.equals("id") || (sure ? rivals : others).stream().anyMatch(values::returns))) {
      throw unclear(
          "has a column %s that never repeats, so it is hardly the key".formatted(label(key)));
    }
    for (int other : others) {
      boolean isScope = ColumnNames.is(ColumnNames.SCOPE, header.get(other));
      if ((isScope ? !name.matches(WHOLE_KEY) : !sure && rivals.contains(other))
          && values.returns(other)) {
        input.warn(
            "is read with %s as its key, and without %s. Pass --key-column with one or"
                + " more columns to be sure: %s.",
            label(key), label(other), list());
        return;
      }
    }
  }

  /** A wrong number, or a separator such as " - ", picks a column that says nothing. */
  private void warnIfConstant(int key) {
    if (values.areEnough()
        && labels.size() > 1
        && values.filledColumns(labels.size()).contains(key)
        && !values.varies(key)
        && others(Set.of(key)).stream().anyMatch(values::returns)) {
      input.warn("starts with the same key in column %d. Check --key-column: %s.", key + 1, list());
    }
  }

  private List<Integer> others(Set<Integer> taken) {
    return IntStream.range(0, labels.size()).filter(i -> !taken.contains(i)).boxed().toList();
  }

  private InputException unclear(String problem) {
    return input.error(
        "%s. Pass --key-column with one of: %s.%s%s",
        problem, list(), orSeparator, header.isEmpty() ? OR_FORMAT : "");
  }

  private ColumnRoles ranges(int time) {
    int offset = givenOrNamed(TraceFlag.OFFSET_COLUMN, ColumnNames.OFFSETS);
    int size = givenOrNamed(TraceFlag.SIZE_COLUMN, ColumnNames.SIZES);
    if (offset == size) {
      throw input.error("needs --offset-column and --size-column, each one of: %s.", list());
    }
    Set<Integer> taken = new HashSet<>(List.of(offset, size, time));
    String given = options.keyColumn();
    List<Integer> keys = given != null ? givenKeys(given) : namedKeys(taken);
    if (keys.contains(offset) || keys.contains(size)) {
      throw input.error("has objects and byte ranges in one column. Check --key-column.");
    }
    List<Integer> rivals =
        others(taken).stream().filter(i -> keys.isEmpty() && values.mayNameThings(i)).toList();
    if ((given == null && keys.size() > 1)
        || columnsWhere(i -> ColumnNames.namesThings(header.get(i))).stream()
            .anyMatch(rivals::contains)) {
      throw unclear("has several columns, and it is not clear which is the object");
    } else if (given == null && keys.size() == 1) {
      doubt(keys.get(0), taken);
    } else if (!rivals.isEmpty()) {
      input.warn("is read as ranges of one object. If not, pass --key-column: %s.", list());
    }
    checkUnit(offset, TraceFlag.OFFSET_COLUMN, TraceFlag.OFFSET_UNIT);
    checkUnit(size, TraceFlag.SIZE_COLUMN, TraceFlag.SIZE_UNIT);
    return new ColumnRoles(keys, ABSENT, offset, size, time);
  }

  private void checkUnit(int column, TraceFlag columnFlag, TraceFlag unit) {
    if (options.has(unit) && column == ABSENT) {
      throw input.error("needs %s beside %s. Give it one of: %s.", columnFlag, unit, list());
    }
    if (!options.has(unit) && find(ColumnNames.SECTORS).contains(column)) {
      input.warn("has %s read as bytes. If it counts sectors, pass %s 512.", label(column), unit);
    }
  }

  private int chunk(List<Integer> keys) {
    String given = options.chunkColumn();
    if (given != null) {
      int column = given(TraceFlag.CHUNK_COLUMN, given);
      if (keys.contains(column)) {
        throw input.error("has objects and chunks in one column. Check --object-column.");
      }
      return column;
    }
    boolean wholeKeys =
        ColumnNames.plain(labels.get(keys.get(0))).contains("key")
            || input.chunkLayoutOrDefault().bits() == 0;
    List<Integer> found = wholeKeys ? List.of() : find(ColumnNames.CHUNKS);
    if (found.size() > 1) {
      throw input.error("has several chunk columns: %s. Pass --chunk-column with one.", list());
    }
    return found.isEmpty() || keys.contains(found.get(0)) ? ABSENT : found.get(0);
  }

  private int time() {
    if (options.timeColumn() != null || !find(ColumnNames.SURE_TIMES).isEmpty()) {
      return givenOrNamed(TraceFlag.TIME_COLUMN, ColumnNames.SURE_TIMES);
    }
    List<Integer> likely =
        columnsWhere(i -> ColumnNames.is(ColumnNames.LIKELY_TIME, header.get(i)));
    return only(likely.stream().filter(values::mostlyRises).toList());
  }

  private int givenOrNamed(TraceFlag flag, Set<String> names) {
    String given = options.get(flag);
    return given != null ? given(flag, given) : only(find(names));
  }

  private static int only(List<Integer> found) {
    return found.size() == 1 ? found.get(0) : ABSENT;
  }

  private int given(TraceFlag flag, String column) {
    return given(flag, column, labels.size());
  }

  private int given(TraceFlag flag, String column, int width) {
    boolean numbered = column.matches("-?[0-9]{1,9}");
    int index = numbered ? Integer.parseInt(column) - 1 : ABSENT;
    if (index >= 0 && index < width) {
      return index;
    }
    List<Integer> exact = columnsWhere(i -> header.get(i).equals(column));
    List<Integer> found = exact.isEmpty() ? find(Set.of(ColumnNames.plain(column))) : exact;
    if (numbered || found.size() != 1) {
      String count = numbered || found.isEmpty() ? "no column " : "several columns ";
      String what = count + (numbered ? column : "named " + Bytes.excerpt(column));
      throw input.error("has %s. Give %s one of: %s.%s", what, flag, list(), orSeparator);
    }
    return found.get(0);
  }

  private List<Integer> find(Set<String> names) {
    return columnsWhere(i -> names.contains(ColumnNames.plain(header.get(i))));
  }

  private List<Integer> columnsWhere(Predicate<Integer> test) {
    return IntStream.range(0, header.size()).boxed().filter(test).toList();
  }

  private String label(int column) {
    return Bytes.excerpt(labels.get(column));
  }

  private String list() {
    return IntStream.range(0, Math.min(labels.size(), MAX_LISTED))
        .mapToObj(i -> (i + 1) + " " + label(i))
        .collect(joining(", ", "", labels.size() > MAX_LISTED ? ", ..." : ""));
  }
}
