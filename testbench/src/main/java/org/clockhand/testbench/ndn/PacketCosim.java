package org.clockhand.testbench.ndn;

import java.nio.file.Path;
import java.util.Optional;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.check.Captures;
import org.clockhand.testbench.ndn.check.PassResult;
import org.clockhand.testbench.ndn.check.PayloadMemory;
import org.clockhand.testbench.ndn.check.StoreRun;

/**
 * What {@link ContentStoreCosim} and {@link NodeCosim} share. Each setter changes this object and
 * returns it.
 */
public abstract sealed class PacketCosim<C extends PacketCosim<C, R>, R extends PacketResult>
    permits ContentStoreCosim, NodeCosim {
  private final Cosim settings;
  private final EngineSpec spec;
  private PayloadMemory memory;
  private Optional<Path> replies = Optional.empty();
  private Optional<Path> packets = Optional.empty();

  PacketCosim(Cosim settings) {
    this.settings = settings;
    spec = settings.spec();
    memory = PayloadMemory.usual(spec);
  }

  /**
   * The least cycles in which each AXI4 memory answers a burst: 32 by default, or 100 if one holds
   * the index.
   */
  public C memoryLatency(int cycles) {
    var other = new PayloadMemory(cycles, memory.errors(), memory.shared());
    if (spec.index() == Index.RAM) {
      return with("--memory-latency", other);
    }
    memory = other;
    return self();
  }

  /** Gives this share of the slots a bad beat in the AXI4 memory. */
  public C memoryErrors(double share) {
    return with("--memory-errors", new PayloadMemory(memory.latency(), share, memory.shared()));
  }

  /** The AXI4 memory serves one burst at a time, and the streams wait while one is open. */
  public C memoryShared() {
    return with("--memory-shared", new PayloadMemory(memory.latency(), memory.errors(), true));
  }

  /** Draws all three as this seed of {@code --seeds} does, if the store has such a memory. */
  public C drawMemory(long seed) {
    memory = PayloadMemory.draw(seed).fittedTo(spec);
    return self();
  }

  public int memoryLatency() {
    return memory.latency();
  }

  public double memoryErrors() {
    return memory.errors();
  }

  /** Saves the replies that the hardware sends, as a pcap. */
  public C replies(Path file) {
    WholeFile.requireWritable(file);
    replies = Optional.of(file);
    return self();
  }

  /** Saves the frames that the hardware is sent, as a pcap. */
  public C packets(Path file) {
    WholeFile.requireWritable(file);
    packets = Optional.of(file);
    return self();
  }

  /**
   * The run of {@code cosim} with no source: the built-in workload, whose counts it returns, and
   * then passes of colliding names, freshness, hostile frames, stalls, resets and memory errors.
   */
  public R run() {
    return run(TrafficPlan.usual(spec.part()));
  }

  /** One pass, of just this traffic. */
  public R run(Traffic traffic) {
    return run(TrafficPlan.only(traffic));
  }

  /** For the command line, which chooses the first traffic and a limit. */
  public R run(TrafficPlan plan) {
    replies.ifPresent(settings::requireApartFromVerilog);
    packets.ifPresent(settings::requireApartFromVerilog);
    return resultOf(
        new StoreRun(spec, settings.setup(), plan, memory).run(new Captures(replies, packets)));
  }

  abstract C self();

  abstract R resultOf(PassResult counted);

  private C with(String flag, PayloadMemory other) {
    if (!PayloadMemory.isIn(spec)) {
      throw new InputException(
          flag + " is for a memory behind AXI4. Add --payload axi, or leave it out.");
    }
    memory = other;
    return self();
  }
}
