package org.clockhand.testbench.ndn.bench;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.simulator.Verilator;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.ndn.ContentStoreCounts;
import org.clockhand.testbench.tool.Child;
import org.clockhand.testbench.tool.Command;

/** Starts store.cpp around the Verilated store, sends it the script, and reads how it ended. */
record Harness(EngineSpec spec, Stimulus.Noise noise, Memory memory, Traffic traffic) {
  private static final List<String> FILES =
      List.of("basics.h", "script.h", "streams.h", "memory.h", "store.cpp");
  private static final Pattern ENDING =
      Pattern.compile("counted ([\\d ]+)\n(?:agreed|broke (\\d+) (\\d+) (.*)|(stopped \\d+))\n");

  /** With no pause at all in which to move, a run would never end. */
  private static final double MOST_STALL = 63.0 / 64;

  private static final int FRAMES_PER_REPORT = 1024;

  /**
   * How a pass ended.
   *
   * @param frame the one that a failure concerns, or 0
   * @param sent how many frames the hardware was offered, or was about to be
   */
  record Ending(
      RunEnding verdict,
      long frame,
      long sent,
      ContentStoreCounts counts,
      long leftOut,
      NotStoredTally notStored) {}

  Script script() {
    return new Script(spec, noise, memory, traffic);
  }

  /** All but the traffic, as text. */
  String settings() {
    return spec + " " + noise + " " + memory;
  }

  /** {@code files} are further arguments, which name the files that it is to write. */
  Ending run(ExternalSimulator simulator, List<String> files, LongConsumer progress) {
    try (Script script = script()) {
      // Bad input shows before anything is compiled.
      Optional<Script.Step> step = script.next();
      if (step.isEmpty()) {
        throw new InputException("There are no frames, so nothing would be checked. Give some.");
      }
      try (Child child = simulator.start(source(), arguments(script, files))) {
        Steps steps = new Steps(child);
        sendBadBeats(script, steps);
        for (; step.isPresent() && steps.areHeard(); step = script.next()) {
          steps.add(step.get());
          if (step.get().number() % FRAMES_PER_REPORT == 0) {
            progress.accept(FRAMES_PER_REPORT);
          }
        }
        steps.end();
        Command.Outcome outcome = child.finish();
        return ending(simulator, child.reply(), outcome, script);
      }
    }
  }

  private void sendBadBeats(Script script, Steps steps) {
    ContentStoreShape shape = spec.contentStore();
    for (int slot = 0; memory.errors() > 0 && slot < spec.entries(); slot++) {
      long start = shape.payloadBytes(slot);
      script
          .faults
          .in(slot)
          .ifPresent(
              bad -> steps.badBeat(start + (long) bad.index() * shape.beatBytes(), bad.onWrite()));
    }
  }

  private String source() {
    ContentStoreShape shape = spec.contentStore();
    String defines =
        """
        #define BEAT_BYTES %s
        #define USER_BITS %s
        #define HAS_MEMORY %s
        #define BURST_BEATS %s
        #define TALLIES %s
        #define COUNTER_BITS %s
        #define COUNTERS(X) %s
        """
            .formatted(
                shape.beatBytes(),
                shape.userBits(),
                Memory.isIn(spec),
                ContentStoreShape.BURST_BEATS,
                Steps.TALLIES,
                shape.counterBits(),
                Stream.of(Counter.values()).map(c -> "X(" + c.port() + ")").collect(joining(" ")));
    return defines
        + FILES.stream().map(name -> Verilator.resource(Harness.class, name)).collect(joining());
  }

  private List<String> arguments(Script script, List<String> files) {
    ByteBuffer key = ByteBuffer.wrap(script.hashKey).order(ByteOrder.LITTLE_ENDIAN);
    List<String> words = new ArrayList<>(files);
    words.add("+noise=" + Long.toUnsignedString(noise.seed()));
    words.add("+key0=" + Long.toUnsignedString(key.getLong()));
    words.add("+key1=" + Long.toUnsignedString(key.getLong()));
    words.add("+stall=" + stall());
    words.add("+latency=" + memory.latency());
    words.add("+shared=" + (memory.shared() ? 1 : 0));
    words.add("+memory=" + spec.contentStore().payloadBytes(spec.entries()));
    words.add("+patience=" + patience());
    return words;
  }

  private double stall() {
    return Math.min(noise.stall(), MOST_STALL);
  }

  /** The cycles without a beat that count as a hang: an engine's, and several slots' bursts. */
  private long patience() {
    // After a reset, a large pending table clears for longer than an engine ever pauses.
    long engine = Math.max(100_000 + 64L * spec.entries(), 4L * spec.contentStore().pending());
    if (!Memory.isIn(spec)) {
      return engine;
    }
    double burst = memory.latency() + 2 * ContentStoreShape.BURST_BEATS / (1 - stall());
    // A shared memory may serve all that is queued before a stream gets its turn.
    int slots = memory.shared() ? 64 : 16;
    return engine
        + (long) (slots * burst * spec.contentStore().slotBeats() / ContentStoreShape.BURST_BEATS);
  }

  private static Ending ending(
      ExternalSimulator simulator, String printed, Command.Outcome outcome, Script script) {
    Matcher lines = ENDING.matcher(printed);
    if (outcome.exitCode() != 0 || !lines.matches()) {
      throw ExternalSimulator.noResult(outcome);
    }
    long[] numbers = Stream.of(lines.group(1).split(" ")).mapToLong(Long::parseLong).toArray();
    RunEnding verdict = new RunEnding.Agreed();
    long frame = 0;
    if (lines.group(2) != null) {
      verdict = new RunEnding.Broke(Long.parseLong(lines.group(2)), lines.group(4));
      frame = Long.parseLong(lines.group(3));
    } else if (lines.group(5) != null) {
      verdict = simulator.failure(lines.group(5), outcome);
    }
    return new Ending(
        verdict, frame, numbers[2], counts(numbers), script.leftOut(), script.notStored);
  }

  /** From the numbers that follow "counted". */
  private static ContentStoreCounts counts(long[] numbers) {
    int tallies = numbers.length - Steps.TALLIES;
    long frames =
        Stream.of(Counter.INTERESTS, Counter.DATA, Counter.OTHERS)
            .mapToLong(counter -> numbers[tallies + counter.ordinal()])
            .sum();
    return new ContentStoreCounts(
        frames,
        numbers[tallies + Steps.INTERESTS],
        numbers[tallies + Steps.DATA],
        numbers[tallies + Counter.HITS.ordinal()],
        numbers[tallies + Counter.STORES.ordinal()],
        numbers[tallies + Counter.EVICTIONS.ordinal()],
        numbers[tallies + Counter.MEMORY_ERRORS.ordinal()],
        numbers[0],
        numbers[1],
        numbers[3],
        numbers[4],
        numbers[5]);
  }
}
