package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.stimulus.Exercise;
import org.clockhand.testbench.tool.ToolException;

/** One co-simulation. It keeps no history while it runs; a failure is replayed for its report. */
public final class EngineRun {
  private final RequestPlan plan;
  private final Reproducer reproducer;
  private final Source source;
  private final List<String> warnings = new ArrayList<>();

  /** A finished pass: its result if nothing failed, its last cycle, and what failed. */
  private record Pass(CosimResult result, long lastCycle, RunEnding verdict) {}

  public EngineRun(RequestPlan plan, Reproducer reproducer, Source source, List<String> notes) {
    this.plan = plan;
    warnings.addAll(notes);
    this.reproducer = reproducer;
    this.source = source.fittedTo(plan.spec(), warnings::add);
  }

  public CosimResult run(LongConsumer progress) {
    requireRequests();
    Pass pass = compare(progress);
    RunEnding verdict = pass.verdict();
    if (verdict instanceof RunEnding.Agreed && plan.wave().isPresent()) {
      verdict = record(pass.lastCycle(), plan.wave().get());
    }
    return verdict instanceof RunEnding.Failed failed ? diagnose(failed, "") : pass.result();
  }

  /**
   * Runs the source, whose counts the result has, and then the {@link Exercise}s, each with at most
   * so many requests, until one fails.
   */
  public CosimResult runThoroughly(long mostRequests, LongConsumer progress) {
    CosimResult plain = run(progress);
    if (!plain.passed()) {
      return plain;
    }
    EngineSpec spec = plan.spec();
    for (Exercise each : Exercise.of(spec, plan.noise().seed(), plan.timing().isPresent())) {
      var further =
          new EngineRun(
              plan.with(each.noise()),
              reproducer.savingRequests(),
              each.requests().limit(mostRequests),
              List.of());
      if (further.compare(progress).verdict() instanceof RunEnding.Failed failed) {
        // Any warning so far is of requests that the user did not choose.
        further.warnings.clear();
        String note =
            "\nThe workload passed. This is a further pass, which tries " + each.aim() + ".";
        Optional<Failure> failure = further.diagnose(failed, note).failure();
        return with(plain, further.warnings, failure);
      }
    }
    boolean filled = spec.entries() <= Exercise.MOST_FILLED_ENTRIES;
    return filled ? plain : with(plain, List.of(neverFilled(spec)), Optional.empty());
  }

  /** The warning for a cache that is too large for a default run to fill. */
  public static String neverFilled(EngineSpec spec) {
    return "No pass filled %s, so no eviction was checked. Give a --trace or a --workload with more keys than entries."
        .formatted(CosimResult.title(spec));
  }

  private static CosimResult with(CosimResult plain, List<String> more, Optional<Failure> failure) {
    return new CosimResult(
        plain.spec(),
        plain.counts(),
        plain.handMoves(),
        plain.cyclesByCause(),
        Stream.concat(plain.warnings().stream(), more.stream()).distinct().toList(),
        failure,
        plain.timed());
  }

  /** Also finds a missing or unreadable trace before anything is compiled. */
  private void requireRequests() {
    try (RequestStream stream = source.open()) {
      if (!stream.next(new RequestBatch(1))) {
        throw new InputException(
            source.name() + " has no requests, so nothing would be checked. Give it some.");
      }
    }
  }

  private Pass compare(LongConsumer progress) {
    try (Driver driver = plan.start(source)) {
      AtomicLong told = new AtomicLong();
      RunEnding verdict =
          driver.check(() -> progress.accept(driver.offered() - told.getAndSet(driver.offered())));
      return new Pass(result(driver, Optional.empty()), driver.lastCycle(), verdict);
    }
  }

  private CosimResult diagnose(RunEnding.Failed failed, String note) {
    Path keepsakes =
        plan.simulator().keepsakes(plan.spec() + " " + plan.noise() + " " + source + failed);
    if (plan.spec().hashesKeys()
        && plan.spec().givenSeed().isEmpty()
        && reproducer.rtlFolder().isPresent()) {
      warnings.add(
          "The Verilog names no hash seed, so the model took %d. If it has another, give that with --seed."
              .formatted(plan.spec().seed()));
    }
    if (reproducer.rtlFolder().isPresent() && plan.timing().isPresent() && isOffBeat(failed)) {
      warnings.add(
          "A handshake came in another cycle. If your edits change the timing, add --untimed.");
    }
    Path waveFile = plan.wave().orElse(keepsakes.resolve("wave.vcd"));
    Optional<Path> wave =
        FailureWave.save(failed, waveFile, () -> record(failed.cycle(), waveFile), warnings::add);
    try (Driver driver = plan.start(source).through(failed.cycle())) {
      Driver.Recent recent = driver.replay();
      Failure failure =
          new Failure(
              failed.cycle(),
              recent.request(),
              failed.describe() + note,
              failed instanceof RunEnding.Differed differed ? differed.differences() : List.of(),
              recent.lines(),
              wave,
              reproducer.command(plan, source, driver.offered(), keepsakes),
              plan.shrunk().flatMap(file -> shrink(failed, driver.offered(), file, keepsakes)));
      return result(driver, Optional.of(failure));
    }
  }

  private static boolean isOffBeat(RunEnding.Failed failed) {
    return failed instanceof RunEnding.Differed differed
        && differed.differences().stream().anyMatch(each -> each.port().matches(".*(ready|valid)"));
  }

  /** Trouble with shrinking must not hide the failure. */
  private Optional<Failure.Shrunk> shrink(
      RunEnding.Failed failed, long offered, Path file, Path keepsakes) {
    if (offered > Shrinker.MOST_REQUESTS) {
      warnings.add(
          "The failure was not shrunk: it takes over %d requests. Look for an earlier one with --seeds."
              .formatted(Shrinker.MOST_REQUESTS));
      return Optional.empty();
    }
    try {
      Shrinker shrinker = new Shrinker(plan, source.limit(Math.max(1, offered)), failed);
      shrinker.shrink();
      plan.save(shrinker.source(), file);
      if (shrinker.exhausted()) {
        warnings.add("Shrinking stopped at its limit of work. Shrink " + file + " to go on.");
      }
      String command = reproducer.command(shrinker.plan(), file, keepsakes);
      return Optional.of(new Failure.Shrunk(shrinker.size(), file, command));
    } catch (ToolException | InputException e) {
      warnings.add("The failure was not shrunk. " + e.getMessage());
      return Optional.empty();
    }
  }

  private RunEnding record(long lastCycle, Path file) {
    ExternalSimulator.Replay replay =
        (recorder, last) -> {
          try (Driver driver = plan.start(source, recorder).through(last)) {
            return driver.check(() -> {});
          }
        };
    return plan.simulator().record(replay, lastCycle, plan.waveCycles(), file);
  }

  private CosimResult result(Driver driver, Optional<Failure> failure) {
    Counts counts = driver.counts();
    List<String> all = new ArrayList<>(warnings);
    if (counts.refused() > 0) {
      all.add(
          "%s refused %d stores%s"
              .formatted(
                  CosimResult.title(plan.spec()),
                  counts.refused(),
                  plan.timing().isPresent()
                      ? ", because their keys collided in its index. Another --seed spreads them differently."
                      : ". An untimed run does not check that their buckets were full."));
    }
    return new CosimResult(
        plan.spec(),
        counts,
        driver.handMoves(),
        Collections.unmodifiableMap(new LinkedHashMap<>(driver.cyclesByCause())),
        List.copyOf(all),
        failure,
        plan.timing().isPresent());
  }
}
