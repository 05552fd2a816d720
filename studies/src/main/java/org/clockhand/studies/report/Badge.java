package org.clockhand.studies.report;

import java.util.Locale;

/** A word on a coloured ground, such as a verdict. */
public record Badge(String text, Tone tone) {
  /** The colour. */
  public enum Tone {
    GOOD,
    MIXED,
    BAD
  }

  String html() {
    return Markup.fill(
        "<span class='badge %s'>%s</span>", tone.name().toLowerCase(Locale.ROOT), text);
  }
}
