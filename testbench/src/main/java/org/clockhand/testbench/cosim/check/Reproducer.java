package org.clockhand.testbench.cosim.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.io.ClassFiles;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.stimulus.IndexMemory;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.tool.Shell;

/**
 * Writes the command that repeats a failure, and saves what a command line cannot name.
 *
 * @param build what was asked for; with {@code netlist}, its gates are simulated
 * @param ownRtl whether the Verilog was given, and not generated from the spec
 */
public record Reproducer(
    Build build,
    boolean netlist,
    List<String> program,
    List<String> sourceArguments,
    boolean ownRtl,
    Optional<Path> rtlFolder) {

  /** For requests that no arguments name. */
  Reproducer savingRequests() {
    return new Reproducer(build, netlist, program, List.of(), ownRtl, rtlFolder);
  }

  /** The cycles up to a failure depend only on the requests that were offered by then. */
  String command(RequestPlan plan, Source source, long offered, Path keepsakes) {
    List<String> requests = new ArrayList<>();
    addSource(requests, plan, source, Math.max(1, offered), keepsakes);
    List<String> words = words(plan, requests, keepsakes);
    plan.setup().waveform().file().ifPresent(file -> add(words, "--wave", file.toAbsolutePath()));
    return Shell.join(words);
  }

  String command(RequestPlan plan, Path trace, Path keepsakes) {
    return Shell.join(
        words(plan, List.of("--trace", trace.toAbsolutePath().toString()), keepsakes));
  }

  /** The command for this hardware, with these arguments for all that it is sent. */
  public String command(EngineSpec spec, List<?> stimulus, Path keepsakes) {
    return Shell.join(words(spec, stimulus, keepsakes));
  }

  private List<String> words(RequestPlan plan, List<String> requests, Path keepsakes) {
    List<String> stimulus = new ArrayList<>(requests);
    addNoise(stimulus, plan);
    List<String> words = words(plan.spec(), stimulus, keepsakes);
    if (plan.spec().index() == Index.AXI) {
      addMemory(words, plan.noise().memory());
    } else if (plan.timing().isEmpty()) {
      words.add("--untimed");
    } else if (!build.rtl().hasCurrentTiming()) {
      words.add("--timed");
    }
    if (plan.allowsRefusals()) {
      words.add("--allow-refusals");
    }
    return words;
  }

  private List<String> words(EngineSpec spec, List<?> stimulus, Path keepsakes) {
    List<String> words = new ArrayList<>(program);
    words.add("cosim");
    if (!spec.policy().kind().isBuiltIn()) {
      add(words, "--plugin", ClassFiles.locationOf(spec.policy().kind().origin()));
    }
    add(words, "--policy", spec.policy());
    add(words, "--entries", spec.entries());
    add(words, "--key-bits", spec.keyBits());
    add(words, "--seed", spec.seed());
    PartCheck.of(spec).arguments(spec).forEach(word -> words.add(word.toString()));
    if (spec.removes()) {
      words.add("--remove");
    }
    if (spec.index() == Index.AXI) {
      add(words, "--index", spec.index());
    }
    stimulus.forEach(word -> words.add(word.toString()));
    addBuild(words, keepsakes);
    return words;
  }

  private void addSource(
      List<String> words, RequestPlan plan, Source source, long requests, Path keepsakes) {
    if (sourceArguments.isEmpty()) {
      Path trace = keepsakes.resolve("requests.txt");
      plan.save(source.limit(requests), trace);
      add(words, "--trace", trace);
    } else {
      words.addAll(sourceArguments);
      add(words, "--limit", requests);
    }
  }

  private static void addNoise(List<String> words, RequestPlan plan) {
    Stimulus.Noise noise = plan.noise();
    if (noise.seed() != plan.spec().seed()) {
      add(words, "--stimulus-seed", noise.seed());
    }
    if (noise.stall() > 0) {
      add(words, "--stall", noise.stall());
    }
    if (noise.resetEvery() > 0) {
      add(words, "--reset-every", noise.resetEvery());
    }
  }

  private static void addMemory(List<String> words, IndexMemory memory) {
    if (memory.latency() != IndexMemory.USUAL.latency()) {
      add(words, "--memory-latency", memory.latency());
    }
    if (memory.errors() > 0) {
      add(words, "--memory-errors", memory.errors());
    }
  }

  private void addBuild(List<String> words, Path keepsakes) {
    if (ownRtl) {
      add(words, "--rtl", rtlFolder.orElseGet(() -> save(build.rtl(), keepsakes)).toAbsolutePath());
      add(words, "--top", build.rtl().top());
    }
    if (netlist) {
      words.add("--netlist");
    }
    build.defines().forEach(macro -> add(words, "--define", macro));
    if (build.mode() != Build.Mode.OPTIMISED) {
      words.add(build.mode() == Build.Mode.QUICK ? "--quick-compile" : "--icarus");
    }
  }

  private static Path save(Rtl rtl, Path keepsakes) {
    Path folder = keepsakes.resolve("rtl");
    WholeFile.writeAll(folder, rtl.files());
    return folder;
  }

  private static void add(List<String> words, String flag, Object value) {
    words.add(flag);
    words.add(value.toString());
  }
}
