package org.clockhand.testbench.cosim;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.clockhand.model.spec.WholeFile;
import org.clockhand.testbench.tool.CacheKey;
import org.clockhand.testbench.tool.Child;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Scratch;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;

/**
 * Runs a design in a child process, and streams cycles to it. It is built first unless the cache
 * has it.
 *
 * @param seed chooses what registers and RAMs hold at power-up
 * @param timeout how long the child may take over one batch
 */
record Simulator(Toolbox toolbox, Build build, long seed, Duration timeout) {
  /** Makes the cycles of a run. */
  @FunctionalInterface
  interface Cycles extends AutoCloseable {
    /** Adds the next cycles to an empty batch; adding none ends the run. */
    void fill(Records records);

    @Override
    default void close() {}
  }

  static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);
  private static final int MESSAGE_LINES = 6;

  Verdict run(Cycles cycles) {
    return run(command(Long.MAX_VALUE), cycles);
  }

  /** The same, in the folder where a coverage build is to leave its counts. */
  Verdict runIn(Path folder, Cycles cycles) {
    return run(command(Long.MAX_VALUE).in(folder), cycles);
  }

  /**
   * Runs again as far as {@code lastCycle}, and writes the {@code window} cycles before the end to
   * a VCD file. A wave build keeps more signals, so it draws other power-up contents, and a fault
   * that depends on them may show sooner or not at all.
   *
   * @param replay gives the run's cycles up to and including any one
   */
  Verdict record(LongFunction<Cycles> replay, long lastCycle, long window, Path file) {
    Simulator recorder = new Simulator(toolbox, build.forWave(lastCycle), seed, timeout);
    try (Scratch scratch = toolbox.cache().scratch()) {
      Verdict verdict = recorder.recordInto(scratch, replay, lastCycle, window);
      if (verdict instanceof Verdict.Failed sooner && sooner.cycle() < lastCycle) {
        verdict = recorder.recordInto(scratch, replay, sooner.cycle(), window);
      }
      WholeFile.write(file, out -> Files.copy(scratch.folder().resolve("wave.vcd"), out));
      return verdict;
    }
  }

  /** The cache's folder for the files of the failure that this text tells apart from others. */
  Path keepsakes(String failure) {
    CacheKey key = build.rtl().addTo(CacheKey.of("failure")).with(build.defines()).with(failure);
    return toolbox.cache().keepsakes(key);
  }

  private Verdict recordInto(Scratch scratch, LongFunction<Cycles> replay, long last, long window) {
    try (Cycles cycles = replay.apply(last)) {
      return run(command(Math.max(0, last + 1 - window)).in(scratch.folder()), cycles);
    }
  }

  private Command command(long firstWaveCycle) {
    if (build.mode() == Build.Mode.ICARUS) {
      String program = Icarus.simulator(toolbox, build).toString();
      return toolbox.command(Tool.VVP).add("-n", program, "+first=" + firstWaveCycle);
    }
    // Verilator takes a seed of 0 as a wish for a different run each time.
    int powerUpSeed = new SplittableRandom(seed).nextInt(1, Integer.MAX_VALUE);
    return toolbox
        .command(new Verilator(toolbox).simulator(build))
        .add(Integer.toString(powerUpSeed), Long.toString(firstWaveCycle));
  }

  private Verdict run(Command command, Cycles cycles) {
    try (Child child = command.timeout(timeout).start()) {
      Records records = new Records(build.layout());
      long sent = 0;
      boolean delivered = true;
      while (delivered) {
        records.clear();
        cycles.fill(records);
        if (records.cycles() == 0) {
          break;
        }
        sent += records.cycles();
        delivered = child.send(records.bytes(), records.length());
      }
      Command.Outcome outcome = child.finish();
      String reply = lastLines(child.reply(), 1);
      if (outcome.exitCode() == 0 && delivered && reply.equals("agreed " + sent)) {
        return new Verdict.Agreed();
      }
      return failure(
          reply, new Command.Outcome(outcome.exitCode(), outcome.output() + child.reply()));
    }
  }

  private Verdict.Failed failure(String reply, Command.Outcome outcome) {
    List<String> words = List.of(reply.split(" "));
    if (reply.matches("differed \\d+( \\d+ \\d+ \\d+)+")) {
      List<Difference> differences = new ArrayList<>();
      for (int at = 2; at < words.size(); at += 3) {
        long hardware = Long.parseUnsignedLong(words.get(at + 1));
        long model = Long.parseUnsignedLong(words.get(at + 2));
        differences.add(new Difference(output(words.get(at)), hardware, model));
      }
      return new Verdict.Differed(Long.parseLong(words.get(1)), List.copyOf(differences));
    }
    if (reply.matches("unknown \\d+ \\d+ \\w+")) {
      return new Verdict.Unknown(Long.parseLong(words.get(1)), output(words.get(2)), words.get(3));
    }
    if (reply.matches("stopped \\d+")) {
      String said = outcome.output().substring(0, outcome.output().lastIndexOf(reply));
      return new Verdict.Stopped(Long.parseLong(words.get(1)), lastLines(said, MESSAGE_LINES));
    }
    throw new ToolException(
        "The run has no result: before it had compared every cycle, the simulator "
            + Child.describe(outcome));
  }

  private String output(String index) {
    return build.layout().outputs().get(Integer.parseInt(index)).port().name();
  }

  private static String lastLines(String text, int count) {
    List<String> lines = text.strip().lines().toList();
    return lines.stream().skip(Math.max(0, lines.size() - count)).collect(joining("\n"));
  }
}
