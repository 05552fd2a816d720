package org.clockhand.testbench.ndn.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.testbench.cosim.bench.Item;
import org.clockhand.testbench.cosim.bench.Script;
import org.clockhand.testbench.cosim.bench.Step;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/**
 * The frames and resets of a pass, with what a model makes of each. It never looks at the hardware,
 * so it runs ahead, and gives the same steps every time.
 */
abstract sealed class PassScript implements Script permits StoreScript, NodeScript {
  /** The bench tallies the content store's counters, and then these. */
  static final int INTERESTS = Counter.values().length;

  static final int DATA = INTERESTS + 1;

  private static final int FRAMES_PER_REPORT = 1024;

  /**
   * A frame, or what else happens between two.
   *
   * @param number that of the latest frame, counted from 1
   * @param words its line in a failure's report
   */
  record Sent(
      long number,
      boolean afterReset,
      Optional<Frame> frame,
      Supplier<String> words,
      List<Step> steps) {}

  final byte[] hashKey;
  final MemoryFaults faults;
  final NotStoredTally notStored = new NotStoredTally();
  final StorePass pass;
  final EngineSpec spec;
  final Stimulus.Noise noise;
  final SplittableRandom random;

  /** Of the latest frame. */
  long number;

  long millis;
  private final LongConsumer progress;
  private final Deque<Step> steps = new ArrayDeque<>();
  private boolean begun;

  PassScript(StorePass pass, Stimulus.Noise noise, LongConsumer progress) {
    this.pass = pass;
    this.noise = noise;
    this.progress = progress;
    spec = pass.spec();
    random = new SplittableRandom(noise.seed()).split();
    hashKey = pass.traffic().hashKey(noise.seed());
    faults = MemoryFaults.seeded(spec.contentStore(), pass.memory().errors(), random.nextLong());
  }

  static PassScript of(StorePass pass, Stimulus.Noise noise, LongConsumer progress) {
    return pass.spec().part().takesFrames()
        ? new NodeScript(pass, noise, progress)
        : new StoreScript(pass, noise, progress);
  }

  abstract Optional<Sent> nextSent();

  abstract long leftOut();

  /** Makes a new model, whose reset ends now. */
  abstract void restart();

  /** What a user should know of the traffic so far. */
  List<String> warnings() {
    return notStored.warning().stream().toList();
  }

  @Override
  public final Optional<Step> next() {
    if (steps.isEmpty()) {
      nextSent().ifPresent(sent -> steps.addAll(sent.steps()));
    }
    return Optional.ofNullable(steps.poll());
  }

  @Override
  public final PassScript again() {
    return of(pass, noise, count -> {});
  }

  /** Counts a frame, and returns the steps before it: a reset, or none. */
  final List<Step> begin(Frame frame) {
    List<Step> before = new ArrayList<>();
    if (++number == 1) {
      millis = frame.millis();
    }
    check(frame);
    // The bench makes the first reset itself.
    if (number > 1 && noise.resetEvery() > 0 && random.nextLong(noise.resetEvery()) == 0) {
      before.add(new Step.Reset(millis));
    }
    if (!before.isEmpty() || !begun) {
      restart();
    }
    begun = true;
    millis = frame.millis();
    if (number % FRAMES_PER_REPORT == 0) {
      progress.accept(FRAMES_PER_REPORT);
    }
    return before;
  }

  /** For what may come before the first frame. */
  final void beginWithoutFrame() {
    if (!begun) {
      restart();
    }
    begun = true;
  }

  /** What the model made of a packet, but for what a broken index cannot do. */
  final Outcome expected(Outcome outcome) {
    notStored.add(outcome);
    if (pass.breakdown().isEmpty()) {
      return outcome;
    }
    Set<Counter> counted = new HashSet<>(outcome.counted());
    counted.remove(Counter.HITS);
    return new Outcome(outcome.packet(), counted, Optional.empty(), outcome.notStored());
  }

  static Item item(Frame frame) {
    return Item.frame(frame.lanes(), frame.keep(), frame.user());
  }

  static long tallies(Outcome outcome) {
    long bits = 0;
    for (Counter counter : outcome.counted()) {
      bits |= 1L << counter.ordinal();
    }
    bits |= outcome.packet() instanceof Packet.Interest ? 1L << INTERESTS : 0;
    return bits | (outcome.packet() instanceof Packet.Data ? 1L << DATA : 0);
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
