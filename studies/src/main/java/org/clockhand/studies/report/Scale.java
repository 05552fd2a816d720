package org.clockhand.studies.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Maps the values of an axis to pixels, between round ends. */
final class Scale {
  private static final int TICKS = 6;
  private static final double ROUNDING = 1e-9;
  private static final double MARGIN = 0.05;

  private final boolean logarithmic;
  private final double low;
  private final double high;
  private final double first;
  private final double last;
  private final double step;
  private final double from;
  private final double to;

  Scale(Axis axis, DoubleStream values, double from, double to) {
    this.from = from;
    this.to = to;
    logarithmic = axis.logarithmic();
    DoubleSummaryStatistics range = values.map(this::position).summaryStatistics();
    boolean tight = axis.tight() && range.getMax() - range.getMin() > (logarithmic ? 1 : 0.01);
    if ((!logarithmic && !tight) || range.getCount() == 0) {
      range.accept(0);
    }
    double rough = (range.getMax() - range.getMin()) / TICKS;
    step = logarithmic ? Math.max(1, Math.floor(rough + 0.5)) : roundStep(rough);
    low = Math.floor(range.getMin() / step + ROUNDING) * step;
    high = Math.max(low + step, Math.ceil(range.getMax() / step - ROUNDING) * step);
    double margin = MARGIN * (range.getMax() - range.getMin());
    first = tight ? range.getMin() - margin : low;
    last = tight ? range.getMax() + margin : high;
  }

  private static double roundStep(double rough) {
    if (rough <= 0) {
      return 1;
    }
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double lead = rough / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
  }

  private double position(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  double pixel(double value) {
    return from + (position(value) - first) / (last - first) * (to - from);
  }

  double middle() {
    return (from + to) / 2;
  }

  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    long steps = Math.round((high - low) / step);
    for (long i = 0; i <= steps; i++) {
      double at = (Math.round(low / step) + i) * step;
      double tick = logarithmic ? Math.pow(10, at) : at;
      ticks.add(tick);
      if (logarithmic && last - first <= 2 && i < steps) {
        ticks.addAll(List.of(2 * tick, 5 * tick));
      }
    }
    ticks.removeIf(at -> position(at) < first - ROUNDING || position(at) > last + ROUNDING);
    return ticks;
  }

  /** Four digits at most, with k, M, G or T for the thousands. */
  static String label(double value) {
    int thousands = 0;
    for (; Math.abs(value) >= 1000 && thousands < 4; thousands++) {
      value /= 1000;
    }
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        + List.of("", "k", "M", "G", "T").get(thousands);
  }
}
