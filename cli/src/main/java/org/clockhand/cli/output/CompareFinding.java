package org.clockhand.cli.output;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;
import static org.clockhand.model.io.Text.format;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.Index;
import org.clockhand.testbench.compare.Candidate;
import org.clockhand.testbench.compare.Comparison;
import org.clockhand.testbench.compare.EqualRam;
import org.clockhand.testbench.compare.EqualRam.Standing;
import org.clockhand.testbench.cosim.stimulus.IndexMemory;
import org.jspecify.annotations.Nullable;

/**
 * Which engine gives the most hits for its RAM, in words that name the measure. Hits per bit is
 * never that measure, since it favours the smallest cache whatever the policy.
 */
public final class CompareFinding {
  /** Where RAM cannot be made equal, this share of the most hits counts as enough. */
  private static final int ENOUGH_PERCENT = 95;

  /** Hit ratios are printed to four places, and a lead that would not show there is a tie. */
  private static final double LEAST_LEAD = 1e-4;

  private final Comparison comparison;
  private final List<Candidate> front;

  private CompareFinding(Comparison comparison) {
    this.comparison = comparison;
    this.front = comparison.paretoFront();
  }

  public static String of(Comparison comparison, @Nullable Long budget) {
    var finding = new CompareFinding(comparison);
    return budget == null ? finding.overall() : finding.within(budget);
  }

  /** Names the engines that refused stores, if any did. */
  public static Optional<String> refusals(Comparison comparison) {
    String engines =
        comparison.candidates().stream()
            .filter(each -> each.service().refused() > 0)
            .map(each -> name(each) + " refused " + stores(each.service().refused()))
            .collect(joining("; "));
    return engines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            engines
                + ". The keys collided in the index, which costs hits and cycles. Another --seed spreads them differently.");
  }

  /** How the cycles of engines with no timing model were measured, if any were. */
  public static Optional<String> sampling(Comparison comparison) {
    List<Candidate> sampled =
        comparison.candidates().stream()
            .filter(each -> each.service().sample().isPresent())
            .toList();
    if (sampled.isEmpty()) {
      return Optional.empty();
    }
    Candidate any = sampled.get(0);
    long requests = any.service().sample().orElseThrow().requests();
    boolean isWhole = requests == any.service().requests();
    String span = format("%s %,d requests", isWhole ? "all" : "the first", requests);
    String method =
        any.engine().index() == Index.AXI
            ? format(
                "Cycles and bursts were measured on the Verilog, over %s, against a memory that answers after %d cycles.",
                span, IndexMemory.USUAL.latency())
            : format(
                "There is no timing model of %s, so the mean cycles were measured on the Verilog, over %s.",
                sampled.stream()
                    .map(each -> each.engine().policy().text())
                    .distinct()
                    .collect(joining(" or ")),
                span);
    String unfilled =
        sampled.stream()
            .filter(each -> !isWhole && !each.service().sample().orElseThrow().filled())
            .map(CompareFinding::name)
            .collect(joining("; "));
    return Optional.of(
        method
            + " The clearing after the reset is left out."
            + (unfilled.isEmpty()
                ? ""
                : " These evicted nothing in that time, so raise --cosim-requests for their rates when full: "
                    + unfilled
                    + "."));
  }

  private String within(long budget) {
    Optional<Candidate> best = comparison.bestWithin(budget);
    if (best.isEmpty()) {
      Candidate smallest = front.get(0);
      return format(
          "No engine fits in %,d bits of RAM: the smallest, %s, needs %,d.",
          budget, name(smallest), bits(smallest));
    }
    if (hits(best.get()) == 0) {
      return format("No engine that fits in %,d bits of RAM has a hit on these requests.", budget);
    }
    return format(
            "The best in %,d bits of RAM is %s: %s. No engine here that fits has more hits.",
            budget, name(best.get()), figures(best.get()))
        + ties(best.get());
  }

  private String overall() {
    Candidate most = front.get(front.size() - 1);
    if (hits(most) == 0) {
      return "No engine has a hit on these requests, so none gives more for its RAM than another.";
    }
    if (comparison.candidates().size() == 1) {
      return format("The only engine here is %s: %s.", name(most), figures(most));
    }
    if (bits(front.get(0)) == bits(most)) {
      Candidate best = front.get(0);
      return format(
              "%s gives the most hits for its RAM: %s. No engine here has more hits or less RAM.",
              name(best), figures(best))
          + ties(best);
    }
    return EqualRam.of(comparison).map(this::atEqualRam).orElseGet(this::leastRamForEnough);
  }

  private String atEqualRam(EqualRam equal) {
    Standing first = equal.ranking().get(0);
    Standing second = equal.ranking().get(1);
    String range = format("from %,d to %,d bits", equal.fromBits(), equal.toBits());
    if (first.hitRatio() - second.hitRatio() < LEAST_LEAD) {
      String tied =
          equal.ranking().stream()
              .filter(each -> first.hitRatio() - each.hitRatio() < LEAST_LEAD)
              .map(Standing::policy)
              .collect(joining(" and "));
      return format("At equal RAM, %s, %s tie for the most hits. ", range, tied)
          + leastRamForEnough();
    }
    // Its example is an engine that no other beats, near the middle of the range.
    double middle = Math.sqrt((double) equal.fromBits() * equal.toBits());
    Candidate example =
        comparison.candidates().stream()
            .filter(each -> each.engine().policy().text().equals(first.policy()))
            .min(
                comparing((Candidate each) -> !front.contains(each))
                    .thenComparingDouble(each -> Math.abs(Math.log(bits(each) / middle))))
            .orElseThrow();
    return format(
        "%s gives the most hits for its RAM: with %s, %s. At equal RAM, %s and interpolated between"
            + " sizes, its hit ratio averages %.4f, and that of the next best, %s, %.4f.",
        first.policy(),
        entries(example),
        figures(example),
        range,
        first.hitRatio(),
        second.policy(),
        second.hitRatio());
  }

  private String leastRamForEnough() {
    Candidate most = Collections.max(front, comparingLong(CompareFinding::hits));
    Candidate best =
        front.stream()
            .filter(each -> 100 * hits(each) >= ENOUGH_PERCENT * hits(most))
            .findFirst()
            .orElseThrow();
    String finding =
        format(
            "%s gives the most hits for its RAM, taken as the least RAM that gets %d%% of the best"
                + " hit ratio: %s.",
            name(best), ENOUGH_PERCENT, figures(best));
    String more = format(" The most hits are those of %s: %s.", name(most), figures(most));
    return finding + ties(best) + (hits(best) < hits(most) ? more : "");
  }

  private String ties(Candidate best) {
    String others =
        front.stream()
            .filter(each -> !each.equals(best) && bits(each) == bits(best))
            .map(CompareFinding::name)
            .collect(joining(" and "));
    return others.isEmpty() ? "" : " It ties with " + others + ".";
  }

  private static String name(Candidate candidate) {
    return candidate.engine().policy().text() + " with " + entries(candidate);
  }

  private static String entries(Candidate candidate) {
    int count = candidate.engine().entries();
    return count == 1 ? "1 entry" : format("%,d entries", count);
  }

  private static String stores(long count) {
    return count == 1 ? "1 store" : format("%,d stores", count);
  }

  private static String figures(Candidate candidate) {
    return format(
        "a hit ratio of %.4f in %,d bits", candidate.service().hitRatio(), bits(candidate));
  }

  private static long hits(Candidate candidate) {
    return candidate.service().hits();
  }

  private static long bits(Candidate candidate) {
    return candidate.memory().total();
  }
}
