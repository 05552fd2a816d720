package org.clockhand.testbench.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.synth.Parallel;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;

/** Engines measured on the same requests. */
public record Comparison(List<Candidate> candidates) {
  /** The models of larger engines take so much memory that they run one at a time. */
  private static final int MOST_ENTRIES_IN_PARALLEL = 1 << 20;

  public Comparison {
    candidates = List.copyOf(candidates);
  }

  /**
   * Finds each engine's hits, cycles and RAM bits, which needs no tool. The source is opened once
   * for each, and keys that are too wide are folded.
   */
  public static Comparison of(List<EngineSpec> engines, Source source) {
    boolean large = engines.stream().anyMatch(spec -> spec.entries() > MOST_ENTRIES_IN_PARALLEL);
    return new Comparison(
        Parallel.map(
            engines,
            large ? 1 : Runtime.getRuntime().availableProcessors(),
            engine ->
                new Candidate(
                    engine,
                    Service.measure(engine, source.fittedTo(engine, warning -> {})),
                    Budget.memory(engine),
                    Optional.empty())));
  }

  /** This comparison with these of its engines synthesized. */
  public Comparison synthesized(Synth synth, List<EngineSpec> chosen) {
    List<SynthResult> results = synth.run(chosen);
    List<Candidate> measured = new ArrayList<>();
    for (Candidate old : candidates) {
      int index = chosen.indexOf(old.engine());
      Optional<SynthResult> synthesis =
          index < 0 ? old.synthesis() : Optional.of(results.get(index));
      measured.add(new Candidate(old.engine(), old.service(), old.memory(), synthesis));
    }
    return new Comparison(measured);
  }

  /** Those that no other beats in hits and RAM bits, the smallest first. */
  public List<Candidate> paretoFront() {
    return candidates.stream()
        .filter(candidate -> candidates.stream().noneMatch(other -> other.beats(candidate)))
        .sorted(Comparator.comparingLong(candidate -> candidate.memory().total()))
        .toList();
  }

  /** The one with the most hits in so many bits of RAM; of equals, the smallest, then the first. */
  public Optional<Candidate> bestWithin(long bits) {
    return paretoFront().stream()
        .filter(candidate -> candidate.memory().total() <= bits)
        .reduce((best, next) -> next.service().hits() > best.service().hits() ? next : best);
  }
}
