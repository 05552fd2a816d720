package org.clockhand.model.trace.detect;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.trace.input.ColumnRoles.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.input.ColumnRoles;
import org.clockhand.model.trace.input.TraceInput;

/** Picks a table's columns: those that the user named, or else those with telling names. */
final class Columns {
  private static final int MAX_LISTED = 20;

  /** Names of columns that need no host or volume beside them. */
  private static final String WHOLE_KEY = ".*key.*|url|hashed.*|.+id";

  private final TraceInput input;
  private final TraceOptions options;
  private final ColumnValues values;
  private final List<String> header;

  /** What the user is shown of each column: its name, or else its first value. */
  private final List<String> labels;

  Columns(TraceInput input, ColumnValues values, List<String> header) {
    this.input = input;
    this.options = input.options();
    this.values = values;
    this.header = header;
    labels = header.isEmpty() ? values.usualRow() : header;
  }

  /** The roles of the columns. {@code otherwise} ends the error for a key that is not clear. */
  ColumnRoles roles(String otherwise) {
    int time = time();
    if (options.chunkBytes() != null) {
      return ranges(time);
    }
    String given = options.keyColumn();
    List<Integer> keys = given != null ? givenKeys(given) : List.of(guessedKey(otherwise));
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

  private int guessedKey(String otherwise) {
    List<Integer> named = namedKeys(Set.of());
    List<Integer> filled = labels.size() == 1 ? List.of(0) : values.filledColumns(labels.size());
    List<Integer> found = named.isEmpty() ? filled : named;
    if (found.size() != 1) {
      throw unclear("has several columns, and it is not clear which is the key", otherwise);
    }
    if (find(ColumnNames.SURE_TIMES).contains(found.get(0))) {
      throw unclear("has only times, which are hardly keys. Its columns are", "");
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
          "has a column %s that never repeats, so it is hardly the key. Its columns are"
              .formatted(Bytes.excerpt(header.get(key))),
          "");
    }
    others.stream()
        .filter(
            i ->
                ColumnNames.isScope(header.get(i))
                    ? !name.matches(WHOLE_KEY)
                    : !sure && rivals.contains(i))
        .filter(values::returns)
        .findFirst()
        .ifPresent(
            rival ->
                input.warn(
                    ("is read with %s as its key, and without %s. Pass --key-column with one or"
                            + " more columns to be sure: %s.")
                        .formatted(
                            Bytes.excerpt(header.get(key)),
                            Bytes.excerpt(header.get(rival)),
                            list())));
  }

  /** A wrong number, or a separator such as " - ", picks a column that says nothing. */
  private void warnIfConstant(int key) {
    if (values.areEnough()
        && labels.size() > 1
        && values.filledColumns(labels.size()).contains(key)
        && !values.varies(key)
        && others(Set.of(key)).stream().anyMatch(values::returns)) {
      input.warn(
          "starts with one and the same key in column %d. Check --key-column: %s."
              .formatted(key + 1, list()));
    }
  }

  private List<Integer> others(Set<Integer> taken) {
    return IntStream.range(0, labels.size()).filter(i -> !taken.contains(i)).boxed().toList();
  }

  private InputException unclear(String problem, String otherwise) {
    return input.error(
        "%s: %s. Pass --key-column with the key's %s%s."
            .formatted(problem, list(), header.isEmpty() ? "number" : "name or number", otherwise));
  }

  private ColumnRoles ranges(int time) {
    int offset = givenOrNamed(TraceFlag.OFFSET_COLUMN, ColumnNames.OFFSETS);
    int size = givenOrNamed(TraceFlag.SIZE_COLUMN, ColumnNames.SIZES);
    if (offset == size) {
      throw input.error(
          "needs --offset-column and --size-column beside --chunk-bytes. Give each one of: %s."
              .formatted(list()));
    }
    Set<Integer> taken = new HashSet<>(List.of(offset, size, time));
    String given = options.keyColumn();
    List<Integer> keys = given != null ? givenKeys(given) : namedKeys(taken);
    if (keys.contains(offset) || keys.contains(size)) {
      throw input.error(
          "would have its objects and byte ranges in one column. Take it out of --key-column.");
    }
    boolean unnamedObject =
        keys.isEmpty()
            && columnsWhere(i -> !taken.contains(i) && ColumnNames.namesThings(header.get(i)))
                .stream()
                .anyMatch(values::mayNameThings);
    if (unnamedObject || (given == null && keys.size() > 1)) {
      throw unclear("has several columns, and it is not clear which is the object", "");
    }
    if (given == null && keys.size() == 1) {
      doubt(keys.get(0), taken);
    }
    if (keys.isEmpty() && others(taken).stream().anyMatch(values::mayNameThings)) {
      input.warn(
          "is read as ranges of one object. If a column names volumes or files, pass --key-column: %s."
              .formatted(list()));
    }
    if (find(ColumnNames.SECTORS).contains(offset)) {
      input.warn(
          "has its offsets in %s, which are taken as bytes. If they count sectors, convert them."
              .formatted(Bytes.excerpt(header.get(offset))));
    }
    return new ColumnRoles(keys, ABSENT, offset, size, time);
  }

  private int chunk(List<Integer> keys) {
    String given = options.chunkColumn();
    if (given != null) {
      int column = given(TraceFlag.CHUNK_COLUMN, given);
      if (keys.contains(column)) {
        throw input.error(
            "would have its objects and chunks in one column. Pass --object-column with another.");
      }
      return column;
    }
    boolean wholeKeys =
        ColumnNames.plain(labels.get(keys.get(0))).contains("key")
            || input.chunkLayoutOrDefault().bits() == 0;
    List<Integer> found = wholeKeys ? List.of() : find(ColumnNames.CHUNKS);
    if (found.size() > 1) {
      throw input.error(
          "has several chunk columns: %s. Pass --chunk-column with one.".formatted(list()));
    }
    return found.isEmpty() || keys.contains(found.get(0)) ? ABSENT : found.get(0);
  }

  private int time() {
    if (options.timeColumn() != null || !find(ColumnNames.SURE_TIMES).isEmpty()) {
      return givenOrNamed(TraceFlag.TIME_COLUMN, ColumnNames.SURE_TIMES);
    }
    return only(
        columnsWhere(i -> ColumnNames.isLikelyTime(header.get(i)) && values.mostlyRises(i)));
  }

  private int givenOrNamed(TraceFlag flag, Set<String> names) {
    String given = options.get(flag);
    return given != null ? given(flag, given) : only(find(names));
  }

  private static int only(List<Integer> found) {
    return found.size() == 1 ? found.get(0) : ABSENT;
  }

  private int given(TraceFlag flag, String column) {
    if (column.matches("-?[0-9]{1,9}")) {
      int number = Integer.parseInt(column);
      if (number < 1 || number > labels.size()) {
        throw input.error(
            "has no column %s. Give %s one of its numbers: %s.".formatted(column, flag, list()));
      }
      return number - 1;
    }
    List<Integer> exact = columnsWhere(i -> header.get(i).equals(column));
    List<Integer> found = exact.isEmpty() ? find(Set.of(ColumnNames.plain(column))) : exact;
    if (found.size() != 1) {
      throw input.error(
          "has %s named %s. Give %s one of its numbers: %s."
              .formatted(
                  found.isEmpty() ? "no column" : "several columns",
                  Bytes.excerpt(column),
                  flag,
                  list()));
    }
    return found.get(0);
  }

  private List<Integer> find(Set<String> names) {
    return columnsWhere(i -> names.contains(ColumnNames.plain(header.get(i))));
  }

  private List<Integer> columnsWhere(Predicate<Integer> test) {
    return IntStream.range(0, header.size()).boxed().filter(test).toList();
  }

  private String list() {
    return IntStream.range(0, Math.min(labels.size(), MAX_LISTED))
        .mapToObj(i -> (i + 1) + " " + Bytes.excerpt(labels.get(i)))
        .collect(joining(", ", "", labels.size() > MAX_LISTED ? ", ..." : ""));
  }
}
