package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.TimingModels;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/**
 * Drives the inputs of a core or a unit. Its model turns each request of the source into
 * transactions. An input that means nothing gets random bits.
 */
final class PartOwner implements AutoCloseable {
  /** What the requests so far came to, over all resets. */
  record Tally(long requests, long hits, long ghostHits, long handMoves) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    Counts counts(long resets, long cycles, long worstLatency) {
      return new Counts(requests, hits, ghostHits, 0, 0, resets, cycles, worstLatency);
    }
  }

  final PartPorts<?, ?> ports;
  final PortRecord record;
  final Stimulus stimulus;

  private final EngineSpec spec;
  private final RequestStream stream;
  private final SplittableRandom random;
  private final double stall;
  private final Deque<Transaction> waiting = new ArrayDeque<>();

  /** Looked up once, since that takes reflection. */
  private final Map<String, List<Field>> payloads = new HashMap<>();

  private PartModel model;
  private boolean isFresh = true;
  private long requests;
  private long hits;
  private long ghostHits;
  private long handMovesBeforeReset;

  PartOwner(EngineSpec spec, Stimulus.Noise noise, RequestStream stream) {
    this.spec = spec;
    this.stream = stream;
    stimulus = new Stimulus(stream, spec, noise);
    ports = PartPorts.of(spec);
    record = PortRecord.of(ports);
    random = new SplittableRandom(noise.seed()).split();
    stall = Math.min(noise.stall(), Stimulus.MOST_STALL);
    model = TimingModels.ofPart(spec);
  }

  /** Drives the reset and {@code rsp_ready}, and serves a request if no transaction is waiting. */
  void begin(long cycle, Pins pins, boolean isOffering) {
    stimulus.drive(cycle, pins);
    record.expectNothing();
    record.set("rst", pins.rst ? 1 : 0);
    record.set(ports.responses().ready().name(), pins.rspReady ? 1 : 0);
    pins.reqReady = waiting.isEmpty() && !isOffering;
    if (pins.rst) {
      reset(pins.reqValid);
    } else if (pins.reqValid && pins.reqReady) {
      PartModel.Served served = model.serve(pins.reqOp, pins.reqKey);
      isFresh = false;
      waiting.addAll(served.transactions());
      requests++;
      hits += served.hit() ? 1 : 0;
      ghostHits += served.ghostHit() ? 1 : 0;
    }
    stimulus.observe(cycle, pins);
  }

  /** Offers the next transaction's request, unless there is none or the owner pauses. */
  Optional<Transaction> offerRequest() {
    Optional<Transaction> next =
        waiting.isEmpty() || pauses() ? Optional.empty() : Optional.of(waiting.remove());
    drive(ports.requests(), next.isPresent(), next.map(Transaction::request));
    return next;
  }

  /** Offers these values on the second stream, or nothing. */
  void offerFollowUp(Optional<PortValues> values) {
    ports.followUp().ifPresent(channel -> drive(channel, values.isPresent(), values));
  }

  /** Draws whether a stream pauses. */
  boolean pauses() {
    return random.nextDouble() < stall;
  }

  /** Whether every transaction of the source has been offered. */
  boolean isExhausted() {
    return stimulus.exhausted() && waiting.isEmpty();
  }

  /** The model since the last reset. */
  PartModel model() {
    return model;
  }

  Tally tally() {
    return new Tally(requests, hits, ghostHits, handMovesBeforeReset + model.handMoves());
  }

  private void drive(Channel<?> channel, boolean valid, Optional<PortValues> values) {
    record.set(channel.valid().name(), valid ? 1 : 0);
    payloads
        .computeIfAbsent(channel.name(), name -> channel.payload())
        .forEach(port -> record.set(port.name(), random.nextLong() >>> (Long.SIZE - port.bits())));
    values.ifPresent(given -> given.byPort().forEach(record::set));
  }

  /** No handshake counts during a reset, so the part must ignore whatever it is shown. */
  private void reset(boolean showsRequest) {
    drive(ports.requests(), showsRequest, Optional.empty());
    ports.followUp().ifPresent(channel -> drive(channel, random.nextBoolean(), Optional.empty()));
    if (!isFresh) {
      handMovesBeforeReset += model.handMoves();
      model = TimingModels.ofPart(spec);
      isFresh = true;
    }
    waiting.clear();
  }

  @Override
  public void close() {
    stream.close();
  }
}
