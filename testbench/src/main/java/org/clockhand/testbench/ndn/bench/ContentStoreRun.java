package org.clockhand.testbench.ndn.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.cosim.check.FailureWave;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.ndn.ContentStoreResult;
import org.clockhand.testbench.ndn.bench.Harness.Ending;
import org.clockhand.testbench.tool.Scratch;

/**
 * One pass of a content store's co-simulation. The harness needs Verilator, so Icarus is given the
 * pins that it recorded.
 */
final class ContentStoreRun {
  private final CosimSetup setup;
  private final Harness harness;
  private final Outputs outputs;
  private final Optional<List<String>> arguments;
  private final List<String> warnings = new ArrayList<>();

  /** The simulator that had the last word, and how to make it run again. */
  private record Judge(
      ExternalSimulator simulator, ExternalSimulator.Replay replay, RunEnding verdict) {}

  /** {@code arguments} give a command the store's shape and its traffic, if any can. */
  ContentStoreRun(
      CosimSetup setup, Harness harness, Outputs outputs, Optional<List<String>> arguments) {
    this.setup = setup;
    this.harness = harness;
    this.outputs = outputs;
    this.arguments = arguments;
  }

  ContentStoreResult run() {
    ExternalSimulator asked = setup.simulator();
    boolean icarus = asked.build().mode() == Build.Mode.ICARUS;
    ExternalSimulator verilator = icarus ? asked.in(Build.Mode.QUICK) : asked;
    try (Scratch scratch = asked.toolbox().cache().scratch()) {
      Path pins = scratch.folder().resolve("pins").toAbsolutePath();
      Path answered = scratch.folder().resolve("replies").toAbsolutePath();
      List<String> files = new ArrayList<>();
      outputs.replies().ifPresent(file -> files.add("+replies=" + answered));
      if (icarus) {
        files.add("+pins=" + pins);
      }
      Ending ending = harness.run(verilator, files, setup.progress());
      outputs
          .replies()
          .ifPresent(file -> Captures.saveReplies(answered, ending.counts().hits(), file));
      outputs.packets().ifPresent(file -> savePackets(ending.sent(), file));

      long lastCycle = ending.counts().cycles() - 1;
      var judge = new Judge(verilator, this::runAgain, ending.verdict());
      if (icarus && ending.verdict() instanceof RunEnding.Agreed) {
        ExternalSimulator.Replay replay = (simulator, last) -> Pins.replay(pins, simulator, last);
        judge = new Judge(asked, replay, replay.run(asked, lastCycle));
      }
      Optional<ContentStoreFailure> failure = conclude(judge, ending, lastCycle);
      return new ContentStoreResult(
          harness.spec(),
          ending.counts(),
          ending.leftOut(),
          ending.notStored(),
          List.copyOf(warnings),
          failure);
    }
  }

  private RunEnding runAgain(ExternalSimulator recorder, long lastCycle) {
    return harness.run(recorder, List.of(), frames -> {}).verdict();
  }

  private void savePackets(long frames, Path file) {
    try (Script script = harness.script()) {
      Captures.savePackets(script, frames, file);
    }
  }

  private Optional<ContentStoreFailure> conclude(Judge judge, Ending ending, long lastCycle) {
    RunEnding verdict = judge.verdict();
    if (verdict instanceof RunEnding.Agreed && outputs.wave().isPresent()) {
      verdict = record(judge, lastCycle, outputs.wave().get());
    }
    if (!(verdict instanceof RunEnding.Failed failed)) {
      return Optional.empty();
    }
    Path keepsakes =
        judge
            .simulator()
            .keepsakes(harness.settings() + setup.reproducer().sourceArguments() + failed);
    Path file = setup.wave().orElse(keepsakes.resolve("wave.vcd"));
    Optional<Path> wave =
        FailureWave.save(failed, file, () -> record(judge, failed.cycle(), file), warnings::add);
    return Optional.of(
        new ContentStoreFailure(
            failed.cycle(),
            ending.frame() > 0 ? OptionalLong.of(ending.frame()) : OptionalLong.empty(),
            failed.describe(),
            failed.equals(ending.verdict()) ? history(ending) : List.of(),
            wave,
            arguments.map(words -> setup.reproducer().command(harness.spec(), words, keepsakes))));
  }

  private RunEnding record(Judge judge, long lastCycle, Path file) {
    return judge.simulator().record(judge.replay(), lastCycle, setup.waveCycles(), file);
  }

  private List<String> history(Ending ending) {
    try (Script script = harness.script()) {
      return History.around(ending.frame(), ending.sent(), script);
    }
  }
}
