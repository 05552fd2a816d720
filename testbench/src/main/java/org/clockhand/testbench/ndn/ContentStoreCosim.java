package org.clockhand.testbench.ndn;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Part;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.check.Setup;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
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
  private Memory.Asked asked = Memory.Asked.NOTHING;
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
    return ask(
        "--memory-latency",
        new Memory.Asked(OptionalInt.of(cycles), asked.errors(), asked.shared()));
  }

  /** Gives this share of the slots a bad beat in the AXI4 memory. */
  public ContentStoreCosim memoryErrors(double share) {
    return ask(
        "--memory-errors",
        new Memory.Asked(asked.latency(), OptionalDouble.of(share), asked.shared()));
  }

  /** The AXI4 memory serves one burst at a time, and the streams wait while one is open. */
  public ContentStoreCosim memoryShared() {
    return ask("--memory-shared", new Memory.Asked(asked.latency(), asked.errors(), true));
  }

  /** Draws the rest as this seed of {@code --seeds} does, if the store has such a memory. */
  public ContentStoreCosim drawMemory(long seed) {
    memory = Memory.isIn(spec) ? asked.over(Memory.draw(seed)) : memory;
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
   * Stalls or resets that were set above 0, and the memory's settings, hold in every pass.
   */
  public ContentStoreResult run() {
    Setup setup = setup();
    Stimulus.Noise noise = setup.noise();
    var chosen =
        new TrafficPlan.Asked(
            noise.stall() > 0 ? OptionalDouble.of(noise.stall()) : OptionalDouble.empty(),
            noise.resetEvery() > 0 ? OptionalLong.of(noise.resetEvery()) : OptionalLong.empty(),
            OptionalLong.empty());
    return run(setup, TrafficPlan.usual(chosen));
  }

  /** One pass, of just this traffic. */
  public ContentStoreResult run(Traffic traffic) {
    return run(TrafficPlan.only(traffic));
  }

  /** For the command line, which knows what its user gave and what was drawn. */
  public ContentStoreResult run(TrafficPlan plan) {
    return run(setup(), plan);
  }

  private ContentStoreResult run(Setup setup, TrafficPlan plan) {
    return new Passes(spec, setup, plan, memory, asked)
        .run(new Outputs(replies, packets, setup.wave()));
  }

  private Setup setup() {
    return settings.setup(rtl -> Pins.layout(spec));
  }

  private ContentStoreCosim ask(String flag, Memory.Asked choices) {
    if (!Memory.isIn(spec)) {
      throw new InputException(
          flag + " is for a memory behind AXI4. Add --payload axi, or leave it out.");
    }
    memory = choices.over(memory);
    asked = choices;
    return this;
  }
}
