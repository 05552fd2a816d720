package org.clockhand.testbench.formal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.engine.Checker;
import org.clockhand.rtl.formal.Claim;
import org.clockhand.rtl.formal.Claim.Role;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.formal.PropertyResult.Status;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Toolbox;
import org.jspecify.annotations.Nullable;

/** Proves what is claimed of one small engine, or says how far it got. */
public final class Proof {
  public static final int DEFAULT_DEPTH = 30;

  /** Covers need a filled cache, and are quick to find. */
  private static final int COVER_DEPTH = 500;

  private final EngineSpec spec;
  private Toolbox toolbox = Toolbox.system();
  private int depth = DEFAULT_DEPTH;
  private Solver solver = Solver.ABC;
  private @Nullable Duration timeout;
  private Runnable progress = () -> {};
  private UnaryOperator<VerilogDesign> edit = UnaryOperator.identity();

  private Proof(EngineSpec spec) {
    Checker.requireSmall(spec);
    this.spec = spec;
  }

  public static Proof of(EngineSpec spec) {
    return new Proof(spec);
  }

  /**
   * The cycles to search for a fault in, where a property is not proved. One that sets a deadline
   * is searched for that much longer.
   */
  public Proof depth(int cycles) {
    if (cycles < 1) {
      throw new InputException(
          "A depth of " + cycles + " cycles checks nothing. Choose 1 or more.");
    }
    depth = cycles;
    return this;
  }

  /** ABC unless set. */
  public Proof solver(Solver chosen) {
    solver = chosen;
    return this;
  }

  /**
   * How long one call of a solver may take before its property is left bounded. Unless set, it is a
   * minute for ABC and five for Z3.
   */
  public Proof timeout(Duration limit) {
    if (limit.toSeconds() < 1) {
      throw new InputException("A solver cannot work in under a second. Give a longer time-out.");
    }
    timeout = limit;
    return this;
  }

  public Proof toolbox(Toolbox tools) {
    toolbox = tools;
    return this;
  }

  /** Is called, on any thread, whenever one of the {@link #steps} is done. */
  public Proof onProgress(Runnable listener) {
    progress = listener;
    return this;
  }

  /** A run takes two steps for each claim: it tries an induction, and then gives a verdict. */
  public int steps() {
    return 2 * new Checker(spec).claims().size();
  }

  /** Changes the Verilog before it is read, to plant a bug. */
  Proof edit(UnaryOperator<VerilogDesign> change) {
    edit = change;
    return this;
  }

  /** Runs, and throws an {@link AssertionError} that names all that failed or is only bounded. */
  public void assertProved() {
    List<String> unproved =
        run().stream().filter(result -> !result.passed()).map(PropertyResult::describe).toList();
    if (!unproved.isEmpty()) {
      throw new AssertionError(
          "%s with %d entries is not proved:\n%s"
              .formatted(spec.policy(), spec.entries(), String.join("\n", unproved)));
    }
  }

  /**
   * A result for each property and cover, and for each lemma that was not proved. The engine is
   * proved only if every one has {@link PropertyResult#passed}. Uses all processors.
   */
  public List<PropertyResult> run() {
    Checker checker = new Checker(spec);
    List<Claim> claims = checker.claims();
    VerilogDesign design = print(checker);
    try (Scratch scratch = toolbox.cache().scratch()) {
      Prover exact = prover(design, claims, scratch.folder().resolve("whole"), List.of());
      Prover keyless =
          prover(design, claims, scratch.folder().resolve("keyless"), checker.keyDependent());
      Set<Claim> inductive =
          claims.parallelStream()
              .filter(
                  claim ->
                      counted(
                          claim.role() != Role.COVER
                              && (isKeyless(claim) ? keyless : exact).provesStep(claim)))
              .collect(Collectors.toSet());
      // An induction that leans on something unproved shows nothing.
      boolean closed =
          claims.stream().filter(claim -> claim.role().isLeanedOn()).allMatch(inductive::contains);
      List<Claim> listed =
          claims.stream().filter(claim -> claim.reported() || !inductive.contains(claim)).toList();
      claims.stream().filter(claim -> !listed.contains(claim)).forEach(lemma -> progress.run());
      List<Reachability> answers =
          listed.parallelStream()
              .map(
                  claim ->
                      counted(
                          closed && inductive.contains(claim)
                              ? new Reachability.Never()
                              : exact.search(claim, searchDepth(claim))))
              .toList();
      List<PropertyResult> results = new ArrayList<>();
      for (int i = 0; i < listed.size(); i++) {
        results.add(result(listed.get(i), answers.get(i), exact, design));
      }
      return results;
    } catch (IOException e) {
      throw toolbox.cache().unusable(e);
    }
  }

  /** What {@link #run} finds of one property when its proof does not close. */
  PropertyResult search(String property) {
    Checker checker = new Checker(spec);
    Claim claim =
        checker.claims().stream()
            .filter(each -> each.name().equals(property))
            .findAny()
            .orElseThrow();
    VerilogDesign design = print(checker);
    try (Scratch scratch = toolbox.cache().scratch()) {
      Prover exact = prover(design, List.of(claim), scratch.folder(), List.of());
      return result(claim, exact.search(claim, searchDepth(claim)), exact, design);
    } catch (IOException e) {
      throw toolbox.cache().unusable(e);
    }
  }

  private <T> T counted(T outcomeOfAStep) {
    progress.run();
    return outcomeOfAStep;
  }

  private VerilogDesign print(Checker checker) {
    return edit.apply(Verilog.print(checker, "checker_top"));
  }

  private int searchDepth(Claim claim) {
    return claim.role() == Role.COVER
        ? COVER_DEPTH
        : (int) Math.min(Integer.MAX_VALUE, (long) depth + claim.deadline());
  }

  private static boolean isKeyless(Claim claim) {
    return claim.role() == Role.CONTRACT || claim.role() == Role.POLICY;
  }

  private Prover prover(VerilogDesign design, List<Claim> claims, Path folder, List<String> cuts)
      throws IOException {
    boolean keyless = !cuts.isEmpty();
    List<String> wires = new ArrayList<>();
    for (Claim claim : claims) {
      if (!keyless) {
        wires.add(claim.brokenWire());
      }
      if (claim.role() != Role.COVER && isKeyless(claim) == keyless) {
        wires.add(claim.brokenFirstWire());
      }
    }
    var netlist = new ProofNetlist(toolbox, folder, design, wires, cuts);
    return solver.start(netlist, timeout == null ? solver.defaultTimeout() : timeout);
  }

  private PropertyResult result(
      Claim claim, Reachability answer, Prover prover, VerilogDesign design) throws IOException {
    boolean isCover = claim.role() == Role.COVER;
    Status status = isCover ? Status.FAILED : Status.PROVED;
    OptionalInt cycles = OptionalInt.empty();
    Optional<Path> wave = Optional.empty();
    if (answer instanceof Reachability.Unknown unknown) {
      status = Status.BOUNDED;
      cycles = OptionalInt.of(unknown.cycles());
    } else if (answer instanceof Reachability.Reached run) {
      status = isCover ? Status.PROVED : Status.FAILED;
      cycles = OptionalInt.of(run.cycles());
      wave = isCover ? wave : Optional.of(keep(prover.waveform(claim, run), design));
    }
    return new PropertyResult(spec, claim.name(), status, cycles, wave);
  }

  private Path keep(Path wave, VerilogDesign design) throws IOException {
    Path folder =
        toolbox
            .cache()
            .keepsakes(CacheKey.of("disproof").with(solver.toString()).withFiles(design.files()));
    Path kept = Files.createDirectories(folder).resolve(wave.getFileName());
    return Files.move(wave, kept, StandardCopyOption.ATOMIC_MOVE);
  }
}
