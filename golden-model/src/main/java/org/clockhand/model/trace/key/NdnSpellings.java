package org.clockhand.model.trace.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.tlv.Tlv;

/** Rewrites the rarer spellings of an NDN name as ndn-cxx prints that name. */
final class NdnSpellings {
  private static final String GENERIC = "8";
  private static final Map<String, String> DIGEST_TYPES =
      Map.of("1", "sha256digest", "2", "params-sha256");
  private static final Map<String, String> NUMBER_TYPES =
      Map.of("50", "seg", "52", "off", "54", "v", "56", "t", "58", "seq");
  private static final int DIGEST_BYTES = 32;
  private static final Pattern TYPE_NUMBER = Pattern.compile("[1-9][0-9]{0,4}");

  /** What ndn-cxx prints of an Interest after its name. Any other query is part of a web path. */
  private static final Pattern INTEREST_FIELD =
      Pattern.compile(
          "CanBePrefix|MustBeFresh|Nonce=\\p{XDigit}{1,10}|(Lifetime|HopLimit)=\\d+|ndn\\.[A-Z].*");

  private NdnSpellings() {}

  /** A quick test of the '?' or '=' at {@code at}: false if {@link #usual} would leave it alone. */
  static boolean mayBeRare(byte[] bytes, int from, int at, int to) {
    if (bytes[at] == '?') {
      return at + 1 < to
          && ("CMNLH".indexOf(bytes[at + 1]) >= 0 || Bytes.startsWithWord(bytes, at, to, "?ndn."));
    }
    int type = at;
    while (type > from && Bytes.isDigit(bytes[type - 1])) {
      type--;
    }
    return type < at
        ? (type > from && bytes[type - 1] == '/') || endsIn(bytes, from, at, "/params-sha256")
        : endsIn(bytes, from, at, "/sha256digest");
  }

  private static boolean endsIn(byte[] bytes, int from, int to, String word) {
    return to - word.length() >= from && Bytes.startsWithWord(bytes, to - word.length(), to, word);
  }

  /** The path in this range, which starts with a slash, in its usual spelling. */
  static byte[] usual(byte[] bytes, int from, int to) {
    String path = new String(bytes, from, to - from, ISO_8859_1);
    int query = path.indexOf('?');
    if (query >= 0
        && Stream.of(path.substring(query + 1).split("&", -1))
            .allMatch(INTEREST_FIELD.asMatchPredicate())) {
      path = path.substring(0, query);
    }
    Stream<String> components = Stream.of(path.split("/", -1)).map(NdnSpellings::usual);
    return components.collect(joining("/")).getBytes(ISO_8859_1);
  }

  private static String usual(String component) {
    int equals = component.indexOf('=');
    if (equals < 0) {
      return component;
    }
    String type = component.substring(0, equals);
    String value = component.substring(equals + 1).replace("=", "%3D");
    if (DIGEST_TYPES.containsValue(type)) {
      return component.toLowerCase(Locale.ROOT);
    }
    if (!TYPE_NUMBER.matcher(type).matches() || value.isEmpty()) {
      return component;
    }
    byte[] bytes = unescape(value);
    if (DIGEST_TYPES.containsKey(type) && bytes.length == DIGEST_BYTES) {
      return DIGEST_TYPES.get(type) + "=" + HexFormat.of().formatHex(bytes);
    }
    var number = new BigInteger(1, bytes);
    if (NUMBER_TYPES.containsKey(type) && bytes.length == Tlv.integerBytes(number.longValue())) {
      return NUMBER_TYPES.get(type) + "=" + number;
    }
    return type.equals(GENERIC) ? value : type + "=" + value;
  }

  private static byte[] unescape(String value) {
    String escapes = value.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    String decoded =
        URLDecoder.decode(
            escapes, ISO_8859_1); // A value of periods alone is written with three more.
    boolean periods = decoded.length() >= 3 && decoded.chars().allMatch(c -> c == '.');
    return decoded.substring(periods ? 3 : 0).getBytes(ISO_8859_1);
  }
}
