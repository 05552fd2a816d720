package org.clockhand.testbench.cosim.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.simulator.Build;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.simulator.Rtl;
import org.clockhand.testbench.cosim.simulator.Waveform;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.tool.Toolbox;
import org.jspecify.annotations.Nullable;

/**
 * Attaches sources, sinks, memories and a master of registers to a design, each by the prefix of
 * its ports, and holds the handshake and AXI rules in every cycle.
 *
 * <pre>{@code
 * Bench.of(design)
 *     .source("s_axis", frames)
 *     .sink("m_reply_axis", replies)
 *     .memory("m_axi", latency(32))
 *     .run()
 *     .assertPassed();
 * }</pre>
 *
 * <p>A stream is AXI4-Stream, or a plain channel such as {@code req_*}. Where a model says what
 * each frame causes, attach the streams with no items, and run a {@link Script}. An input that
 * nothing is attached to stays 0. Each setter changes this object and returns it.
 */
public final class Bench {
  /** As bench.cpp has them. */
  enum Attachment {
    SOURCE,
    SINK,
    MEMORY,
    HELD,
    TIME,
    COUNTER,
    NO_MORE
  }

  private final @Nullable VerilogDesign design;
  private final BenchPorts ports;
  private final BenchInput attachments = new BenchInput();
  private final List<String> savedSinks = new ArrayList<>();
  private final List<Step> plan = new ArrayList<>();
  private final List<Transfer> sent = new ArrayList<>();
  private final List<Transfer> expected = new ArrayList<>();
  private double stall;
  private long seed = 1;
  private long patience = 100_000;
  private int resets;
  private int memories;
  private boolean inOrder;

  private Bench(@Nullable VerilogDesign design, List<Port> all) {
    this.design = design;
    ports = new BenchPorts(all);
  }

  public static Bench of(VerilogDesign design) {
    return new Bench(design, design.ports());
  }

  /** For any Verilog that has these ports. It comes with the simulator of a run. */
  public static Bench of(Ports ports) {
    return new Bench(null, CycleLayout.portsOf(ports));
  }

  /** Sends these items in order, side by side with those of other sources. */
  public Bench source(String prefix, List<Item> items) {
    attach(ports.stream(prefix, true), false);
    sent.addAll(Transfer.numbered(prefix, items));
    return this;
  }

  /** Expects just these items, in order. */
  public Bench sink(String prefix, List<Item> items) {
    attach(ports.stream(prefix, false), ports.isAxiStream(prefix));
    expected.addAll(Transfer.numbered(prefix, items));
    return this;
  }

  /** Writes each frame that leaves there, for {@link SavedFrame#read}. */
  public Bench save(String sink, Path file) {
    savedSinks.add("+" + sink + "=" + file.toAbsolutePath());
    return this;
  }

  public Bench memory(String prefix, AxiMemory memory) {
    memories++;
    memory.writeTo(attachments.kind(Attachment.MEMORY), ports, prefix);
    return this;
  }

  /**
   * Makes these accesses over AXI4-Lite, after all that was listed before them and before all that
   * follows. Writes in a row overlap, and so do reads.
   */
  public Bench registers(String prefix, RegisterAccess... accesses) {
    for (Bus.End end : BenchPorts.axi4Lite(prefix).ends()) {
      attach(end, true);
    }
    endStreams();
    for (int i = 0; i < accesses.length; i++) {
      plan.add(accesses[i].step(prefix, i + 1, 0));
      if (i + 1 == accesses.length || accesses[i + 1].writes() != accesses[i].writes()) {
        plan.add(new Step.Drain());
      }
    }
    return this;
  }

  /** Holds an input at a value, whose first byte is bits 7:0. */
  public Bench hold(String input, byte[] value) {
    if (value.length > Sizes.ceilDiv(ports.port(input).width(), Byte.SIZE)) {
      throw new InputException("%s cannot hold %d bytes.".formatted(input, value.length));
    }
    attachments.kind(Attachment.HELD).words(ports.place(input, true)).bytes(value);
    return this;
  }

  /** Drives an input, which may wrap, with the time of the script's steps. */
  public Bench time(String input) {
    long halfWay = 1L << Math.min(ports.port(input).width() - 1, Long.SIZE - 2);
    attachments.kind(Attachment.TIME).words(ports.place(input, true), halfWay);
    return this;
  }

  /**
   * For a design in which frames take effect at their last beats. A step's last beats are offered
   * only once all earlier steps are taken, and the time is exact just while they are. Other beats
   * overlap freely. A register's read also waits for the answers to earlier writes, and the other
   * way round.
   */
  public Bench inOrder() {
    inOrder = true;
    return this;
  }

  /** At rest, this output must count the frames of that tally that left since the last reset. */
  public Bench counter(String output, int tally) {
    long mask = Sizes.mask(ports.port(output).width());
    attachments
        .kind(Attachment.COUNTER)
        .text(output)
        .words(ports.place(output, false), mask, tally);
    return this;
  }

  /** Pauses each channel in this share of cycles, and makes the memories erratic. */
  public Bench stall(double share) {
    stall = Math.min(share, Stimulus.MOST_STALL);
    return this;
  }

  /** Seeds the stalls, the moments of resets, and all garbage. */
  public Bench seed(long stimulusSeed) {
    seed = stimulusSeed;
    return this;
  }

  /** So many cycles without a beat on a stream count as a hang. */
  public Bench patience(long cycles) {
    patience = cycles;
    return this;
  }

  /** Runs what was listed so many more times, each cut off near its end by a reset. */
  public Bench resets(int count) {
    resets = count;
    return this;
  }

  /** Where a simulator must have the ports, once all is attached. */
  public CycleLayout layout() {
    return ports.layout();
  }

  /** Runs what was listed in Verilator, with assertions on. */
  public BenchResult run() {
    endStreams();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < resets && !plan.isEmpty(); i++) {
      // Its last step would drain it.
      steps.addAll(plan.subList(0, plan.size() - 1));
      steps.add(new Step.Reset(0));
    }
    steps.addAll(plan);
    return run(Script.of(steps), Build.Mode.QUICK);
  }

  public BenchResult run(Script script, Build.Mode mode) {
    Rtl rtl = Rtl.of(requireNonNull(design, "A bench of ports alone needs a simulator."));
    Build build = new Build(rtl, layout(), Build.STRICT, mode, false);
    var simulator =
        new ExternalSimulator(Toolbox.system(), build, seed, ExternalSimulator.DEFAULT_TIMEOUT);
    return run(script, simulator, Waveform.OF_FAILURES);
  }

  public BenchResult run(Script script, ExternalSimulator simulator, Waveform waveform) {
    return runOn(simulator).run(script, simulator, waveform, savedSinks);
  }

  /** Starts a run whose steps are not known ahead. It has no waveform. */
  public LiveBench start(ExternalSimulator verilator) {
    return new LiveBench(runOn(verilator), verilator);
  }

  private BenchRun runOn(ExternalSimulator simulator) {
    if (!layout().equals(simulator.build().layout())) {
      throw new IllegalStateException("The simulator was built with its ports in other places.");
    }
    BenchInput settings = new BenchInput().words(patience).text(Double.toString(stall)).words(seed);
    settings.flags(inOrder);
    settings.words(ports.sources.size(), ports.sinks.size(), memories);
    return new BenchRun(ports, settings.append(attachments).kind(Attachment.NO_MORE));
  }

  /**
   * Does nothing the second time. A {@code strict} source is answered only once its item is taken,
   * and a strict sink's valid is low in a reset.
   */
  private void attach(Bus.End end, boolean strict) {
    Map<String, ChannelPins> attached = end.enters() ? ports.sources : ports.sinks;
    if (!attached.containsKey(end.channel().name())) {
      ChannelPins channel = ports.connect(end);
      attached.put(channel.name(), channel);
      channel.writeTo(attachments.kind(end.enters() ? Attachment.SOURCE : Attachment.SINK));
      attachments.flags(strict);
    }
  }

  /** The items that were listed since the last registers are one step. */
  private void endStreams() {
    if (!sent.isEmpty() || !expected.isEmpty()) {
      plan.add(new Step.Send(0, List.copyOf(sent), List.copyOf(expected)));
      plan.add(new Step.Drain());
      sent.clear();
      expected.clear();
    }
  }
}
