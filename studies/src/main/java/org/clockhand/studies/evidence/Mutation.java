package org.clockhand.studies.evidence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.studies.evidence.Mutants.Kind;
import org.clockhand.studies.evidence.Mutants.Mutant;
import org.clockhand.studies.report.ReportTable;
import org.clockhand.testbench.regression.Stimuli;

/**
 * Measures how many planted faults the tests' stimuli find. Arguments: a seed, and engines.
 *
 * <p>It lists every single fault of an engine's flattened netlist, draws up to 80 of each {@link
 * Kind}, and builds them into one simulator with an input that turns one on. Assertions are off, so
 * a mutant is killed only if its ports differ from the model's.
 *
 * <p>The run fails on a survivor that the engine's {@code equivalent-*.txt} does not list, and on a
 * listed mutant that is killed or gone. The lists are model-labelled. They cover seed 1 and a few
 * mutants that it does not draw; another seed draws others, whose survivors you must judge.
 */
public final class Mutation {
  private static final int PER_KIND = 80;

  private Mutation() {}

  public static void main(String[] args) throws IOException {
    var table =
        new ReportTable(
            "Engine",
            "Entries",
            "Key bits",
            "Possible",
            "Drawn",
            "Killed",
            "Listed",
            "Unexplained");
    boolean passed = true;
    for (String engine : List.of(args).subList(1, args.length)) {
      passed &= measure(Stimuli.engine(engine), Long.parseLong(args[0]), table);
    }
    System.out.print(table.markdown());
    System.exit(passed ? 0 : 1);
  }

  static String listFor(EngineSpec spec) {
    return "equivalent-%s-%d.txt".formatted(spec.policy().name(), spec.entries());
  }

  private static boolean measure(EngineSpec spec, long seed, ReportTable table) throws IOException {
    Mutants mutants = new Mutants(new FlatNetlist(Engines.elaborate(spec)));
    List<Mutant> drawn = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      drawn.addAll(mutants.draw(kind, PER_KIND, seed));
    }
    List<String> survivors = survivors(mutants, drawn, Stimuli.of(spec));

    String list = listFor(spec);
    Waivers equivalent = Waivers.read(list);
    List<String> unexplained = equivalent.unexplained(survivors);
    List<String> notKilled = new ArrayList<>(mutants.all().stream().map(Mutant::name).toList());
    drawn.forEach(mutant -> notKilled.remove(mutant.name()));
    notKilled.addAll(survivors);
    List<String> stale = equivalent.stale(notKilled);

    int killed = drawn.size() - survivors.size();
    table.row(
        "`" + spec.policy() + "`",
        spec.entries(),
        spec.keyBits(),
        mutants.all().size(),
        drawn.size(),
        killed,
        survivors.size() - unexplained.size(),
        unexplained.size());
    unexplained.forEach(name -> System.out.println("  Survived: " + name));
    stale.forEach(
        name -> System.out.println("  Killed or gone, so drop from " + list + ": " + name));
    return unexplained.isEmpty() && stale.isEmpty();
  }

  /** The names of the mutants that pass every stimulus. */
  static List<String> survivors(Mutants mutants, List<Mutant> drawn, List<Stimuli> stimuli) {
    VerilogDesign design = mutants.plant(drawn);
    if (!passes(design, 0, stimuli)) {
      throw new AssertionError("The design fails with no fault, so a kill would mean nothing.");
    }
    return IntStream.range(0, drawn.size())
        .filter(i -> passes(design, i + 1, stimuli))
        .mapToObj(i -> drawn.get(i).name())
        .toList();
  }

  private static boolean passes(VerilogDesign design, int fault, List<Stimuli> stimuli) {
    return stimuli.stream().allMatch(each -> InstrumentedBench.passes(design, fault, each));
  }
}
