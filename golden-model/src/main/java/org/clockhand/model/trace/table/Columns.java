package org.clockhand.model.trace.table;

import static java.util.stream.Collectors.joining;
import static org.clockhand.model.trace.input.Layout.ABSENT;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.input.Layout;
import org.clockhand.model.trace.input.TraceInput;
import org.jspecify.annotations.Nullable;

/** Picks a table's columns: those that the user named, or else those with telling names. */
public final class Columns {

  public static final Set<String> WIKIPEDIA_NAMES =
      Set.of("hashedhostpathquery", "hashedpathquery");

  /** Names that leave no doubt come first; those of the last set count only when alone. */
  private static final List<Set<String>> TELLING_NAMES =
      List.of(
          WIKIPEDIA_NAMES,
          Set.of("key", "keys", "cachekey", "objid", "objectid", "contentid", "lbn", "lba"),
          Set.of("name", "url", "uri", "path", "object", "content", "block", "address", "id"));

  private static final Set<String> CHUNK_NAMES =
      Set.of("chunk", "chunkid", "chunkno", "chunknumber", "seg", "segment");
  private static final Set<String> TIME_NAMES =
      Set.of("time", "timestamp", "seconds", "relativeunix");

  private static final int MAX_LISTED = 20;

  private final TraceInput input;
  private final @Nullable String wanted;

  public Columns(TraceInput input) {
    this.input = input;
    this.wanted = input.options().keyColumn();
  }

  /** A column's name without its case, spaces and punctuation. */
  public static String plain(String name) {
    var plain = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(plain::appendCodePoint);
    return plain.isEmpty() ? name : plain.toString();
  }

  /** Whether these fields hold the name of a key column, and so may be the header. */
  public boolean isNamedIn(List<String> fields) {
    return fields.stream()
        .map(Columns::plain)
        .anyMatch(
            name ->
                (wanted != null && !isNumber(wanted) && name.equals(plain(wanted)))
                    || TELLING_NAMES.stream().anyMatch(names -> names.contains(name)));
  }

  /** The column, from 0. {@code first} is the header or, if there is none, the first row. */
  public int choose(List<String> first, boolean isHeader) {
    if (wanted != null) {
      return given("--key-column", wanted, first, isHeader);
    }
    for (Set<String> names : isHeader ? TELLING_NAMES : List.<Set<String>>of()) {
      List<Integer> found = find(first, names);
      if (found.size() == 1) {
        return found.get(0);
      }
      if (!found.isEmpty()) {
        break;
      }
    }
    throw input.error(
        ("has several columns, and it is not clear which is the key: %s. Pass --key-column with"
                + " its %s; or a --format, such as arc, lrb, or text for whole lines.")
            .formatted(list(first), isHeader ? "name or number" : "number"));
  }

  /** The chunk column, or {@link Layout#ABSENT}. */
  public int chunk(List<String> first, boolean isHeader, int keyColumn) {
    String name = input.options().chunkColumn();
    if (name == null) {
      boolean wholeKeys =
          plain(first.get(keyColumn)).contains("key") || input.chunkLayoutOrDefault().bits() == 0;
      List<Integer> found = isHeader && !wholeKeys ? find(first, CHUNK_NAMES) : List.of();
      if (found.size() > 1) {
        throw input.error(
            "has several chunk columns: %s. Pass --chunk-column with one.".formatted(list(first)));
      }
      return found.isEmpty() || found.get(0) == keyColumn ? ABSENT : found.get(0);
    }
    int column = given("--chunk-column", name, first, isHeader);
    if (column == keyColumn) {
      throw input.error(
          "would have its objects and chunks in one column. Pass --object-column with another.");
    }
    return column;
  }

  /** The time column, or {@link Layout#ABSENT}. */
  public int time(List<String> first, boolean isHeader) {
    String name = input.options().timeColumn();
    if (name != null) {
      return given("--time-column", name, first, isHeader);
    }
    List<Integer> found = isHeader ? find(first, TIME_NAMES) : List.of();
    return found.size() == 1 ? found.get(0) : ABSENT;
  }

  private int given(String flag, String column, List<String> first, boolean isHeader) {
    return isNumber(column) ? byNumber(flag, column, first) : byName(flag, column, first, isHeader);
  }

  private int byNumber(String flag, String number, List<String> first) {
    int column = Integer.parseInt(number);
    if (column < 1 || column > first.size()) {
      throw input.error(
          "has no column %s. Give %s one of its numbers: %s.".formatted(number, flag, list(first)));
    }
    return column - 1;
  }

  private int byName(String flag, String name, List<String> first, boolean isHeader) {
    List<Integer> found = isHeader ? find(first, Set.of(plain(name))) : List.of();
    if (found.size() != 1) {
      throw input.error(
          "has %s named %s. Give %s one of its numbers: %s."
              .formatted(
                  found.isEmpty() ? "no column" : "several columns",
                  Bytes.excerpt(name),
                  flag,
                  list(first)));
    }
    return found.get(0);
  }

  private static List<Integer> find(List<String> header, Set<String> names) {
    return IntStream.range(0, header.size())
        .filter(i -> names.contains(plain(header.get(i))))
        .boxed()
        .toList();
  }

  private static String list(List<String> fields) {
    return IntStream.range(0, Math.min(fields.size(), MAX_LISTED))
        .mapToObj(i -> (i + 1) + " " + Bytes.excerpt(fields.get(i)))
        .collect(joining(", ", "", fields.size() > MAX_LISTED ? ", ..." : ""));
  }

  private static boolean isNumber(String text) {
    return text.matches("-?[0-9]{1,9}");
  }
}
