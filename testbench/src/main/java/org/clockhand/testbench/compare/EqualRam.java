package org.clockhand.testbench.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Policies ranked by their hit ratio at equal RAM. No two engines have just the same RAM, so each
 * policy's sizes are joined by straight lines over the logarithm of their bits, as in the chart.
 *
 * @param fromBits with {@code toBits}, the range that the sizes of every policy span
 * @param ranking two or more, the best first
 */
public record EqualRam(long fromBits, long toBits, List<Standing> ranking) {
  /** A policy's mean hit ratio over the range, in which each doubling of RAM weighs the same. */
  public record Standing(String policy, double hitRatio) {}

  /** Empty for one policy, and where the policies share no range, as with one size. */
  public static Optional<EqualRam> of(Comparison comparison) {
    Map<String, NavigableMap<Long, Double>> curves = new LinkedHashMap<>();
    for (Candidate each : comparison.candidates()) {
      curves
          .computeIfAbsent(each.engine().policy().text(), policy -> new TreeMap<>())
          .merge(each.memory().total(), each.service().hitRatio(), Math::max);
    }
    long from = curves.values().stream().mapToLong(NavigableMap::firstKey).max().orElse(0);
    long to = curves.values().stream().mapToLong(NavigableMap::lastKey).min().orElse(0);
    if (curves.size() < 2 || from >= to) {
      return Optional.empty();
    }
    List<Standing> ranking =
        curves.entrySet().stream()
            .map(curve -> new Standing(curve.getKey(), mean(curve.getValue(), from, to)))
            .sorted(Comparator.comparingDouble(Standing::hitRatio).reversed())
            .toList();
    return Optional.of(new EqualRam(from, to, ranking));
  }

  private static double mean(NavigableMap<Long, Double> curve, long from, long to) {
    double area = 0;
    long left = from;
    while (left < to) {
      long right = Math.min(to, curve.higherKey(left));
      area += (at(curve, left) + at(curve, right)) / 2 * span(left, right);
      left = right;
    }
    return area / span(from, to);
  }

  private static double at(NavigableMap<Long, Double> curve, long bits) {
    Map.Entry<Long, Double> below = curve.floorEntry(bits);
    Map.Entry<Long, Double> above = curve.ceilingEntry(bits);
    if (below.getKey() == bits) {
      return below.getValue();
    }
    double share = span(below.getKey(), bits) / span(below.getKey(), above.getKey());
    return below.getValue() + share * (above.getValue() - below.getValue());
  }

  private static double span(long from, long to) {
    return Math.log((double) to / from);
  }
}
