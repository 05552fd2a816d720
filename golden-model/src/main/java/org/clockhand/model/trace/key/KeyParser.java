package org.clockhand.model.trace.key;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.input.Fields;
import org.clockhand.model.trace.input.LineReader;
import org.jspecify.annotations.Nullable;

/** Turns the fields of a reader's lines into keys: numbers as they are, names by a hash. */
public final class KeyParser {
  private static final long EMPTY_PART = KeyHash.of("");

  private final LineReader lines;
  private final ChunkLayout layout;
  private final boolean bareHex;
  private final NumberParser numbers = new NumberParser();
  private final NdnNames ndnNames = new NdnNames();
  private boolean anyNumber;
  private boolean anyNdnName;
  private String firstWord = "";
  private String firstName = "";
  private boolean warned;
  private boolean anyChunk;
  private boolean anyWideObject;

  // Of the columns of a key that has several.
  private final BitSet columnsWithNumbers = new BitSet();
  private final Map<Integer, String> firstWords = new HashMap<>();

  /** With {@code bareHex}, hexadecimal names are expected among the numbers. */
  public KeyParser(LineReader lines, ChunkLayout layout, boolean bareHex) {
    this.bareHex = bareHex;
    this.layout = layout;
    this.lines = lines;
  }

  /** A number, an NDN name or any other name. */
  public long key(Fields fields, int field) {
    byte[] bytes = fields.bytes();
    int from = fields.start(field);
    int to = fields.end(field);
    if (numbers.parse(bytes, from, to)) {
      sawNumber();
      return numbers.value();
    }
    if (bareHex && Bytes.isHexadecimal(bytes, from, to)) {
      return KeyHash.of(bytes, from, to);
    }
    checkName(bytes, from, to);
    if (firstName.isEmpty()) {
      firstName = cite(fields, field);
      warnIfMixed();
    }
    if (!NdnNames.isName(bytes, from, to)) {
      if (firstWord.isEmpty()) {
        firstWord = cite(fields, field);
        warnIfMixed();
      }
      return KeyHash.of(bytes, from, to);
    }
    if (!anyNdnName) {
      anyNdnName = true;
      warnIfMixed();
    }
    long hash = ndnNames.hash(bytes, from, to, layout.bits() > 0);
    anyChunk |= ndnNames.hasChunk();
    return join(layout.object(hash), ndnNames.chunk(), fields, field);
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
      hash = KeyHash.pair(hash, fields.isEmpty(column) ? EMPTY_PART : whole(fields, column));
    }
    if (!anyFilled) {
      throw emptyKey();
    }
    return hash;
  }

  /** The object in these columns, narrow enough to leave room for a chunk number. */
  public long object(Fields fields, int[] columns) {
    if (columns.length > 1) {
      return layout.object(key(fields, columns));
    }
    int column = columns[0];
    if (!numbers.parse(fields.bytes(), fields.start(column), fields.end(column))) {
      return layout.object(name(fields, column));
    }
    return layout.holdsObject(numbers.value()) ? numbers.value() : narrow(numbers.value());
  }

  private long whole(Fields fields, int field) {
    boolean number = numbers.parse(fields.bytes(), fields.start(field), fields.end(field));
    if (number) {
      columnsWithNumbers.set(field);
    } else if (!Bytes.isHexadecimal(fields.bytes(), fields.start(field), fields.end(field))) {
      firstWords.computeIfAbsent(field, column -> cite(fields, column));
    }
    if (!warned && columnsWithNumbers.get(field) && firstWords.containsKey(field)) {
      firstName = firstWords.get(field);
      sawNumber();
    }
    return number ? numbers.value() : name(fields, field);
  }

  /** The hash of a name, with its chunk number if it has one. */
  private long name(Fields fields, int field) {
    byte[] bytes = fields.bytes();
    int from = fields.start(field);
    int to = fields.end(field);
    checkName(bytes, from, to);
    return NdnNames.isName(bytes, from, to)
        ? ndnNames.hash(bytes, from, to, false)
        : KeyHash.of(bytes, from, to);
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
          "the chunk number of %s is not from 0 to %d. Correct it, or raise --chunk-bits."
              .formatted(Bytes.excerpt(fields.text(field)), layout.maxChunk()));
    }
    return layout.key(object, chunk);
  }

  private long narrow(long object) {
    if (!anyWideObject) {
      anyWideObject = true;
      lines.warn(
          "has objects wider than %d bits, first in line %d. They are hashed, so two may become one."
              .formatted(Long.SIZE - layout.bits(), lines.number()));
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

  /** Whether the field is a number from 0 to 2^63 - 1. */
  public boolean isCount(Fields fields, int field) {
    return numbers.parse(fields.bytes(), fields.start(field), fields.end(field))
        && numbers.value() >= 0;
  }

  /** A field that must be a number; {@code role} names it in the error. */
  public long number(Fields fields, int field, String role) {
    if (!numbers.parse(fields.bytes(), fields.start(field), fields.end(field))) {
      throw notANumber(role, fields.text(field));
    }
    return numbers.value();
  }

  public long hexadecimal(Fields fields, int field, String role) {
    if (!numbers.parseHexadecimal(fields.bytes(), fields.start(field), fields.end(field))) {
      throw notANumber(role, fields.text(field));
    }
    return numbers.value();
  }

  private InputException notANumber(String role, String text) {
    return lines.error(
        "the %s %s is not a 64-bit number. Correct it, or check --format."
            .formatted(role, Bytes.excerpt(text)));
  }

  public void sawNumber() {
    if (!anyNumber) {
      anyNumber = true;
      warnIfMixed();
    }
  }

  private String cite(Fields fields, int field) {
    return Bytes.excerpt(fields.text(field)) + " in line " + lines.number();
  }

  private void warnIfMixed() {
    boolean withNumbers = anyNumber && !firstName.isEmpty();
    if (!warned && (withNumbers || (anyNdnName && !firstWord.isEmpty()))) {
      warned = true;
      lines.warn(
          "has both %s as keys, such as %s. Remove it if it is not a request."
              .formatted(
                  withNumbers ? "numbers and names" : "NDN names and other words",
                  withNumbers ? firstName : firstWord));
    }
  }

  private InputException emptyKey() {
    return lines.error("the key is empty. Fill it in, or remove the line.");
  }

  private void checkName(byte[] bytes, int from, int to) {
    if (from == to) {
      throw emptyKey();
    }
    if (Bytes.startsWithCellError(bytes, from, to)) {
      throw lines.error(
          "the key %s is a spreadsheet's error. Correct it, or remove the line."
              .formatted(Bytes.excerpt(Bytes.text(bytes, from, to))));
    }
    for (int at = from; at < to; at++) {
      if (Bytes.isBinary(bytes[at])) {
        throw lines.error("the key holds binary data. The file is damaged; fetch it again.");
      }
      if (bytes[at] == '+' && (Bytes.isDigit(bytes[from]) || bytes[from] == '-')) {
        String text = Bytes.text(bytes, from, to);
        if (text.matches("-?[0-9]([.,][0-9]+)?[eE]\\+[0-9]+")) {
          throw lines.error(
              ("the key %s is no whole number, or has lost digits as a float or in a spreadsheet."
                      + " Export the keys as text.")
                  .formatted(Bytes.excerpt(text)));
        }
      }
    }
  }
}
