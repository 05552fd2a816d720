package org.clockhand.testbench.ndn.check;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.testbench.cosim.bench.Bench;
import org.clockhand.testbench.cosim.bench.Item;
import org.clockhand.testbench.cosim.bench.Step;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.jspecify.annotations.Nullable;

/** The script of a content store. */
final class StoreScript extends PassScript {
  private final FrameStream<Frame> frames;
  private @Nullable ContentStoreModel model;
  private boolean answered;

  StoreScript(StorePass pass, Stimulus.Noise noise, LongConsumer progress) {
    super(pass, noise, progress);
    frames = pass.traffic().open(spec, noise.seed());
  }

  /** With the streams and these counters. */
  static Bench bench(EngineSpec spec) {
    return Bench.of(new ContentStorePorts(spec))
        .source(ContentStorePorts.IN, List.of())
        .sink(ContentStorePorts.REPLY, List.of())
        .sink(ContentStorePorts.PASS, List.of());
  }

  @Override
  Optional<Sent> nextSent() {
    return frames.next(answered).map(this::serve);
  }

  @Override
  long leftOut() {
    return frames.leftOut();
  }

  @Override
  void restart() {
    model = new ContentStoreModel(spec, hashKey, faults, millis);
  }

  @Override
  public void close() {
    frames.close();
  }

  private Sent serve(Frame frame) {
    List<Step> steps = begin(frame);
    boolean afterReset = number == 1 || !steps.isEmpty();
    Outcome outcome = expected(requireNonNull(model).accept(frame));
    answered = outcome.reply().isPresent();
    String exit = answered ? ContentStorePorts.REPLY : ContentStorePorts.PASS;
    Item left = item(outcome.reply().orElse(frame));
    steps.add(
        new Step.Send(
            millis,
            List.of(new Transfer(ContentStorePorts.IN, number, item(frame), 0)),
            List.of(new Transfer(exit, number, left, tallies(outcome)))));
    return new Sent(
        number, afterReset, Optional.of(frame), () -> FrameHistory.words(frame, outcome), steps);
  }
}
