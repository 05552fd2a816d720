package org.clockhand.studies.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** A graph whose nodes are shaded by a value, and shaped by their kind. */
public final class Diagram implements Chart {
  /** A node of one of three kinds. It is hollow if its value is NaN. */
  public record Node(double x, double y, int kind, double value, String label, String tip) {}

  private record Link(int from, int to) {}

  private record Box(double x, double y, double width, double height) {
    boolean overlaps(Box other) {
      return 2 * Math.abs(x - other.x) < width + other.width
          && 2 * Math.abs(y - other.y) < height + other.height;
    }
  }

  private static final int DIAMOND = 2;
  private static final int MOST_LABELS = 100;
  private static final int MARGIN = 24;
  private static final int MOST_HEIGHT = 430;
  private static final int MOST_PIXELS_A_UNIT = 64;
  private static final int LABEL_SIZE = 10;
  private static final int LONGEST_LABEL = 12;
  private static final int SHADES = 10;
  private static final int[] PALE = {0xe4, 0xef, 0xf7};
  private static final int[] DEEP = {0x00, 0x3f, 0x73};

  /** A circle, a square and a diamond, each with a radius of about 1. */
  private static final List<String> SHAPES =
      List.of(
          "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
          "M-.9-.9h1.8v1.8h-1.8z",
          "M0-1.5L1.5 0L0 1.5L-1.5 0z");

  private final String title;
  private final List<String> kinds;
  private final double highest;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** The shades run from 0 to {@code highest}, which several diagrams may share. */
  public Diagram(String title, List<String> kinds, double highest) {
    this.title = title;
    this.kinds = List.copyOf(kinds);
    this.highest = highest;
  }

  public void node(Node node) {
    nodes.add(node);
  }

  /** Joins two nodes, by the order in which they were added. */
  public void link(int from, int to) {
    links.add(new Link(from, to));
  }

  @Override
  public String svg() {
    var canvas = new Canvas(title);
    int top = canvas.legend(List.of(), false) + 8;
    DoubleSummaryStatistics xs = nodes.stream().mapToDouble(Node::x).summaryStatistics();
    DoubleSummaryStatistics ys = nodes.stream().mapToDouble(Node::y).summaryStatistics();
    double height = ys.getMax() - ys.getMin();
    double fit =
        Math.min((Canvas.WIDTH - 2 * MARGIN) / (xs.getMax() - xs.getMin()), MOST_HEIGHT / height);
    double scale = Math.min(MOST_PIXELS_A_UNIT, fit);
    double left = (Canvas.WIDTH - scale * (xs.getMax() + xs.getMin())) / 2;
    double[] x = nodes.stream().mapToDouble(node -> left + scale * node.x).toArray();
    double[] y = nodes.stream().mapToDouble(node -> top + scale * (node.y - ys.getMin())).toArray();
    double radius = Math.max(2.5, Math.min(9, 0.28 * scale));
    for (Link link : links) {
      canvas.add(
          "<path d='M%.1f %.1fL%.1f %.1f' stroke='#aaa'/>",
          x[link.from], y[link.from], x[link.to], y[link.to]);
    }
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      shape(canvas, node.kind, x[i], y[i], radius, shade(node.value / highest), node.tip);
    }
    label(canvas, x, y, radius);
    int bottom = top + (int) (scale * height) + MARGIN;
    key(canvas, bottom + 26);
    return canvas.finish(bottom);
  }

  /** Puts each label below or above its node, or leaves it to the tooltip if neither is free. */
  private void label(Canvas canvas, double[] x, double[] y, double radius) {
    List<Box> taken = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      taken.add(new Box(x[i], y[i], 2 * radius, 2 * radius));
    }
    for (int i = 0; i < x.length && x.length <= MOST_LABELS; i++) {
      String text = StringUtils.abbreviate(nodes.get(i).label, LONGEST_LABEL);
      double width = 0.6 * LABEL_SIZE * text.length();
      double middle = Math.max(width / 2, Math.min(Canvas.WIDTH - width / 2, x[i]));
      double away = radius * (nodes.get(i).kind == DIAMOND ? 1.5 : 1) + 0.6 * LABEL_SIZE;
      for (double row : new double[] {y[i] + away, y[i] - away}) {
        var box = new Box(middle, row, width, LABEL_SIZE);
        if (taken.stream().noneMatch(box::overlaps)) {
          taken.add(box);
          canvas.add(
              "<text x='%.1f' y='%.1f' text-anchor='middle' font-size='%d' stroke='#fff'"
                  + " stroke-width='2.5' paint-order='stroke'>%s</text>",
              middle, row + 0.35 * LABEL_SIZE, LABEL_SIZE, text);
          break;
        }
      }
    }
  }

  private void key(Canvas canvas, int y) {
    double x = 18;
    for (int kind = 0; kind < kinds.size(); kind++) {
      shape(canvas, kind, x, y - 4, 5, "#fff", kinds.get(kind));
      canvas.text(x + 11, y, "start", kinds.get(kind));
      x += 24 + Canvas.CHARACTER * kinds.get(kind).length();
    }
    int left = Canvas.WIDTH - 140;
    canvas.text(left - 4, y, "end", "0");
    for (int i = 0; i < SHADES; i++) {
      canvas.add(
          "<rect x='%d' y='%d' width='9' height='12' fill='%s'/>",
          left + 9 * i, y - 10, shade(i / (SHADES - 1.0)));
    }
    canvas.text(left + 9 * SHADES + 4, y, "start", Markup.fill("%.3f", highest));
  }

  private static void shape(
      Canvas canvas, int kind, double x, double y, double radius, String fill, String tip) {
    canvas.add(
        "<path d='%s' transform='translate(%.1f %.1f) scale(%.1f)' fill='%s' stroke='%s'"
            + " stroke-width='%.2f'><title>%s</title></path>",
        SHAPES.get(kind),
        x,
        y,
        radius,
        fill,
        kind == DIAMOND ? Canvas.colour(1) : "#444",
        (kind == DIAMOND ? 2 : 0.8) / radius,
        tip);
  }

  private static String shade(double share) {
    if (Double.isNaN(share)) {
      return "#fff";
    }
    var colour = new StringBuilder("#");
    for (int i = 0; i < PALE.length; i++) {
      colour.append("%02x".formatted(Math.round(PALE[i] + share * (DEEP[i] - PALE[i]))));
    }
    return colour.toString();
  }
}
