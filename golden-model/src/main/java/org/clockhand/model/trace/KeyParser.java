package org.clockhand.model.trace;

import org.clockhand.model.spec.InputException;

/** Turns the fields of a reader's lines into keys: numbers as they are, names by a hash. */
final class KeyParser {
  private final LineReader lines;
  private final NumberParser numbers = new NumberParser();
  private final NdnNames ndnNames = new NdnNames();
  private boolean anyNumber;
  private String firstName = "";
  private boolean warned;

  KeyParser(LineReader lines) {
    this.lines = lines;
  }

  /** A number, an NDN name or any other name. */
  long key(Fields fields, int field) {
    byte[] bytes = lines.buffer();
    int from = fields.start(field);
    int to = fields.end(field);
    if (numbers.parse(bytes, from, to)) {
      sawNumber();
      return numbers.value();
    }
    if (firstName.isEmpty()) {
      firstName = Bytes.excerpt(fields.text(field)) + " in line " + lines.number();
      warnIfMixed();
    }
    checkName(bytes, from, to);
    return NdnNames.isName(bytes, from, to)
        ? ndnNames.key(bytes, from, to)
        : KeyHash.of(bytes, from, to);
  }

  /** A number, or a name that is taken letter for letter even if it looks like an NDN name. */
  long literal(int from, int to) {
    byte[] bytes = lines.buffer();
    if (numbers.parse(bytes, from, to)) {
      return numbers.value();
    }
    checkName(bytes, from, to);
    return KeyHash.of(bytes, from, to);
  }

  /** A field that must be a number; {@code role} names it in the error. */
  long number(Fields fields, int field, String role) {
    if (!numbers.parse(lines.buffer(), fields.start(field), fields.end(field))) {
      throw notANumber(role, fields.text(field));
    }
    return numbers.value();
  }

  long hexadecimal(Fields fields, int field, String role) {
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

  void sawNumber() {
    if (!anyNumber) {
      anyNumber = true;
      warnIfMixed();
    }
  }

  private void warnIfMixed() {
    if (anyNumber && !firstName.isEmpty() && !warned) {
      warned = true;
      lines.warn(
          "has both numbers and names as keys, such as %s. Remove it if it is not a request."
              .formatted(firstName));
    }
  }

  private void checkName(byte[] bytes, int from, int to) {
    if (from == to) {
      throw lines.error("the key is empty. Fill it in, or remove the line.");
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
