package org.clockhand.model.trace.input;

import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.jspecify.annotations.Nullable;

/** Turns the fields of a reader's lines into keys: numbers as they are, names by a hash. */
public final class KeyParser {
  private static final Pattern SECONDS =
      Pattern.compile("-?[0-9]{1,20}([.,][0-9]*)?([eE][-+]?[0-9]{1,2})?");

  private final LineReader lines;
  private final ChunkLayout layout;
  private final NumberParser numbers = new NumberParser();
  private final NdnNames ndnNames = new NdnNames();
  private boolean anyNumber;
  private boolean anyNdnName;
  private String firstWord = "";
  private String firstName = "";
  private boolean warned;
  private boolean anyChunk;
  private boolean anyWideObject;

  KeyParser(LineReader lines, ChunkLayout layout) {
    this.layout = layout;
    this.lines = lines;
  }

  /** A number, an NDN name or any other name. */
  public long key(Fields fields, int field) {
    byte[] bytes = lines.buffer();
    int from = fields.start(field);
    int to = fields.end(field);
    if (numbers.parse(bytes, from, to)) {
      sawNumber();
      return numbers.value();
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

  /** The key of an object, which is a number or a name, and a chunk number. */
  public long key(Fields fields, int objectField, int chunkField) {
    byte[] bytes = lines.buffer();
    int from = fields.start(objectField);
    int to = fields.end(objectField);
    long object;
    if (numbers.parse(bytes, from, to)) {
      object = layout.holdsObject(numbers.value()) ? numbers.value() : narrow(numbers.value());
    } else {
      checkName(bytes, from, to);
      object =
          layout.object(
              NdnNames.isName(bytes, from, to)
                  ? ndnNames.hash(bytes, from, to, false)
                  : KeyHash.of(bytes, from, to));
    }
    anyChunk = true;
    return join(object, number(fields, chunkField, "chunk"), fields, chunkField);
  }

  /** The layout of the keys, once one had a chunk number. */
  @Nullable ChunkLayout chunkLayout() {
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

  /** A time, with a decimal point or a decimal comma. */
  public double seconds(Fields fields, int field) {
    if (numbers.parse(lines.buffer(), fields.start(field), fields.end(field))) {
      return (double) numbers.value();
    }
    String text = fields.text(field);
    if (!SECONDS.matcher(text).matches()) {
      throw lines.error(
          "the time %s is not a number of seconds. Convert it, or check --time-column."
              .formatted(Bytes.excerpt(text)));
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /** A number, or a name that is taken letter for letter even if it looks like an NDN name. */
  public long literal(int from, int to) {
    byte[] bytes = lines.buffer();
    if (numbers.parse(bytes, from, to)) {
      return numbers.value();
    }
    checkName(bytes, from, to);
    return KeyHash.of(bytes, from, to);
  }

  /** A field that must be a number; {@code role} names it in the error. */
  public long number(Fields fields, int field, String role) {
    if (!numbers.parse(lines.buffer(), fields.start(field), fields.end(field))) {
      throw notANumber(role, fields.text(field));
    }
    return numbers.value();
  }

  public long hexadecimal(Fields fields, int field, String role) {
    if (!numbers.parseHexadecimal(lines.buffer(), fields.start(field), fields.end(field))) {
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

  private void checkName(byte[] bytes, int from, int to) {
    if (from == to) {
      throw lines.error("the key is empty. Fill it in, or remove the line.");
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
      if (bytes[at] == '+' && Bytes.isDigit(bytes[from])) {
        String text = Bytes.text(bytes, from, to);
        if (text.matches("[0-9]([.,][0-9]+)?[eE]\\+[0-9]+")) {
          throw lines.error(
              "the key %s has lost digits, as in a spreadsheet. Export the keys as text."
                  .formatted(Bytes.excerpt(text)));
        }
      }
    }
  }
}
