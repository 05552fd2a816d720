package org.clockhand.testbench.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.synth.Parallel;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;

/** Engines measured on the same requests. */
public record Comparison(List<Candidate> candidates) {

  public Comparison {
    candidates = List.copyOf(candidates);
  }

  /**
   * Finds each engine's hits, cycles and RAM bits, and its core's. Only one with no timing model
   * needs a tool, for its {@link CosimSample}. The source is opened anew for each, and keys that
   * are too wide are folded.
   */
  public static Comparison of(List<EngineSpec> engines, Source source) {
    return of(engines, source, CosimSample.DEFAULT_REQUESTS, () -> {});
  }

  /**
   * The same, with samples of so many requests, or none for 0. {@code progress} is called after
   * each engine.
   */
  public static Comparison of(
      List<EngineSpec> engines, Source source, long sampled, Runnable progress) {
    if (sampled < 0) {
      throw new InputException(
          "Cannot co-simulate " + sampled + " requests. Give --cosim-requests 0 or more.");
    }

    return new Comparison(
        Parallel.map(
            engines,
            Parallel.threadsFor(engines),
            engine -> {
              Candidate candidate =
                  measure(engine, source.fittedTo(engine, warning -> {}), sampled);
              progress.run();
              return candidate;
            }));
  }

  private static Candidate measure(EngineSpec engine, Source source, long sampled) {
    return new Candidate(
        engine,
        TimingModels.exist(engine)
            ? Service.measure(engine, source)
            : Service.sample(engine, source, sampled),
        MemorySplit.of(engine),
        Optional.empty(),
        coreOf(engine).map(MemorySplit::of),
        Optional.empty());
  }

  /** This comparison with these of its engines synthesized. */
  public Comparison synthesized(Synth synth, List<EngineSpec> chosen) {
    return with(chosen, synth.run(chosen), Candidate::withSynthesis);
  }

  /** This comparison with the cores of these of its engines synthesized, where they have one. */
  public Comparison coresSynthesized(Synth synth, List<EngineSpec> chosen) {
    List<EngineSpec> owners = chosen.stream().filter(each -> coreOf(each).isPresent()).toList();
    List<EngineSpec> cores = owners.stream().map(each -> coreOf(each).orElseThrow()).toList();
    return with(owners, synth.run(cores), Candidate::withCoreSynthesis);
  }

  private Comparison with(
      List<EngineSpec> engines,
      List<SynthResult> results,
      BiFunction<Candidate, SynthResult, Candidate> add) {
    return new Comparison(
        candidates.stream()
            .map(
                old -> {
                  int index = engines.indexOf(old.engine());
                  return index < 0 ? old : add.apply(old, results.get(index));
                })
            .toList());
  }

  private static Optional<EngineSpec> coreOf(EngineSpec engine) {
    if (!engine.policy().kind().hasCore()) {
      return Optional.empty();
    }
    PolicySpec policy = engine.policy().hardwareSpec().ofCore(engine.policy());
    return Optional.of(engine.withPolicy(policy).withFixedSeed().withPart(Part.CORE));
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
