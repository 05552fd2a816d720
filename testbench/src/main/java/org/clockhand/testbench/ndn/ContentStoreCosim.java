package org.clockhand.testbench.ndn;

import java.nio.file.Path;
import java.util.Optional;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.check.PartCheck;
import org.clockhand.testbench.ndn.check.Captures;
import org.clockhand.testbench.ndn.check.ContentStoreCheck;
import org.clockhand.testbench.ndn.check.PayloadMemory;
import org.clockhand.testbench.ndn.check.StoreRun;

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
  private PayloadMemory memory;

  private Optional<Path> replies = Optional.empty();
  private Optional<Path> packets = Optional.empty();

  private ContentStoreCosim(Cosim settings) {
    this.settings = settings;
    spec = settings.spec();
    memory = PayloadMemory.usual(spec);
    if (!(PartCheck.of(spec) instanceof ContentStoreCheck)) {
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

  /**
   * The least cycles in which each AXI4 memory answers a burst: 32 by default, or 100 if one holds
   * the index.
   */
  public ContentStoreCosim memoryLatency(int cycles) {
    var other = new PayloadMemory(cycles, memory.errors(), memory.shared());
    if (spec.index() == Index.RAM) {
      return with("--memory-latency", other);
    }
    memory = other;
    return this;
  }

  /** Gives this share of the slots a bad beat in the AXI4 memory. */
  public ContentStoreCosim memoryErrors(double share) {
    return with("--memory-errors", new PayloadMemory(memory.latency(), share, memory.shared()));
  }

  /** The AXI4 memory serves one burst at a time, and the streams wait while one is open. */
  public ContentStoreCosim memoryShared() {
    return with("--memory-shared", new PayloadMemory(memory.latency(), memory.errors(), true));
  }

  /** Draws all three as this seed of {@code --seeds} does, if the store has such a memory. */
  public ContentStoreCosim drawMemory(long seed) {
    memory = PayloadMemory.draw(seed).fittedTo(spec);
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
    return new StoreRun(spec, settings.setup(), plan, memory).run(new Captures(replies, packets));
  }

  private ContentStoreCosim with(String flag, PayloadMemory other) {
    if (!PayloadMemory.isIn(spec)) {
      throw new InputException(
          flag + " is for a memory behind AXI4. Add --payload axi, or leave it out.");
    }
    memory = other;
    return this;
  }
}
