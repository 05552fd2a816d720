package org.clockhand.testbench.ndn.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.testbench.cosim.bench.Item;
import org.clockhand.testbench.cosim.bench.Script;
import org.clockhand.testbench.cosim.bench.Step;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.jspecify.annotations.Nullable;

/**
 * The frames and resets of a run, with what the model makes of each frame. It never looks at the
 * hardware, so it runs ahead, and gives the same steps every time.
 */
final class StoreScript implements Script {
  /** The bench tallies the content store's counters, and then these. */
  static final int INTERESTS = Counter.values().length;

  static final int DATA = INTERESTS + 1;

  private static final int FRAMES_PER_REPORT = 1024;

  /**
   * A frame, counted from 1.
   *
   * @param resetBefore the time of the reset that comes before it, if one does
   */
  record Sent(long number, Optional<Long> resetBefore, Frame frame, Outcome outcome) {}

  final byte[] hashKey;
  final MemoryFaults faults;
  final NotStoredTally notStored = new NotStoredTally();

  private final EngineSpec spec;
  private final StorePass pass;
  private final Stimulus.Noise noise;
  private final LongConsumer progress;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final SplittableRandom random;
  private final FrameStream<Frame> frames;
  private @Nullable ContentStoreModel model;
  private long number;
  private long millis;
  private boolean answered;

  StoreScript(StorePass pass, Stimulus.Noise noise, LongConsumer progress) {
    this.pass = pass;
    this.noise = noise;
    this.progress = progress;
    spec = pass.spec();
    random = new SplittableRandom(noise.seed()).split();
    hashKey = pass.traffic().hashKey(noise.seed());
    faults = MemoryFaults.seeded(spec.contentStore(), pass.memory().errors(), random.nextLong());
    frames = pass.traffic().open(spec, noise.seed());
  }

  @Override
  public Optional<Step> next() {
    if (steps.isEmpty()) {
      nextFrame().ifPresent(this::addSteps);
    }
    return Optional.ofNullable(steps.poll());
  }

  @Override
  public StoreScript again() {
    return new StoreScript(pass, noise, count -> {});
  }

  Optional<Sent> nextFrame() {
    return frames.next(answered).map(this::serve);
  }

  long leftOut() {
    return frames.leftOut();
  }

  @Override
  public void close() {
    frames.close();
  }

  private void addSteps(Sent sent) {
    // The bench makes the first reset itself.
    sent.resetBefore().filter(any -> number > 1).map(Step.Reset::new).ifPresent(steps::add);
    Optional<Frame> reply = sent.outcome().reply();
    String exit = reply.isPresent() ? ContentStorePorts.REPLY : ContentStorePorts.PASS;
    Item left = item(reply.orElse(sent.frame()));
    steps.add(
        new Step.Send(
            millis,
            List.of(new Transfer(ContentStorePorts.IN, number, item(sent.frame()), 0)),
            List.of(new Transfer(exit, number, left, tallies(sent.outcome())))));
    if (number % FRAMES_PER_REPORT == 0) {
      progress.accept(FRAMES_PER_REPORT);
    }
  }

  private static Item item(Frame frame) {
    return Item.frame(frame.lanes(), frame.keep(), frame.user());
  }

  private static long tallies(Outcome outcome) {
    long bits = 0;
    for (Counter counter : outcome.counted()) {
      bits |= 1L << counter.ordinal();
    }
    bits |= outcome.packet() instanceof Packet.Interest ? 1L << INTERESTS : 0;
    return bits | (outcome.packet() instanceof Packet.Data ? 1L << DATA : 0);
  }

  private Sent serve(Frame frame) {
    if (++number == 1) {
      millis = frame.millis();
    }
    check(frame);
    Optional<Long> reset = Optional.empty();
    if (model == null || (noise.resetEvery() > 0 && random.nextLong(noise.resetEvery()) == 0)) {
      model = new ContentStoreModel(spec, hashKey, faults, millis);
      reset = Optional.of(millis);
    }
    millis = frame.millis();
    Outcome outcome = model.accept(frame);
    if (pass.breakdown().isPresent()) {
      outcome = unanswered(outcome);
    }
    notStored.add(outcome);
    answered = outcome.reply().isPresent();
    return new Sent(number, reset, frame, outcome);
  }

  private static Outcome unanswered(Outcome outcome) {
    Set<Counter> counted = new HashSet<>(outcome.counted());
    counted.remove(Counter.HITS);
    return new Outcome(outcome.packet(), counted, Optional.empty(), outcome.notStored());
  }

  private void check(Frame frame) {
    if (frame.millis() < millis) {
      throw new InputException(
          "Frame %d is earlier than the one before it. Give times that never step back."
              .formatted(number));
    }
    long keep = Sizes.mask(spec.contentStore().beatBytes());
    long user = Sizes.mask(spec.contentStore().userBits());
    boolean fits = frame.beatBytes() == spec.contentStore().beatBytes();
    for (int beat = 0; beat < frame.beats(); beat++) {
      fits &= (frame.keep()[beat] & ~keep) == 0 && (frame.user()[beat] & ~user) == 0;
    }
    if (!fits) {
      throw new InputException(
          "Frame %d does not fit the stream. Give beats of %d bytes, with a tuser of %d bits."
              .formatted(number, spec.contentStore().beatBytes(), spec.contentStore().userBits()));
    }
  }
}
