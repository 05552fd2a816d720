package org.clockhand.studies.report;

import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** What all charts share: a title and a legend at the top, colours, marks and axes. */
final class Canvas {
  /** Narrow, so that the text can still be read when a phone scales the chart down. */
  static final int WIDTH = 480;

  static final int RIGHT = WIDTH - 20;

  /** A generous mean width of a character, since the viewer chooses the font. */
  static final double CHARACTER = 7.4;

  private static final int MARGIN = 10;
  private static final int LINE = 19;
  private static final int TITLE_CHARACTERS = 54;

  // Okabe and Ito's colours, which stay apart under colour blindness, and two of Paul Tol's.
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999",
          "#882255", "#999933");
  private static final List<String> MARKS =
      List.of(
          "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
          "m-3-3h6v6h-6z",
          "m0-4.5l4 7.5h-8z",
          "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
          "m0 4.5l4-7.5h-8z",
          "m-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z",
          "m4.5 0l-7.5 4v-8z");

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private int top = 2;

  Canvas(String title) {
    this.title = title;
    var line = new StringBuilder();
    for (String word : title.split(" ", -1)) {
      if (!line.isEmpty() && line.length() + word.length() > TITLE_CHARACTERS) {
        titleLine(line);
      }
      line.append(word).append(' ');
    }
    titleLine(line);
  }

  private void titleLine(StringBuilder line) {
    top += LINE;
    add(
        "<text x='%d' y='%d' font-size='14' font-weight='bold'>%s</text>",
        MARGIN, top, StringUtils.abbreviate(line.toString().strip(), TITLE_CHARACTERS));
    line.setLength(0);
  }

  static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  void add(String template, Object... arguments) {
    body.append(Markup.fill(template, arguments)).append('\n');
  }

  void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  /** Series differ in shape as well as colour, for print. */
  void mark(int series, double x, double y, String tip) {
    add(
        "<path d='M%.1f %.1f%s' fill='%s'><title>%s</title></path>",
        x, y, MARKS.get(series % MARKS.size()), colour(series), tip);
  }

  /** Draws the legend, and gives the y at which the plot may start. */
  int legend(List<String> names, boolean marks) {
    double x = WIDTH;
    for (int i = 0; i < names.size(); i++) {
      String name = StringUtils.abbreviate(names.get(i), TITLE_CHARACTERS);
      double width = 28 + CHARACTER * name.length();
      if (x + width > WIDTH) {
        x = MARGIN;
        top += LINE;
      }
      if (marks) {
        mark(i, x + 6, top - 4, names.get(i));
      } else {
        add("<rect x='%.1f' y='%d' width='11' height='11' fill='%s'/>", x, top - 10, colour(i));
      }
      text(x + 16, top, "start", name);
      x += width;
    }
    return top + 18;
  }

  void horizontalAxis(Axis axis, Scale scale, int plotTop, int plotBottom) {
    for (double tick : scale.ticks()) {
      add("<path d='M%.1f %dV%d' stroke='#ddd'/>", scale.pixel(tick), plotTop, plotBottom);
      text(scale.pixel(tick), plotBottom + 17, "middle", Scale.label(tick));
    }
    text(scale.middle(), plotBottom + 36, "middle", axis.title());
  }

  String finish(int plotBottom) {
    int height = plotBottom + 46;
    return Markup.fill(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' height='%d'"
                + " role='img' font-family='system-ui,sans-serif' font-size='13' fill='#222'>"
                + "<title>%s</title><rect width='100%%' height='100%%' fill='#fff'/>",
            WIDTH, height, WIDTH, height, title)
        + body
        + "</svg>\n";
  }
}
