package org.clockhand.model.trace;

/** What divides a line into fields. */
enum Separator {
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

  boolean matches(byte b) {
    return this == SPACES ? Bytes.isBlank(b) : b == symbol && this != NONE;
  }
}
