package org.clockhand.studies.report;

/** A chart for a {@link Page}, or for a file of its own. */
public sealed interface Chart permits Diagram, Plot, StackedBars {
  /** A whole SVG document, with its title and legend, that may also stand inside HTML. */
  String svg();
}
