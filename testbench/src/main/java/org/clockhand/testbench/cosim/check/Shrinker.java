package org.clockhand.testbench.cosim.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.WindowNumbers;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.stimulus.Stimulus.Noise;

/**
 * Cuts a failing run down. It drops stalls and resets if the failure stays, and then ever smaller
 * stretches of requests. Each step is kept only if the simulator fails in the same way again.
 */
final class Shrinker {
  /** The requests are held in memory. */
  static final int MOST_REQUESTS = 1 << 22;

  // Limits of work and not of time, so that a failure always shrinks to the same file.
  private static final int MOST_RUNS = 3_000;
  private static final long MOST_CYCLES = 200_000_000;

  /** Stalls and resets fall elsewhere once requests are gone, so a step gets several chances. */
  private static final int NOISE_SEEDS = 4;

  private record Request(Op op, long key, OptionalDouble time) {}

  private final RunEnding.Failed original;
  private RequestPlan plan;
  private List<Request> requests = new ArrayList<>();
  private int runs;
  private long cycles;

  /** {@code failing} holds the requests up to the failure. */
  Shrinker(RequestPlan plan, Source failing, RunEnding.Failed original) {
    this.plan = plan;
    this.original = original;
    try (RequestStream stream = failing.open()) {
      for (var batch = new WindowNumbers(plan.spec()).newBatch(); stream.next(batch); ) {
        for (int i = 0; i < batch.size(); i++) {
          OptionalDouble time =
              batch.hasTimes() ? OptionalDouble.of(batch.time(i)) : OptionalDouble.empty();
          requests.add(new Request(batch.op(i), batch.key(i), time));
        }
      }
    }
  }

  void shrink() {
    int before;
    do {
      before = requests.size();
      calm();
      for (int length = (before + 1) / 2; length > 0 && !exhausted(); length /= 2) {
        dropStretches(length);
      }
    } while (requests.size() < before && !exhausted());
  }

  /** The settings under which {@link #source} fails. */
  RequestPlan plan() {
    return plan;
  }

  Source source() {
    return sourceOf(requests);
  }

  int size() {
    return requests.size();
  }

  /** Whether it stopped at its limit of work, and not because no request could go. */
  boolean exhausted() {
    return runs >= MOST_RUNS || cycles >= MOST_CYCLES;
  }

  private void calm() {
    if (plan.noise().resetEvery() > 0) {
      attempt(requests, plan.noise().stall(), 0);
    }
    if (plan.noise().stall() > 0) {
      attempt(requests, 0, plan.noise().resetEvery());
    }
  }

  private void dropStretches(int length) {
    for (int from = 0; from < requests.size() && !exhausted(); ) {
      List<Request> rest = new ArrayList<>(requests.subList(0, from));
      rest.addAll(requests.subList(Math.min(from + length, requests.size()), requests.size()));
      // A reset that matters must still come within the shorter run.
      long resetEvery = Math.min(plan.noise().resetEvery(), (rest.size() + 1) / 2);
      if (rest.isEmpty() || !attempt(rest, plan.noise().stall(), resetEvery)) {
        from += length;
      }
    }
  }

  private boolean attempt(List<Request> candidate, double stall, long resetEvery) {
    int seeds = stall > 0 || resetEvery > 0 ? NOISE_SEEDS : 1;
    for (int i = 0; i < seeds; i++) {
      if (keepIfFailing(
          candidate,
          new Noise(stall, resetEvery, plan.noise().seed() + i, plan.noise().memory()))) {
        return true;
      }
    }
    return false;
  }

  private boolean keepIfFailing(List<Request> candidate, Noise noise) {
    RequestPlan trial = plan.with(plan.setup().with(noise));
    runs++;
    try (Driver driver = trial.start(sourceOf(candidate))) {
      RunEnding verdict = driver.check(() -> {});
      cycles += driver.lastCycle();
      if (verdict.getClass() != original.getClass()) {
        return false;
      }
    }
    plan = trial;
    requests = candidate;
    return true;
  }

  private static Source sourceOf(List<Request> requests) {
    return Source.of(requests.size() + " requests", () -> new Replayed(requests));
  }

  private static final class Replayed implements RequestStream {
    private final List<Request> requests;
    private int next;

    Replayed(List<Request> requests) {
      this.requests = requests;
    }

    @Override
    public void append(RequestBatch batch, int count) {
      for (int i = 0; i < count && next < requests.size(); i++) {
        Request request = requests.get(next++);
        batch.add(request.op(), request.key());
        request.time().ifPresent(batch::setTime);
      }
    }

    @Override
    public boolean mayRemove() {
      return requests.stream().anyMatch(request -> request.op() == Op.REMOVE);
    }
  }
}
