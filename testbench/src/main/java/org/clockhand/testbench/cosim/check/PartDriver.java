package org.clockhand.testbench.cosim.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.timing.CycleCounts;
import org.clockhand.model.timing.part.Exchange;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PartTiming;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.simulator.PortRecord;
import org.clockhand.testbench.cosim.simulator.Simulator;
import org.clockhand.testbench.cosim.simulator.Verdict;
import org.clockhand.testbench.cosim.stimulus.Stimulus;

/**
 * A pass over a core or a unit. Its model turns each request of the source into exchanges, and
 * predicts every output. An input that means nothing in a cycle gets random bits.
 */
final class PartDriver extends Driver {
  private static final int EXCHANGES_KEPT = 6;

  private final EngineSpec spec;
  private final RequestStream stream;
  private final Stimulus stimulus;
  private final Simulator simulator;
  private final PartPorts ports;
  private final PortRecord record;
  private final SplittableRandom random;
  private final double stall;
  private final CycleCounts cycles = new CycleCounts();
  private final Deque<Exchange> waiting = new ArrayDeque<>();
  private final Deque<Sent> recent = new ArrayDeque<>();

  private PartModel model;
  private PartTiming timing;
  private boolean isFresh = true;
  private boolean offersRequest;

  private long requests;
  private long hits;
  private long ghostHits;
  private long handMovesBeforeReset;
  private long worstLatency;

  /** An exchange, and the request of the source that it came from. */
  private record Sent(long request, long cycle, Exchange exchange) {
    @Override
    public String toString() {
      return "#%d offered in cycle %d: %s".formatted(request, cycle, exchange);
    }
  }

  PartDriver(EngineSpec spec, Stimulus.Noise noise, RequestStream stream, Simulator simulator) {
    this.spec = spec;
    this.stream = stream;
    this.simulator = simulator;
    stimulus = new Stimulus(stream, spec, noise);
    ports = PartPorts.of(spec);
    record = PortRecord.of(ports);
    random = new SplittableRandom(noise.seed()).split();
    stall = Math.min(noise.stall(), Stimulus.MOST_STALL);
    model = PartModel.of(spec);
    timing = new PartTiming(ports, model, cycles);
  }

  @Override
  void run(long cycle) {
    stimulus.drive(cycle, pins);
    record.expectNothing();
    record.set("rst", pins.rst ? 1 : 0);
    record.set(ports.responses().ready().name(), pins.rspReady ? 1 : 0);
    pins.reqReady = waiting.isEmpty();
    if (pins.rst) {
      reset();
    } else {
      if (pins.reqValid && pins.reqReady) {
        serve();
      }
      exchange(cycle);
    }
    stimulus.observe(cycle, pins);
    if (stimulus.exhausted() && waiting.isEmpty() && timing.isIdle()) {
      through(cycle + TRAILING_CYCLES);
    }
  }

  private void serve() {
    PartModel.Served served = model.serve(pins.reqOp, pins.reqKey);
    isFresh = false;
    waiting.addAll(served.exchanges());
    requests++;
    hits += served.hit() ? 1 : 0;
    ghostHits += served.ghostHit() ? 1 : 0;
  }

  /** What is once offered stays until it is taken. */
  private void exchange(long cycle) {
    if (!offersRequest) {
      offersRequest = !waiting.isEmpty() && random.nextDouble() >= stall;
      drive(ports.requests(), offersRequest, offersRequest ? announce(cycle) : new PortValues());
    }
    Optional<PortValues> owed = timing.owed();
    boolean offersFollowUp = owed.isPresent() && random.nextDouble() >= stall;
    ports
        .followUp()
        .ifPresent(
            channel ->
                drive(
                    channel,
                    offersFollowUp,
                    owed.filter(due -> offersFollowUp).orElseGet(PortValues::new)));

    if (timing.cycle(offersRequest ? waiting.element() : null, pins.rspReady, offersFollowUp)) {
      waiting.remove();
      offersRequest = false;
    }
    timing.outputs().forEach(record::expect);
    worstLatency = Math.max(worstLatency, timing.latency());
  }

  private PortValues announce(long cycle) {
    recent.add(new Sent(requests, cycle, waiting.element()));
    if (recent.size() > EXCHANGES_KEPT) {
      recent.remove();
    }
    return waiting.element().request();
  }

  private void drive(Channel channel, boolean valid, PortValues values) {
    record.set(channel.valid().name(), valid ? 1 : 0);
    channel
        .payload()
        .forEach(port -> record.set(port.name(), random.nextLong() >>> (Long.SIZE - port.bits())));
    values.byPort().forEach(record::set);
  }

  /** No handshake counts during a reset, so the part must ignore whatever it is shown. */
  private void reset() {
    drive(ports.requests(), pins.reqValid, new PortValues());
    ports.followUp().ifPresent(channel -> drive(channel, random.nextBoolean(), new PortValues()));
    cycles.add(CycleCounts.Cause.RESET, 1);
    if (!isFresh) {
      handMovesBeforeReset += model.handMoves();
      model = PartModel.of(spec);
      isFresh = true;
    }
    timing = new PartTiming(ports, model, cycles);
    waiting.clear();
    offersRequest = false;
  }

  @Override
  Verdict check(Runnable tick) {
    return simulator.run(
        records -> {
          while (!records.full() && step()) {
            record.addTo(records);
          }
          tick.run();
        });
  }

  @Override
  Recent replay() {
    while (step()) {
      // The exchanges are kept as they go by.
    }
    return new Recent(
        recent.isEmpty() ? OptionalLong.empty() : OptionalLong.of(recent.getLast().request()),
        recent.stream().map(Sent::toString).toList());
  }

  @Override
  long offered() {
    return stimulus.offered();
  }

  @Override
  Counts counts() {
    return new Counts(
        requests, hits, ghostHits, 0, 0, stimulus.resets(), lastCycle() + 1, worstLatency);
  }

  @Override
  long handMoves() {
    return handMovesBeforeReset + model.handMoves();
  }

  @Override
  Map<String, Long> cyclesByCause() {
    return cycles.byName();
  }

  @Override
  public void close() {
    stream.close();
  }
}
