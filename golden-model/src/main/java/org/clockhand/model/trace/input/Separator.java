package org.clockhand.model.trace.input;

import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;

/** What divides a line into fields. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Any run of spaces and tabs. */
  SPACES(' '),
  /** The line is one field. */
  NONE('\0');

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  public boolean occursIn(String text) {
    return text.indexOf(symbol) >= 0 || (this == SPACES && text.indexOf('\t') >= 0);
  }

  /** A plain split that knows no quotes. */
  List<String> split(String text) {
    return List.of(text.split(this == SPACES ? "\\s+" : Pattern.quote(String.valueOf(symbol))));
  }

  public boolean matches(byte b) {
    return this == SPACES ? Bytes.isBlank(b) : b == symbol && this != NONE;
  }
}
