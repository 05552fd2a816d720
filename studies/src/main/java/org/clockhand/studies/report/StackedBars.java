package org.clockhand.studies.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Horizontal bars made of parts, each with its total. The axis is linear, so that parts add up. */
public final class StackedBars implements Chart {
  private static final int ROW = 24;
  private static final int LONGEST_NAME = 26;
  private static final int ROOM_FOR_TOTAL = 34;

  private final String title;
  private final Axis axis;
  private final List<String> parts = new ArrayList<>();
  private final Map<String, Map<String, Double>> bars = new LinkedHashMap<>();

  public StackedBars(String title, String unit) {
    this.title = title;
    this.axis = Axis.linear(unit);
  }

  /** Adds to one part of one bar. A value that is NaN or negative counts as 0. */
  public StackedBars add(String bar, String part, double value) {
    if (!parts.contains(part)) {
      parts.add(part);
    }
    bars.computeIfAbsent(bar, unused -> new LinkedHashMap<>())
        .merge(part, axis.shows(value) ? Math.max(0, value) : 0, Double::sum);
    return this;
  }

  @Override
  public String svg() {
    var canvas = new Canvas(title);
    int top = canvas.legend(parts.size() > 1 ? parts : List.of(), false);
    int bottom = top + ROW * bars.size();
    int longest = bars.keySet().stream().mapToInt(String::length).max().orElse(0);
    double left = 16 + Canvas.CHARACTER * Math.min(longest, LONGEST_NAME);
    var totals = bars.values().stream().mapToDouble(StackedBars::total);
    var scale = new Scale(axis, totals, left, Canvas.RIGHT - ROOM_FOR_TOTAL);
    canvas.horizontalAxis(axis, scale, top, bottom);
    int y = top;
    for (Map.Entry<String, Map<String, Double>> bar : bars.entrySet()) {
      canvas.text(left - 6, y + 16, "end", StringUtils.abbreviate(bar.getKey(), LONGEST_NAME));
      double sum = 0;
      for (int i = 0; i < parts.size(); i++) {
        double value = bar.getValue().getOrDefault(parts.get(i), 0.0);
        canvas.add(
            "<rect x='%.1f' y='%d' width='%.1f' height='16' fill='%s'>"
                + "<title>%s, %s: %s</title></rect>",
            scale.pixel(sum),
            y + 4,
            scale.pixel(value) - left,
            Canvas.colour(i),
            bar.getKey(),
            parts.get(i),
            Scale.label(value));
        sum += value;
      }
      canvas.text(scale.pixel(sum) + 4, y + 16, "start", totalLabel(sum));
      y += ROW;
    }
    return canvas.finish(bottom);
  }

  /** 1,135 is no longer than 1.135k, and easier to read. */
  private static String totalLabel(double total) {
    return total >= 1000 && total < 10_000 ? Markup.fill("%,.0f", total) : Scale.label(total);
  }

  private static double total(Map<String, Double> bar) {
    return bar.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
