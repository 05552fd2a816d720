package org.clockhand.testbench.ndn.bench;

import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.NotStoredTally;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Sizes;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.jspecify.annotations.Nullable;

/**
 * The frames and resets of a run, with what the model makes of each frame. It never looks at the
 * hardware, so it runs ahead, and gives the same steps every time.
 */
final class Script implements AutoCloseable {
  /**
   * A frame, counted from 1.
   *
   * @param resetBefore the time of the reset that comes before it, if one does
   */
  record Step(long number, Optional<Long> resetBefore, Frame frame, Outcome outcome) {}

  final byte[] hashKey;
  final MemoryFaults faults;
  final NotStoredTally notStored = new NotStoredTally();

  private final EngineSpec spec;
  private final long resetEvery;
  private final SplittableRandom random;
  private final FrameStream frames;
  private @Nullable ContentStoreModel model;
  private long number;
  private long millis;
  private boolean answered;

  Script(EngineSpec spec, Stimulus.Noise noise, Memory memory, Traffic traffic) {
    this.spec = spec;
    resetEvery = noise.resetEvery();
    random = new SplittableRandom(noise.seed()).split();
    hashKey = traffic.hashKey(noise.seed());
    faults = MemoryFaults.seeded(spec.contentStore(), memory.errors(), random.nextLong());
    frames = traffic.open(spec, noise.seed());
  }

  Optional<Step> next() {
    return frames.next(answered).map(this::step);
  }

  long leftOut() {
    return frames.leftOut();
  }

  @Override
  public void close() {
    frames.close();
  }

  private Step step(Frame frame) {
    if (++number == 1) {
      millis = frame.millis();
    }
    check(frame);
    Optional<Long> reset = Optional.empty();
    if (model == null || (resetEvery > 0 && random.nextLong(resetEvery) == 0)) {
      model = new ContentStoreModel(spec, hashKey, faults, millis);
      reset = Optional.of(millis);
    }
    millis = frame.millis();
    Outcome outcome = model.accept(frame);
    notStored.add(outcome);
    answered = outcome.reply().isPresent();
    return new Step(number, reset, frame, outcome);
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
