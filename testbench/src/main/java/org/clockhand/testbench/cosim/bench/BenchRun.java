package org.clockhand.testbench.cosim.bench;

import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.bench.BenchResult.Mismatch;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.simulator.Verilator;
import org.clockhand.testbench.cosim.simulator.Waveform;
import org.clockhand.testbench.tool.Child;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Scratch;

/**
 * Starts bench.cpp around a design, sends it a script, and reads how it ended. It needs Verilator,
 * so Icarus is given the pins that it recorded.
 */
record BenchRun(BenchPorts ports, BenchInput settings) {
  static final String JOINT = source("design.h", "design.cpp");
  static final String BENCH =
      source(
          "design.h",
          "basics.h",
          "channel.h",
          "script.h",
          "source.h",
          "sink.h",
          "cells.h",
          "memory.h",
          "bench.cpp");
  private static final Pattern ENDING =
      Pattern.compile("counted ([-\\d ]+)\n(?:agreed|broke (\\d+) (\\d+) (.*)|(stopped \\d+))\n");
  private static final int BATCH_BYTES = 1 << 16;
  private static final int FIRST_TALLY = 4;

  /** As script.h has them. */
  private enum StepKind {
    SEND,
    RESET,
    DRAIN,
    END
  }

  private enum SendKind {
    IN_TURN,
    OUT_OF_TURN,
    POLL
  }

  /** {@code counted} has the numbers that the bench printed. */
  private record Played(RunEnding ending, long frame, List<Long> counted) {}

  /** {@code files} are arguments that name the files to write. */
  BenchResult run(Script script, ExternalSimulator asked, Waveform waveform, List<String> files) {
    boolean icarus = asked.build().mode() == Build.Mode.ICARUS;
    ExternalSimulator judge = icarus ? asked.in(Build.Mode.QUICK) : asked;
    try (Scratch scratch = asked.toolbox().cache().scratch()) {
      Path pins = scratch.folder().resolve("pins").toAbsolutePath();
      List<String> arguments = new ArrayList<>(files);
      if (icarus) {
        arguments.add("+pins=" + pins);
      }
      Played played = play(judge, script, arguments);
      long lastCycle = played.counted().get(0) - 1;
      RunEnding ending = played.ending();
      ExternalSimulator.Replay replay = (recorder, last) -> playAgain(script, recorder);
      if (icarus && ending instanceof RunEnding.Agreed) {
        judge = asked;
        replay = (recorder, last) -> replayPins(pins, recorder, last);
        ending = replay.run(judge, lastCycle);
      }
      List<String> warnings = new ArrayList<>();
      if (waveform.afterRun(judge, replay, ending, lastCycle) instanceof RunEnding.Failed failed) {
        Path keepsakes = keepsakes(judge, failed);
        Optional<Path> wave = waveform.ofFailure(judge, replay, failed, keepsakes, warnings::add);
        boolean inReplay = !failed.equals(played.ending());
        var mismatch =
            new Mismatch(
                failed.cycle(), played.frame(), failed.describe(), inReplay, wave, keepsakes);
        return result(played.counted(), warnings, Optional.of(mismatch));
      }
      return result(played.counted(), warnings, Optional.empty());
    }
  }

  private RunEnding playAgain(Script script, ExternalSimulator recorder) {
    try (Script again = script.again()) {
      return play(recorder, again, List.of()).ending();
    }
  }

  private Played play(ExternalSimulator simulator, Script steps, List<String> arguments) {
    // Bad input shows before anything is compiled.
    Optional<Step> step = steps.next();
    if (step.isEmpty()) {
      throw new InputException("There are no frames, so nothing would be checked. Give some.");
    }
    try (Child child = simulator.command(JOINT, BENCH, arguments).start()) {
      BenchInput input = new BenchInput().append(settings);
      for (; step.isPresent(); step = steps.next()) {
        add(input, step.get());
        if (input.size() >= BATCH_BYTES && !input.sendTo(child)) {
          break;
        }
      }
      end(input, child);
      Command.Outcome outcome = child.finish();
      return read(simulator, child.reply(), outcome);
    }
  }

  static void end(BenchInput input, Child child) {
    input.kind(StepKind.END).words(0).sendTo(child);
  }

  /** Of a run that cannot be made again. */
  BenchResult result(ExternalSimulator simulator, String printed, Command.Outcome outcome) {
    Played played = read(simulator, printed, outcome);
    Optional<Mismatch> mismatch = Optional.empty();
    if (played.ending() instanceof RunEnding.Failed failed) {
      mismatch =
          Optional.of(
              new Mismatch(
                  failed.cycle(),
                  played.frame(),
                  failed.describe(),
                  false,
                  Optional.empty(),
                  keepsakes(simulator, failed)));
    }
    return result(played.counted(), List.of(), mismatch);
  }

  private Path keepsakes(ExternalSimulator simulator, RunEnding.Failed failed) {
    return simulator.keepsakes(settings.digest() + " " + failed);
  }

  void add(BenchInput input, Step step) {
    if (step instanceof Step.Send send) {
      add(input, send, send.inTurn() ? SendKind.IN_TURN : SendKind.OUT_OF_TURN);
    } else if (step instanceof Step.Poll poll) {
      add(input, poll.read(), SendKind.POLL);
    } else if (step instanceof Step.Reset reset) {
      input.kind(StepKind.RESET).words(reset.time());
    } else {
      input.kind(StepKind.DRAIN).words(0);
    }
  }

  private void add(BenchInput input, Step.Send send, SendKind kind) {
    input.kind(StepKind.SEND).words(send.time()).kind(kind);
    add(input, send.sent(), ports.sources);
    add(input, send.expected(), ports.sinks);
  }

  private static void add(
      BenchInput input, List<Step.Transfer> transfers, Map<String, ChannelPins> attached) {
    List<String> names = List.copyOf(attached.keySet());
    input.words(transfers.size());
    for (Step.Transfer each : transfers) {
      ChannelPins channel = attached.get(each.channel());
      if (channel == null) {
        throw new InputException(
            "The script cannot use %s there. Choose from %s.".formatted(each.channel(), names));
      }
      long[] beats = each.item().on(channel).words;
      input
          .words(names.indexOf(each.channel()), each.number(), each.tallies(), beats.length)
          .words(beats);
    }
  }

  private static Played read(ExternalSimulator simulator, String printed, Command.Outcome outcome) {
    Matcher lines = ENDING.matcher(printed);
    if (outcome.exitCode() != 0 || !lines.matches()) {
      throw ExternalSimulator.noResult(outcome);
    }
    List<Long> counted = Stream.of(lines.group(1).split(" ")).map(Long::valueOf).toList();
    if (lines.group(2) != null) {
      var broke = new RunEnding.Broke(Long.parseLong(lines.group(2)), lines.group(4));
      return new Played(broke, Long.parseLong(lines.group(3)), counted);
    }
    String stop = lines.group(5);
    return new Played(
        stop == null ? new RunEnding.Agreed() : simulator.failure(stop, outcome), 0, counted);
  }

  private BenchResult result(
      List<Long> counted, List<String> warnings, Optional<Mismatch> failure) {
    int firstBeats = FIRST_TALLY + Long.SIZE;
    Map<String, Long> beats = new LinkedHashMap<>();
    Stream.concat(ports.sources.keySet().stream(), ports.sinks.keySet().stream())
        .forEach(name -> beats.put(name, counted.get(firstBeats + beats.size())));
    Map<String, BenchResult.Latency> latencies = new LinkedHashMap<>();
    Iterator<Long> rest = counted.listIterator(firstBeats + beats.size());
    for (String sink : ports.sinks.keySet()) {
      var latency = new BenchResult.Latency(rest.next(), rest.next());
      if (latency.least() <= latency.most()) {
        latencies.put(sink, latency);
      }
    }
    List<Long> tallies = counted.subList(FIRST_TALLY, firstBeats);
    return new BenchResult(
        counted.get(0),
        counted.get(1),
        counted.get(2),
        counted.get(3),
        tallies,
        beats,
        latencies,
        warnings,
        failure);
  }

  /** Gives the recorded inputs to this simulator, which must show the recorded outputs. */
  private static RunEnding replayPins(Path file, ExternalSimulator simulator, long lastCycle) {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return simulator.replay(
          lastCycle,
          () -> {
            try {
              return Long.reverseBytes(in.readLong());
            } catch (IOException e) {
              throw simulator.toolbox().cache().unusable(e);
            }
          });
    } catch (IOException e) {
      throw simulator.toolbox().cache().unusable(e);
    }
  }

  static String source(String... files) {
    return Stream.of(files)
        .map(name -> Verilator.resource(BenchRun.class, name))
        .collect(joining());
  }
}
