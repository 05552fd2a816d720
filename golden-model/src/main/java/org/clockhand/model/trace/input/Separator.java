package org.clockhand.model.trace.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.spec.InputException;

/**
 * What divides a line into fields.
 *
 * @param name what {@code inspect} calls it
 */
public record Separator(String name, String symbol) {
  public static final Separator TAB = new Separator("tab", "\t");
  public static final Separator SEMICOLON = new Separator("semicolon", ";");
  public static final Separator COMMA = new Separator("comma", ",");
  public static final Separator BAR = new Separator("bar", "|");

  /** Any run of spaces and tabs. */
  public static final Separator SPACES = new Separator("spaces", " ");

  /** The line is one field. */
  public static final Separator NONE = new Separator("none", "");

  /** The separator that {@code --separator} names or spells out. */
  public static Separator named(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "space", "spaces", " " -> SPACES;
      case "tab", "\\t", "\t" -> TAB;
      case "comma", "," -> COMMA;
      case "semicolon", ";" -> SEMICOLON;
      case "pipe", "bar", "|" -> BAR;
      default -> {
        if (!text.matches("[^\"\r\n]|[^\"\\s\\p{Alnum}]+")) {
          throw new InputException(
              "There is no separator %s. Give --separator space, tab, comma, semicolon, pipe or the mark itself."
                  .formatted(Bytes.excerpt(text)));
        }
        yield of(text);
      }
    };
  }

  /** One that has no name of its own. */
  public static Separator of(String symbol) {
    boolean invisible = symbol.charAt(0) < ' ' || Character.isSpaceChar(symbol.charAt(0));
    return new Separator(invisible ? "U+%04X".formatted((int) symbol.charAt(0)) : symbol, symbol);
  }

  public boolean occursIn(String text) {
    return text.contains(symbol) || (equals(SPACES) && text.contains("\t"));
  }

  /** A plain split that knows no quotes. */
  List<String> split(String text) {
    return equals(NONE)
        ? List.of(text)
        : List.of(text.split(equals(SPACES) ? "\\s+" : Pattern.quote(symbol)));
  }
}
