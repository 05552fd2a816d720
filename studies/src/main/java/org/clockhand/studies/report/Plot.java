package org.clockhand.studies.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A line chart. Series appear in the order of their first points. */
public final class Plot implements Chart {
  private static final int LEFT = 62;
  private static final int HEIGHT = 230;
  private static final int MOST_MARKS_ON_A_LINE = 16;

  private record Point(double x, double y, String note) {}

  private final String title;
  private final Axis horizontal;
  private final Axis vertical;

  private final Map<String, List<Point>> series = new LinkedHashMap<>();
  private final List<Point> highlighted = new ArrayList<>();
  private String highlightName = "";

  private Plot(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Joins the points of each series in the order in which they are added. */
  public static Plot lines(String title, Axis x, Axis y) {
    return new Plot(title, x, y);
  }

  /** Adds a point, unless an axis cannot show it, as with NaN. */
  public Plot add(String name, double x, double y) {
    return add(name, x, y, "");
  }

  /** The same, with a note for the point's tooltip. */
  public Plot add(String name, double x, double y, String note) {
    List<Point> points = series.computeIfAbsent(name, unused -> new ArrayList<>());
    if (horizontal.shows(x) && vertical.shows(y)) {
      points.add(new Point(x, y, note));
    }
    return this;
  }

  /** Extends the one broad band that runs behind the series, to a point that one of them has. */
  public Plot highlight(String name, double x, double y) {
    highlightName = name;
    if (horizontal.shows(x) && vertical.shows(y)) {
      highlighted.add(new Point(x, y, ""));
    }
    return this;
  }

  @Override
  public String svg() {
    var canvas = new Canvas(title);
    List<String> names = List.copyOf(series.keySet());
    int top = canvas.legend(names, true);
    int bottom = top + HEIGHT;
    List<Point> all = series.values().stream().flatMap(List::stream).toList();
    var xs = new Scale(horizontal, all.stream().mapToDouble(Point::x), LEFT, Canvas.RIGHT);
    var ys = new Scale(vertical, all.stream().mapToDouble(Point::y), bottom, top);
    canvas.horizontalAxis(horizontal, xs, top, bottom);
    for (double tick : ys.ticks()) {
      canvas.add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, ys.pixel(tick), Canvas.RIGHT);
      canvas.text(LEFT - 7, ys.pixel(tick) + 4, "end", Scale.label(tick));
    }
    canvas.add(
        "<text transform='translate(16 %d) rotate(-90)' text-anchor='middle'>%s</text>",
        top + HEIGHT / 2, vertical.title());
    if (!highlighted.isEmpty()) {
      // A lone point is a line to itself, which its round ends make a dot.
      band(
          canvas,
          polyline(highlighted.subList(0, 1), xs, ys) + " " + polyline(highlighted, xs, ys));
      band(canvas, Markup.fill("%d,%d %d,%d", LEFT + 14, top + 14, LEFT + 34, top + 14));
      canvas.text(LEFT + 44, top + 18, "start", highlightName);
    }
    series.forEach((name, points) -> draw(canvas, names.indexOf(name), name, points, xs, ys));
    return canvas.finish(bottom);
  }

  private static void band(Canvas canvas, String points) {
    canvas.add(
        "<polyline points='%s' fill='none' stroke='#ccc' stroke-width='10'"
            + " stroke-linecap='round' stroke-linejoin='round'/>",
        points);
  }

  private static String polyline(List<Point> points, Scale xs, Scale ys) {
    return points.stream()
        .map(point -> Markup.fill("%.1f,%.1f", xs.pixel(point.x), ys.pixel(point.y)))
        .collect(joining(" "));
  }

  private void draw(Canvas canvas, int index, String name, List<Point> points, Scale xs, Scale ys) {
    canvas.add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.6'/>",
        polyline(points, xs, ys), Canvas.colour(index));
    int stride = 1 + points.size() / MOST_MARKS_ON_A_LINE;
    for (int i = 0; i < points.size(); i += stride) {
      Point point = points.get(i);
      String tip =
          "%s: %s, %s %s".formatted(name, Scale.label(point.x), Scale.label(point.y), point.note);
      canvas.mark(index, xs.pixel(point.x), ys.pixel(point.y), tip.strip());
    }
  }
}
