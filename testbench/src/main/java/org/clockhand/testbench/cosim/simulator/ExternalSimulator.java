package org.clockhand.testbench.cosim.simulator;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.clockhand.model.io.WholeFile;
import org.clockhand.testbench.cosim.Difference;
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
 * @param recording the cycles that it writes to a waveform, if any
 */
public record ExternalSimulator(
    Toolbox toolbox, Build build, long seed, Duration timeout, Optional<Recording> recording) {
  /** These cycles go to {@code wave.vcd} in the folder, and a relay runs no further. */
  record Recording(Path folder, long first, long last) {}

  /** Makes a run again on another simulator, up to and including any cycle. */
  @FunctionalInterface
  public interface Replay {
    RunEnding run(ExternalSimulator recorder, long lastCycle);
  }

  /** Makes the cycles of a run. */
  @FunctionalInterface
  public interface Cycles {
    /** Adds the next cycles to an empty batch; adding none ends the run. */
    void fill(CycleBatch records);
  }

  public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);
  private static final int MESSAGE_LINES = 6;

  /** Icarus tells a harness nothing of {@code $finish}, so that one announces each clock edge. */
  private static final Pattern EDGE = Pattern.compile("clockhand edge (\\d+)\\R");

  public ExternalSimulator(Toolbox toolbox, Build build, long seed, Duration timeout) {
    this(toolbox, build, seed, timeout, Optional.empty());
  }

  /** The same design, built in another way, and with no waveform. */
  public ExternalSimulator in(Build.Mode mode) {
    Build other = new Build(build.rtl(), build.layout(), build.defines(), mode, build.wave());
    return new ExternalSimulator(toolbox, other, seed, timeout);
  }

  public RunEnding run(Cycles cycles) {
    return run(command(), cycles);
  }

  /** The same, in the folder where a coverage build is to leave its counts. */
  public RunEnding runIn(Path folder, Cycles cycles) {
    return run(command().in(folder), cycles);
  }

  /** Runs cycles that were kept, up to and including the last. */
  public RunEnding replay(long lastCycle, LongSupplier keptWords) {
    AtomicLong left = new AtomicLong((lastCycle + 1) * build.layout().words());
    return run(
        records -> {
          while (!records.full() && left.getAndDecrement() > 0) {
            records.add(keptWords.getAsLong());
          }
        });
  }

  /** Starts the harness for a {@code Relay}. */
  public Child startRelay(long readiness) {
    return relay(command(), readiness);
  }

  /** The same in Verilator, linked with C++ that serves the pins of a memory. */
  public Child startRelay(long readiness, String library, int echoedWords) {
    Path program =
        new Verilator(toolbox)
            .simulator(build, Verilator.resource("harness.cpp"), List.of(library));
    return relay(configured(verilated(program)).add("+echo=" + echoedWords), readiness);
  }

  private Child relay(Command harness, long readiness) {
    return harness.add("+readiness=" + Long.toHexString(readiness), lastCycle()).converse();
  }

  /**
   * The Verilated design in another harness, which is C++ that follows harness.h. The {@code
   * library} is C++ that knows no design, and so is compiled only once.
   */
  public Command command(String harness, String library, List<String> arguments) {
    Path program = new Verilator(toolbox).simulator(build, harness, List.of(library));
    return configured(verilated(program)).add(lastCycle()).add(arguments);
  }

  /**
   * Runs again as far as {@code lastCycle}, and writes the {@code window} cycles before the end to
   * a VCD file. A wave build keeps more signals, so it draws other power-up contents, and a fault
   * that depends on them may show sooner or not at all.
   */
  public RunEnding record(Replay replay, long lastCycle, long window, Path file) {
    Build withWave = build.forWave(lastCycle);
    try (Scratch scratch = toolbox.cache().scratch()) {
      RunEnding ending = replay.run(recorder(withWave, scratch, lastCycle, window), lastCycle);
      if (ending instanceof RunEnding.Failed sooner && sooner.cycle() < lastCycle) {
        ending = replay.run(recorder(withWave, scratch, sooner.cycle(), window), sooner.cycle());
      }
      WholeFile.write(file, out -> Files.copy(scratch.folder().resolve("wave.vcd"), out));
      return ending;
    }
  }

  /** The cache's folder for the files of the failure that this text tells apart from others. */
  public Path keepsakes(String failure) {
    CacheKey key = build.rtl().addTo(CacheKey.of("failure")).with(build.defines()).with(failure);
    return toolbox.cache().keepsakes(key);
  }

  private ExternalSimulator recorder(Build withWave, Scratch scratch, long last, long window) {
    var cycles = new Recording(scratch.folder(), Math.max(0, last + 1 - window), last);
    return new ExternalSimulator(toolbox, withWave, seed, timeout, Optional.of(cycles));
  }

  private Command command() {
    return configured(program());
  }

  private String lastCycle() {
    return "+last=" + recording.map(Recording::last).orElse(Long.MAX_VALUE);
  }

  private Command configured(Command program) {
    Command command = program.timeout(timeout);
    recording.ifPresent(cycles -> command.in(cycles.folder()).add("+first=" + cycles.first()));
    return command;
  }

  private Command program() {
    if (build.mode() == Build.Mode.ICARUS) {
      String program = Icarus.simulator(toolbox, build).toString();
      return toolbox.command(Tool.VVP).add("-n", program);
    }
    return verilated(new Verilator(toolbox).simulator(build));
  }

  private Command verilated(Path program) {
    // Verilator takes a seed of 0 as a wish for a different run each time.
    int powerUpSeed = new SplittableRandom(seed).nextInt(1, Integer.MAX_VALUE);
    return toolbox.command(program).add("+seed=" + powerUpSeed);
  }

  private RunEnding run(Command command, Cycles cycles) {
    try (Child child = command.start()) {
      CycleBatch records = new CycleBatch(build.layout());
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
      if (outcome.exitCode() == 0
          && delivered
          && lastLines(child.reply(), 1).equals("agreed " + sent)) {
        return new RunEnding.Agreed();
      }
      return failure(child.reply(), outcome);
    }
  }

  /** Why a harness ended early, going by its standard output and how it ended. */
  public RunEnding.Failed failure(String printed, Command.Outcome outcome) {
    String reply = lastLines(printed, 1);
    List<String> words = List.of(reply.split(" "));
    if (reply.matches("differed \\d+( \\d+ \\d+ \\d+)+")) {
      List<Difference> differences = new ArrayList<>();
      for (int at = 2; at < words.size(); at += 3) {
        long hardware = Long.parseUnsignedLong(words.get(at + 1));
        long model = Long.parseUnsignedLong(words.get(at + 2));
        differences.add(new Difference(output(words.get(at)), hardware, model));
      }
      return new RunEnding.Differed(Long.parseLong(words.get(1)), List.copyOf(differences));
    }
    if (reply.matches("unknown \\d+ \\d+ \\w+")) {
      return new RunEnding.Unknown(
          Long.parseLong(words.get(1)), output(words.get(2)), words.get(3));
    }
    if (reply.matches("broke \\d+ .+")) {
      return new RunEnding.Broke(Long.parseLong(words.get(1)), reply.split(" ", 3)[2]);
    }
    if (reply.matches("stopped \\d+")) {
      return new RunEnding.Stopped(
          Long.parseLong(words.get(1)), lastLines(outcome.output(), MESSAGE_LINES));
    }
    Optional<MatchResult> edge = EDGE.matcher(printed).results().reduce((earlier, later) -> later);
    if (edge.isPresent() && outcome.exitCode() <= 1 && !reply.startsWith("agreed ")) {
      String said = lastLines(printed.substring(edge.get().end()), MESSAGE_LINES);
      return new RunEnding.Stopped(Long.parseLong(edge.get().group(1)), said);
    }
    String all = outcome.output() + EDGE.matcher(printed).replaceAll("");
    throw noResult(new Command.Outcome(outcome.exitCode(), all));
  }

  /** The error for a harness that gave no verdict. */
  public static ToolException noResult(Command.Outcome outcome) {
    return new ToolException(
        "The run has no result: before it had compared every cycle, the simulator "
            + Child.describe(outcome));
  }

  private String output(String index) {
    return build.layout().outputs().get(Integer.parseInt(index)).name();
  }

  private static String lastLines(String text, int count) {
    List<String> lines = text.strip().lines().toList();
    return lines.stream().skip(Math.max(0, lines.size() - count)).collect(joining("\n"));
  }
}
