package org.clockhand.model.trace.key;

import java.util.List;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.clockhand.model.trace.input.NumberParser;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.jspecify.annotations.Nullable;

/** Turns the fields of a reader's lines into keys: numbers as they are, names by a hash. */
public final class KeyParser {
  private static final long EMPTY_PART = KeyHash.of("");

  private final LineReader lines;
  private final ChunkLayout layout;

  /** Whether the keys are hexadecimal without {@code 0x}, so that some are all digits by chance. */
  private final boolean bareHex;

  private final NumberParser numbers = new NumberParser();
  private final PathKeys paths;
  private Kind lastKind = Kind.NUMBER;
  private boolean warned;
  private boolean anyChunk;
  private boolean anyWideObject;

  private enum Kind {
    NUMBER,
    NDN_NAME,
    WORD
  }

  /** For each column, where each kind of key was first seen. */
  private final @Nullable String[][] firsts;

  public KeyParser(TraceInput input, TraceLayout trace, LineReader lines) {
    this.lines = lines;
    layout = input.chunkLayoutOrDefault();
    firsts = new String[trace.roles().span()][Kind.values().length];
    paths = new PathKeys(input.options(), trace, lines);
    List<String> lettered =
        trace.firstKeys().filter(key -> !key.chars().allMatch(Bytes::isDigit)).toList();
    // A single word among numbers is a stray line, unless it has digits too.
    bareHex =
        lettered.stream().allMatch(Bytes::isHexadecimal)
            && (lettered.size() > 1 || lettered.stream().anyMatch(key -> key.matches(".*\\d.*")));
  }

  /** A number, an NDN name or any other name. */
  public long key(Fields fields, int field) {
    long key = whole(fields, field, firsts[0], layout.bits() > 0);
    if (lastKind != Kind.NDN_NAME) {
      return key;
    }
    anyChunk |= paths.hasChunk();
    return join(layout.object(key), paths.chunk(), fields, field);
  }

  /** The key in one column, or the hash of those in several. */
  public long key(Fields fields, int[] columns) {
    if (columns.length == 1) {
      return key(fields, columns[0]);
    }
    long hash = 0;
    boolean anyFilled = false;
    for (int column : columns) {
      anyFilled |= !fields.isEmpty(column);
      long part =
          fields.isEmpty(column) ? EMPTY_PART : whole(fields, column, firsts[column], false);
      hash = KeyHash.pair(hash, part);
    }
    if (!anyFilled) {
      throw emptyKey();
    }
    return hash;
  }

  /** The object in these columns, narrow enough to leave room for a chunk number. */
  public long object(Fields fields, int[] columns) {
    long object =
        columns.length > 1 ? key(fields, columns) : whole(fields, columns[0], firsts[0], false);
    if (columns.length > 1 || lastKind != Kind.NUMBER) {
      return layout.object(object);
    }
    return layout.holdsObject(object) ? object : narrow(object);
  }

  /** The number in a field, or the hash of its name; if {@code split}, without its chunk number. */
  private long whole(Fields fields, int field, @Nullable String[] seen, boolean split) {
    byte[] bytes = fields.bytes();
    int from = fields.start(field);
    int to = fields.end(field);
    if (numbers.parse(bytes, from, to)) {
      lastKind = Kind.NUMBER;
      if (seen[Kind.NUMBER.ordinal()] == null) {
        saw(seen, Kind.NUMBER, "");
      }
      return numbers.value();
    }
    checkName(bytes, from, to);
    lastKind = NdnNames.isName(bytes, from, to) ? Kind.NDN_NAME : Kind.WORD;
    if (seen[lastKind.ordinal()] == null && !(bareHex && Bytes.isHexadecimal(bytes, from, to))) {
      saw(seen, lastKind, fields.excerpt(field) + " in line " + lines.number());
    }
    return lastKind == Kind.WORD ? KeyHash.of(bytes, from, to) : paths.hash(bytes, from, to, split);
  }

  /** The key of the chunk of {@code object} whose number is in this field. */
  public long chunkKey(long object, Fields fields, int field) {
    sawChunk();
    return join(object, number(fields, field, "chunk"), fields, field);
  }

  public void sawChunk() {
    anyChunk = true;
  }

  /** The layout of the keys, once one had a chunk number. */
  public @Nullable ChunkLayout chunkLayout() {
    return anyChunk ? layout : null;
  }

  private long join(long object, long chunk, Fields fields, int field) {
    if (!layout.holdsChunk(chunk)) {
      throw lines.error(
          "the chunk number of %s is not from 0 to %d. Raise --chunk-bits or, for a web path, pass --names web.",
          fields.excerpt(field), layout.maxChunk());
    }
    return layout.key(object, chunk);
  }

  private long narrow(long object) {
    if (!anyWideObject) {
      anyWideObject = true;
      lines.warn(
          "has objects wider than %d bits, first in line %d. They are hashed, so two may become one.",
          Long.SIZE - layout.bits(), lines.number());
    }
    return layout.object(KeyHash.mix(object));
  }

  /** A number, or a name that is taken letter for letter even if it looks like an NDN name. */
  public long literal(byte[] bytes, int from, int to) {
    if (numbers.parse(bytes, from, to)) {
      return numbers.value();
    }
    checkName(bytes, from, to);
    return KeyHash.of(bytes, from, to);
  }

  /** A field that must be a number; {@code role} names it in the error. */
  public long number(Fields fields, int field, String role) {
    if (!numbers.parse(fields, field)) {
      throw notANumber(role, fields.excerpt(field));
    }
    return numbers.value();
  }

  public long hexadecimal(Fields fields, int field, String role) {
    if (!numbers.parseHexadecimal(fields.bytes(), fields.start(field), fields.end(field))) {
      throw notANumber(role, fields.excerpt(field));
    }
    return numbers.value();
  }

  private InputException notANumber(String role, String text) {
    return lines.error(
        "the %s %s is not a 64-bit number. Correct it, or check --format.", role, text);
  }

  public void sawNumber() {
    saw(firsts[0], Kind.NUMBER, "");
  }

  /** A stray line looks like a key of another kind. */
  private void saw(@Nullable String[] seen, Kind kind, String where) {
    seen[kind.ordinal()] = where;
    boolean withNumbers = seen[Kind.NUMBER.ordinal()] != null;
    String name = seen[Kind.NDN_NAME.ordinal()];
    String word = seen[Kind.WORD.ordinal()];
    boolean withWords = name != null && word != null && !paths.areUrls();
    if (!warned && (withNumbers ? name != null || word != null : withWords)) {
      warned = true;
      lines.warn(
          "has both %s as keys, such as %s. Remove it if it is not a request.",
          withNumbers ? "numbers and names" : "NDN names and other words",
          word != null ? word : String.valueOf(name));
    }
  }

  private InputException emptyKey() {
    return lines.error("the key is empty. Fill it in, or leave such rows out with --where.");
  }

  private void checkName(byte[] bytes, int from, int to) {
    if (from == to) {
      throw emptyKey();
    }
    if (Bytes.startsWithCellError(bytes, from, to)) {
      throw lines.error(
          "the key %s is a spreadsheet's error. Correct it, or remove the line.",
          Bytes.excerpt(Bytes.text(bytes, from, to)));
    }
    for (int at = from; at < to; at++) {
      if (bytes[at] < ' ' && Bytes.isBinary(bytes[at])) {
        throw lines.error("the key holds binary data. The file is damaged; fetch it again.");
      } else if (bytes[at] == '+' && (Bytes.isDigit(bytes[from]) || bytes[from] == '-')) {
        String text = Bytes.text(bytes, from, to);
        if (text.matches("-?[0-9]([.,][0-9]+)?[eE]\\+[0-9]+")) {
          throw lines.error(
              "the key %s is no whole number, or has lost digits as a float or in a spreadsheet."
                  + " Export the keys as text.",
              Bytes.excerpt(text));
        }
      }
    }
  }
}
