package org.clockhand.model.trace.detect;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.input.RowFilter;

/** What the names of columns say of them. Case, spaces and punctuation make no difference. */
final class ColumnNames {
  static final Set<String> WIKIPEDIA = Set.of("hashedhostpathquery", "hashedpathquery");
  static final Set<String> SURE_KEYS =
      Set.of("key", "keys", "cachekey", "objid", "objectid", "contentid", "lbn", "lba");
  static final Set<String> LIKELY_KEYS =
      Set.of("name", "url", "uri", "path", "object", "content", "block", "address", "id");

  /** In order of trust. */
  static final List<Set<String>> KEYS = List.of(WIKIPEDIA, SURE_KEYS, LIKELY_KEYS);

  static final Set<String> CHUNKS =
      Set.of("chunk", "chunkid", "chunkno", "chunknumber", "seg", "segment");
  static final Set<String> OFFSETS = Set.of("offset");
  static final Set<String> SIZES = Set.of("size", "length");
  static final Set<String> SECTORS = Set.of("lbn", "lba", "sector", "sectors", "block", "blocks");
  static final Set<String> SURE_TIMES = Set.of("time", "timestamp", "seconds", "relativeunix");

  /** These may also be a latency, or something else again. */
  static final Pattern LIKELY_TIME =
      Pattern.compile(
          "(t|ts|time|timestamp|date|datetime|clocktime|realtime|unixtime|epoch)(in)?"
              + "(([munµμ]|milli|micro|nano)?(s|secs?|seconds)?)");

  /** What people call the things in a trace. No column is picked for such a name alone. */
  private static final Pattern COMMON =
      Pattern.compile(
          "(?i:(key|name|url|uri|path|object|content|block|address|id|domain|host|hostname|site"
              + "|page|file|filename|item|video|movie|product|user|client|ip|query|request|resource"
              + "|interest|prefix|hash|md5|sha1|sha256|uuid|value|time|timestamp|size"
              + "|addr|sku|isbn|trace|word|term|title)s?"
              + "|(item|video|movie|product|user|file|page|block)[_ ]?(id|no|number)"
              + "|(col|column|field)_?\\d|[\\p{L}_.]+\\.(key|url|uri|path|hash)"
              + "|[\\p{L}_ -]+[_ -](id|key|name|url|uri|path|hash))"
              + "|\\p{L}*\\p{Ll}(Id|ID|Key|Name|Url|URL|Path|Hash)");

  /** What a trace says of a request, beside the thing that it asks for. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(user|client|tenant|session|process|thread|request|req)(id|name|ip)?|ip|value|query"
              + "|.*(size|time|timestamp)");

  /** Within which an address or a path is unique. */
  static final Pattern SCOPE =
      Pattern.compile(
          "(host|domain|site|volume|vol|disk|device|bucket|namespace)(id|name|number)?");

  private ColumnNames() {}

  static String plain(String name) {
    var plain = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(plain::appendCodePoint);
    return plain.isEmpty() ? name : plain.toString();
  }

  static boolean isKey(String name) {
    return KEYS.stream().anyMatch(names -> names.contains(plain(name)));
  }

  static boolean is(Pattern kind, String name) {
    return kind.matcher(plain(name)).matches();
  }

  /** Whether a column of this name could well be the key. */
  static boolean namesThings(String name) {
    return isKey(name) || (isCommon(name) && !is(ATTRIBUTE, name));
  }

  static boolean isCommon(String name) {
    return COMMON.matcher(name).matches();
  }

  /** Whether one of these fields names a key column, or a column that the user asked for. */
  static boolean tellOfAHeader(List<String> fields, TraceOptions options) {
    Stream<String> roles =
        Stream.of(TraceFlag.KEY_COLUMN, TraceFlag.OFFSET_COLUMN, TraceFlag.SIZE_COLUMN)
            .map(options::get);
    List<String> wanted =
        Stream.concat(roles, options.where().stream().map(RowFilter::columnOf))
            .filter(Objects::nonNull)
            .flatMap(given -> Stream.concat(Stream.of(given), parts(given).stream()))
            .filter(given -> !given.matches("[-0-9, ]+"))
            .map(ColumnNames::plain)
            .toList();
    return fields.stream().anyMatch(field -> isKey(field) || wanted.contains(plain(field)));
  }

  /** The columns in the value of {@code --key-column}. */
  static List<String> parts(String given) {
    return Stream.of(given.split(",", -1)).map(String::strip).toList();
  }
}
