package org.clockhand.testbench.ndn.check;

import static java.util.Objects.requireNonNull;
import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.node.NodeOutcome;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.testbench.cosim.bench.Bench;
import org.clockhand.testbench.cosim.bench.BenchResult;
import org.clockhand.testbench.cosim.bench.RegisterAccess;
import org.clockhand.testbench.cosim.bench.Step;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.jspecify.annotations.Nullable;

/** The script of a node. It ends with a reading of all counters. */
final class NodeScript extends PassScript {
  private static final String REGISTERS = NodePorts.REGISTERS.name();

  /** The number of an access is that of the frame before it, with its address above these bits. */
  private static final int FRAME_BITS = 48;

  /** Only a run with stalls or resets rests now and then, so that a plain one shows the rate. */
  private static final int FRAMES_PER_REST = 500;

  private final FrameStream<NodeEvent> events;
  private @Nullable NodeModel model;
  private boolean answered;
  private boolean ended;

  /** Whether nothing but reads has followed the last wait for {@code IDLE}. */
  private boolean atRest;

  private long groupInterests;
  private long badChecksums;

  NodeScript(StorePass pass, Stimulus.Noise noise, LongConsumer progress) {
    super(pass, noise, progress);
    events = pass.traffic().openForNode(spec, noise.seed());
  }

  /** With the streams and the registers. */
  static Bench bench(EngineSpec spec) {
    Bench bench = Bench.of(new NodePorts(spec));
    for (Side side : Side.values()) {
      bench.source(side.in(), List.of()).sink(side.out(), List.of());
    }
    return bench.registers(REGISTERS);
  }

  static int tallyOf(LinkCounter counter) {
    return DATA + 1 + counter.ordinal();
  }

  /** The frame that has this number, or that came before the access which has it. */
  static long frameOf(long number) {
    return number & Sizes.mask(FRAME_BITS);
  }

  /** It names the register, if an access failed. */
  static String causeOf(BenchResult.Mismatch found) {
    long address = (found.frame() >> FRAME_BITS) - 1;
    if (address < 0) {
      return found.cause();
    }
    return "at %s, after that frame: %s"
        .formatted(nameOf((int) address), found.cause().replace(" of frame " + found.frame(), ""));
  }

  @Override
  Optional<Sent> nextSent() {
    if (ended) {
      return Optional.empty();
    }
    Optional<NodeEvent> next = events.next(answered);
    ended = next.isEmpty();
    answered = false;
    NodeEvent event = next.orElseGet(NodeEvent.Rest::new);
    if (event instanceof NodeEvent.Arrival arrival) {
      return Optional.of(serve(arrival.side(), arrival.frame()));
    }
    beginWithoutFrame();
    List<Step> steps = new ArrayList<>();
    String words = "the counters are read";
    if (event instanceof NodeEvent.Write write) {
      write(write, List.of(), steps);
      words = "0x%x is written to %s".formatted(write.value(), nameOf(write.address()));
    } else if (event instanceof NodeEvent.LongPurge purge) {
      write(
          NodeEvent.Write.of(Register.PURGE.address, purge.bytes()),
          whileBusy(purge.meanwhile()),
          steps);
      words =
          "%d bytes are purged, and %s is written meanwhile"
              .formatted(purge.bytes(), nameOf(purge.meanwhile().address()));
    } else if (event instanceof NodeEvent.Read read) {
      read(read.address(), steps);
      words = nameOf(read.address()) + " is read";
    } else {
      readCounters(steps);
    }
    return Optional.of(new Sent(number, false, Optional.empty(), words::toString, steps));
  }

  @Override
  long leftOut() {
    return events.leftOut();
  }

  @Override
  void restart() {
    model = new NodeModel(spec, hashKey, faults, millis);
  }

  @Override
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(super.warnings());
    if (groupInterests > 0) {
      warnings.add(
          format(
              "A node answers no Interest to or from a group address, and got %,d. Capture a link between two hosts.",
              groupInterests));
    }
    if (badChecksums > 0) {
      warnings.add(
          format(
              "A node takes no frame with a wrong checksum, and got %,d. A sender's own capture has those if its network card fills them in, so capture elsewhere.",
              badChecksums));
    }
    return warnings;
  }

  @Override
  public void close() {
    events.close();
  }

  private NodeModel model() {
    return requireNonNull(model);
  }

  private Sent serve(Side from, Frame frame) {
    List<Step> steps = new ArrayList<>();
    endRest(steps);
    List<Step> reset = begin(frame);
    steps.addAll(reset);
    NodeOutcome outcome = model().accept(from, frame);
    note(frame, outcome);
    Optional<Outcome> inStore = outcome.inStore().map(this::expected);
    answered = inStore.flatMap(Outcome::reply).isPresent();
    long tallies = inStore.map(PassScript::tallies).orElse(0L);
    for (LinkCounter counter : outcome.counted()) {
      tallies |= 1L << tallyOf(counter);
    }
    steps.add(
        step(spec, from, frame, answered ? outcome.replies() : List.of(), number, millis, tallies));
    boolean isNoisy = noise.stall() > 0 || noise.resetEvery() > 0;
    if (isNoisy && pass.inOrder() && random.nextInt(FRAMES_PER_REST) == 0) {
      readCounters(steps);
    }
    return new Sent(
        number,
        number == 1 || !reset.isEmpty(),
        Optional.of(frame),
        () -> FrameHistory.words(from, frame, outcome),
        steps);
  }

  /** The frame enters, and these replies leave. With none, it passes. */
  static Step step(
      EngineSpec spec,
      Side from,
      Frame frame,
      List<Frame> replies,
      long number,
      long millis,
      long tallies) {
    String exit = (replies.isEmpty() ? from.other() : from).out();
    List<Transfer> leaving = new ArrayList<>();
    for (Frame left : replies.isEmpty() ? List.of(frame) : replies) {
      leaving.add(new Transfer(exit, number, item(left), leaving.isEmpty() ? tallies : 0));
    }
    var send =
        new Step.Send(millis, List.of(new Transfer(from.in(), number, item(frame), 0)), leaving);
    return leavesBeforeItEnds(spec, frame) ? send.outOfTurn() : send;
  }

  /** To withhold its last beat could block the replies that an earlier frame waits for. */
  private static boolean leavesBeforeItEnds(EngineSpec spec, Frame frame) {
    int longest = spec.contentStore().windowBytes() + NodeShape.LONGEST_HEADERS;
    return frame.lanes().length - frame.beatBytes() > longest;
  }

  private void note(Frame frame, NodeOutcome outcome) {
    Set<LinkCounter> counted = outcome.counted();
    if (counted.contains(LinkCounter.DOWN_BAD_CHECKSUMS)
        || counted.contains(LinkCounter.UP_BAD_CHECKSUMS)) {
      badChecksums++;
    }
    if (outcome.inStore().filter(each -> each.counted().contains(Counter.INTERESTS)).isPresent()
        && Carried.read(frame.bytes()).orElseThrow().addresses().hasGroup()) {
      groupInterests++;
    }
  }

  /** Stalls could delay these until the purge is over. */
  private List<Step> whileBusy(NodeEvent.Write write) {
    return noise.stall() > 0
        ? List.of()
        : List.of(
            step(RegisterAccess.read(Register.BUSY.address, 1)),
            step(write, NodeRegisters.SLAVE_ERROR));
  }

  private void write(NodeEvent.Write write, List<Step> whileBusy, List<Step> steps) {
    endRest(steps);
    int address = write.address();
    int response = model().write(address, write.value(), write.strobes());
    steps.add(step(write, response));
    int word = address & -Integer.BYTES;
    if (response == NodeModel.OKAY
        && (word == Register.FLUSH.address || word == Register.PURGE.address)) {
      steps.addAll(whileBusy);
      steps.add(poll(Register.BUSY));
    }
  }

  private void read(int address, List<Step> steps) {
    NodeModel.Read read = model().read(address);
    if (!atRest && read.response() == NodeModel.OKAY && address >= Register.BUSY.address) {
      steps.addAll(List.of(new Step.Drain(), poll(Register.IDLE)));
      atRest = true;
    }
    boolean neverHits =
        pass.breakdown().isPresent() && address == NodeRegisters.address(Counter.HITS);
    long value = neverHits ? 0 : Integer.toUnsignedLong(read.value());
    steps.add(step(new RegisterAccess(false, address, value, 0, read.response())));
  }

  private void readCounters(List<Step> steps) {
    Set<Counter> known =
        pass.breakdown().isPresent() ? StorePass.ALWAYS_KNOWN : EnumSet.allOf(Counter.class);
    known.forEach(counter -> read(NodeRegisters.address(counter), steps));
    for (LinkCounter counter : LinkCounter.values()) {
      read(NodeRegisters.address(counter), steps);
    }
  }

  /** What follows must not change a counter that has yet to be read. */
  private void endRest(List<Step> steps) {
    if (atRest) {
      steps.add(new Step.Drain());
    }
    atRest = false;
  }

  private Step poll(Register register) {
    int value = model().read(register.address).value();
    return new Step.Poll(step(RegisterAccess.read(register.address, value)));
  }

  private Step step(NodeEvent.Write write, int response) {
    long value = Integer.toUnsignedLong(write.value());
    return step(new RegisterAccess(true, write.address(), value, write.strobes(), response));
  }

  private Step.Send step(RegisterAccess access) {
    return step(access, number, millis);
  }

  static Step.Send step(RegisterAccess access, long afterFrame, long millis) {
    return access.step(REGISTERS, (access.address() + 1) << FRAME_BITS | afterFrame, millis);
  }

  private static String nameOf(int address) {
    return NodeRegisters.entries().stream()
        .filter(entry -> address >= entry.address() && address < entry.address() + entry.bytes())
        .map(entry -> "%s (0x%03x)".formatted(entry.name(), address))
        .findFirst()
        .orElse("0x%03x".formatted(address));
  }
}
