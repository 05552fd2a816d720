package org.clockhand.studies.report;

import static org.clockhand.model.io.Text.format;

/** Keeps text as text in HTML and SVG. */
final class Markup {
  private Markup() {}

  /** Fills a template, with every argument that is not a number escaped. */
  static String fill(String template, Object... arguments) {
    Object[] safe = new Object[arguments.length];
    for (int i = 0; i < safe.length; i++) {
      safe[i] = arguments[i] instanceof Number ? arguments[i] : escape(arguments[i].toString());
    }
    return format(template, safe);
  }

  private static String escape(String text) {
    var safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("&<>\"'".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
              } else {
                safe.appendCodePoint(allowedInXml(c) ? c : 0xfffd);
              }
            });
    return safe.toString();
  }

  private static boolean allowedInXml(int c) {
    return c == '\n'
        || c == '\t'
        || (c >= ' ' && Character.getType(c) != Character.SURROGATE && c != 0xfffe && c != 0xffff);
  }
}
