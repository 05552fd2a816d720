package org.clockhand.testbench.ndn;

import java.nio.file.Path;
import java.util.Optional;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.check.CosimSetup;
import org.clockhand.testbench.ndn.bench.Memory;
import org.clockhand.testbench.ndn.bench.Outputs;
import org.clockhand.testbench.ndn.bench.Passes;
import org.clockhand.testbench.ndn.bench.Pins;

/**
 * Holds every beat that leaves a content store against its model, and checks the AXI rules in every
 * cycle. A {@link Cosim} carries the settings that an engine has too.
 *
 * <pre>{@code
 * EngineSpec store = EngineSpec.of("clock", 64).withContentStore(ContentStoreShape.DEFAULT);
 * ContentStoreCosim.of(store).run().assertPassed();
 * ContentStoreCosim.of(Cosim.of(store).stall(0.3).strict()).run(Traffic.hostile(20_000)).assertPassed();
 * }</pre>
 *
 * <p>Each setter changes this object and returns it.
 */
public final class ContentStoreCosim {
  private final Cosim settings;
  private final EngineSpec spec;
  private Memory memory = Memory.USUAL;

  private Optional<Path> replies = Optional.empty();
  private Optional<Path> packets = Optional.empty();

  private ContentStoreCosim(Cosim settings) {
    this.settings = settings;
    spec = settings.spec();
    if (spec.part() != Part.CONTENT_STORE) {
      throw new InputException(
          "The part '%s' takes no packets. Give a spec from withContentStore, or use Cosim.run."
              .formatted(spec.part()));
    }
  }

  /** With the default settings. */
  public static ContentStoreCosim of(EngineSpec store) {
    return of(Cosim.of(store));
  }

  public static ContentStoreCosim of(Cosim settings) {
    return new ContentStoreCosim(settings);
  }

  /** The least cycles in which the AXI4 memory answers a burst; 32 by default. */
  public ContentStoreCosim memoryLatency(int cycles) {
    return with("--memory-latency", new Memory(cycles, memory.errors(), memory.shared()));
  }

  /** Gives this share of the slots a bad beat in the AXI4 memory. */
  public ContentStoreCosim memoryErrors(double share) {
    return with("--memory-errors", new Memory(memory.latency(), share, memory.shared()));
  }

  /** The AXI4 memory serves one burst at a time, and the streams wait while one is open. */
  public ContentStoreCosim memoryShared() {
    return with("--memory-shared", new Memory(memory.latency(), memory.errors(), true));
  }

  /** Draws all three as this seed of {@code --seeds} does, if the store has such a memory. */
  public ContentStoreCosim drawMemory(long seed) {
    memory = Memory.isIn(spec) ? Memory.draw(seed) : memory;
    return this;
  }

  public int memoryLatency() {
    return memory.latency();
  }

  public double memoryErrors() {
    return memory.errors();
  }

  /** Saves the frames that the hardware sends on the reply stream, as a pcap. */
  public ContentStoreCosim replies(Path file) {
    WholeFile.requireWritable(file);
    replies = Optional.of(file);
    return this;
  }

  /** Saves the frames that the hardware is sent, as a pcap. */
  public ContentStoreCosim packets(Path file) {
    WholeFile.requireWritable(file);
    packets = Optional.of(file);
    return this;
  }

  /**
   * The run of {@code cosim} with no source: the built-in workload, whose counts it returns, and
   * then passes of colliding names, freshness, hostile frames, stalls, resets and memory errors.
   */
  public ContentStoreResult run() {
    return run(TrafficPlan.usual());
  }

  /** One pass, of just this traffic. */
  public ContentStoreResult run(Traffic traffic) {
    return run(TrafficPlan.only(traffic));
  }

  /** For the command line, which chooses the first traffic and a limit. */
  public ContentStoreResult run(TrafficPlan plan) {
    replies.ifPresent(settings::requireApartFromVerilog);
    packets.ifPresent(settings::requireApartFromVerilog);
    CosimSetup setup = settings.setup(rtl -> Pins.layout(spec));
    return new Passes(spec, setup, plan, memory).run(new Outputs(replies, packets, setup.wave()));
  }

  private ContentStoreCosim with(String flag, Memory other) {
    if (!Memory.isIn(spec)) {
      throw new InputException(
          flag + " is for a memory behind AXI4. Add --payload axi, or leave it out.");
    }
    memory = other;
    return this;
  }
}
