package org.clockhand.testbench.ndn.check;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.testbench.cosim.bench.AxiMemory;
import org.clockhand.testbench.cosim.bench.Bench;
import org.clockhand.testbench.cosim.bench.BenchResult;
import org.clockhand.testbench.cosim.check.AxiIndex;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.cosim.check.PartCheck;
import org.clockhand.testbench.cosim.stimulus.IndexMemory;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.ndn.ContentStoreFailure;
import org.clockhand.testbench.tool.Scratch;

/**
 * One pass of a content store or a node on the bench.
 *
 * @param breakdown which the traffic must meet before its first hit, so that nothing may be
 *     answered
 * @param inOrder whether a node's frames must end in the order of the traffic
 */
record StorePass(
    EngineSpec spec,
    PayloadMemory memory,
    Traffic traffic,
    Optional<Breakdown> breakdown,
    boolean inOrder) {
  /** A beat of the index's memory that fails whenever it is written, or else read. */
  record Breakdown(long address, boolean onWrite) {}

  /** What else is counted after a breakdown depends on its cycle. */
  static final Set<Counter> ALWAYS_KNOWN = EnumSet.range(Counter.INTERESTS, Counter.HITS);

  static Bench bench(
      EngineSpec spec,
      PayloadMemory memory,
      MemoryFaults faults,
      Optional<Breakdown> breakdown,
      byte[] hashKey,
      Stimulus.Noise noise) {
    boolean isNode = spec.part().takesFrames();
    Bench bench = isNode ? NodeScript.bench(spec) : StoreScript.bench(spec);
    bench.time(ContentStorePorts.NOW.name()).hold(ContentStorePorts.HASH_KEY.name(), hashKey);
    new ContentStorePorts(spec)
        .memory()
        .ifPresent(bus -> bench.memory(bus.name(), memory.behind(spec, faults)));
    if (spec.index() == Index.AXI) {
      AxiMemory index = AxiIndex.memory(spec, noise);
      breakdown.ifPresent(bad -> index.badBeat(bad.address(), bad.onWrite()));
      bench.memory(IndexPorts.MEMORY, index);
    }
    if (!isNode) {
      // They come last, since some passes leave some out, and all passes share one build.
      Set<Counter> counters = breakdown.isPresent() ? ALWAYS_KNOWN : EnumSet.allOf(Counter.class);
      counters.forEach(counter -> bench.counter(counter.port(), counter.ordinal()));
    }
    return bench;
  }

  /** {@code command} says how to make it again, given the folder of a failure's files. */
  PassResult run(CosimSetup setup, Captures captures, Function<Path, Optional<String>> command) {
    Stimulus.Noise noise = setup.noise().with(new IndexMemory(memory.latency(), 0));
    try (Scratch scratch = setup.simulator().toolbox().cache().scratch();
        PassScript script = PassScript.of(this, noise, setup.progress())) {
      Path answered = scratch.folder().resolve("replies");
      Bench bench = bench(spec, memory, script.faults, breakdown, script.hashKey, noise);
      bench
          .stall(noise.stall())
          .seed(noise.seed())
          .patience(patience(spec, memory, noise.stall()) + AxiIndex.patience(spec, noise));
      boolean isNode = spec.part().takesFrames();
      if (isNode && inOrder) {
        bench.inOrder();
      }
      String replies = isNode ? NodePorts.Side.DOWN.out() : ContentStorePorts.REPLY;
      captures.replies().ifPresent(file -> bench.save(replies, answered));
      BenchResult result = bench.run(script, setup.simulator(), setup.waveform());
      captures.saveReplies(answered, spec);
      captures.savePackets(script, result.sent());
      return new PassResult(
          spec,
          result,
          script.leftOut(),
          script.notStored,
          script.warnings(),
          result.warnings(),
          result.failure().map(found -> failure(found, result.sent(), script, command)));
    }
  }

  private static ContentStoreFailure failure(
      BenchResult.Mismatch found,
      long sent,
      PassScript script,
      Function<Path, Optional<String>> command) {
    long frame = NodeScript.frameOf(found.frame());
    return new ContentStoreFailure(
        found.cycle(),
        frame > 0 ? OptionalLong.of(frame) : OptionalLong.empty(),
        NodeScript.causeOf(found),
        found.inReplay() ? List.of() : FrameHistory.around(frame, sent, script),
        found.wave(),
        command.apply(found.keepsakes()));
  }

  /** The cycles without a beat that count as a hang: an engine's, and several slots' bursts. */
  static long patience(EngineSpec spec, PayloadMemory memory, double stall) {
    // After a reset, a large pending table clears for longer than an engine ever pauses.
    long engine = Math.max(PartCheck.patience(spec), 2L * spec.contentStore().pendingBuckets());
    if (!PayloadMemory.isIn(spec)) {
      return engine;
    }
    double going = 1 - Math.min(stall, Stimulus.MOST_STALL);
    double burst = memory.latency() + 2 * ContentStoreShape.BURST_BEATS / going;
    // A shared memory may serve all that is queued before a stream gets its turn.
    int slots = memory.shared() ? 64 : 16;
    return engine
        + (long) (slots * burst * spec.contentStore().slotBeats() / ContentStoreShape.BURST_BEATS);
  }
}
