package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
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
import org.clockhand.testbench.cosim.stimulus.RequestPasses;
import org.clockhand.testbench.tool.ToolException;

/** One co-simulation. It keeps no history while it runs; a failure is replayed for its report. */
public final class EngineRun {
  private final RequestPlan plan;
  private final CosimSetup setup;
  private final Reproducer reproducer;
  private final Source source;
  private final List<String> warnings = new ArrayList<>();

  /** A finished pass: its result if nothing failed, its last cycle, and what failed. */
  private record Pass(CosimResult result, long lastCycle, RunEnding ending) {}

  public EngineRun(RequestPlan plan, Reproducer reproducer, Source source, List<String> notes) {
    this.plan = plan;
    setup = plan.setup();
    warnings.addAll(notes);
    this.reproducer = reproducer;
    this.source = source.fittedTo(plan.spec(), warnings::add);
  }

  public CosimResult run() {
    requireRequests();
    Pass pass = compare();
    RunEnding ending =
        setup.waveform().afterRun(setup.simulator(), this::replay, pass.ending(), pass.lastCycle());
    return ending instanceof RunEnding.Failed failed ? diagnose(failed, "") : pass.result();
  }

  /** The result of one pass, unless it fails. That is quick to learn, as no report is made. */
  public Optional<CosimResult> resultIfPassed() {
    Pass pass = compare();
    return Optional.of(pass.result()).filter(result -> pass.ending() instanceof RunEnding.Agreed);
  }

  /**
   * Runs the source, whose counts the result has, and then the {@link RequestPasses}, each with at
   * most so many requests, until one fails.
   */
  public CosimResult runThoroughly(long mostRequests) {
    CosimResult plain = run();
    if (!plain.passed()) {
      return plain;
    }
    EngineSpec spec = plan.spec();
    return setup
        .runFurther(
            RequestPasses.of(spec, plan.noise().seed(), plan.timing().isPresent()),
            (pass, its) -> runFurther(plain, pass.aim(), pass.load().limit(mostRequests), its))
        .orElse(
            spec.entries() <= RequestPasses.MOST_FILLED_ENTRIES
                ? plain
                : with(plain, List.of(CosimSetup.neverFilled(spec)), Optional.empty()));
  }

  /** Returns the plain result with this pass's failure, if it has one. */
  private Optional<CosimResult> runFurther(
      CosimResult plain, String aim, Source requests, CosimSetup its) {
    var further = new EngineRun(plan.with(its), reproducer.savingRequests(), requests, List.of());
    if (!(further.compare().ending() instanceof RunEnding.Failed failed)) {
      return Optional.empty();
    }
    // Any warning so far is of requests that the user did not choose.
    further.warnings.clear();
    String note = "\nThe workload passed. This is a further pass, which tries " + aim + ".";
    return Optional.of(with(plain, further.warnings, further.diagnose(failed, note).failure()));
  }

  private static CosimResult with(CosimResult plain, List<String> more, Optional<Failure> failure) {
    return new CosimResult(
        plain.spec(),
        plain.counts(),
        plain.handMoves(),
        plain.cyclesByCause(),
        Stream.concat(plain.warnings().stream(), more.stream()).distinct().toList(),
        failure,
        plain.timed(),
        plain.indexBursts());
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

  private Pass compare() {
    try (Driver driver = plan.start(source)) {
      AtomicLong told = new AtomicLong();
      RunEnding ending =
          driver.check(
              () -> setup.progress().accept(driver.offered() - told.getAndSet(driver.offered())));
      return new Pass(result(driver, Optional.empty()), driver.lastCycle(), ending);
    }
  }

  private CosimResult diagnose(RunEnding.Failed failed, String note) {
    Path keepsakes =
        setup.simulator().keepsakes(plan.spec() + " " + plan.noise() + " " + source + failed);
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
    Optional<Path> wave =
        setup
            .waveform()
            .ofFailure(setup.simulator(), this::replay, failed, keepsakes, warnings::add);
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

  private RunEnding replay(ExternalSimulator recorder, long lastCycle) {
    try (Driver driver = plan.start(source, recorder).through(lastCycle)) {
      return driver.check(() -> {});
    }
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
        plan.timing().isPresent(),
        driver.indexBursts());
  }
}
