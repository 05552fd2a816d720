package org.clockhand.testbench.cosim.check;

import static org.clockhand.testbench.cosim.simulator.PortText.show;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.Pins;
import org.jspecify.annotations.Nullable;

/** The last few requests of a run, gathered while it is replayed for a report. */
final class RequestHistory {
  private static final int ANSWERED_KEPT = 6;

  private record Response(
      long cycle,
      boolean hit,
      boolean stored,
      boolean ghost,
      int slot,
      boolean evicted,
      long evictedKey) {
    @Override
    public String toString() {
      return "response in cycle %d: %s%s"
          .formatted(cycle, outcome(), evicted ? ", evicting " + show(evictedKey) : "");
    }

    private String outcome() {
      if (stored) {
        return (ghost ? "ghost hit" : "miss") + ", stored in slot " + slot;
      }
      return hit ? "hit in slot " + slot : "miss";
    }
  }

  private static final class Request {
    final long number;
    final Op op;
    final long key;
    long accepted = -1;
    boolean lost;
    @Nullable Response response;

    Request(long number, Pins pins) {
      this.number = number;
      this.op = pins.reqOp;
      this.key = pins.reqKey;
    }

    @Override
    public String toString() {
      String fate = response != null ? response.toString() : lost ? "lost to a reset" : "in flight";
      return "#%d %s %s, %s"
          .formatted(
              number,
              op.name().toLowerCase(Locale.ROOT),
              show(key),
              accepted < 0 ? "waiting" : "accepted in cycle " + accepted + ", " + fate);
    }
  }

  private final Deque<Request> recent = new ArrayDeque<>();
  private final Deque<Request> inFlight = new ArrayDeque<>();
  private @Nullable Request waiting;
  private @Nullable Request concerned;
  private long count;

  void observe(long cycle, Pins pins) {
    if (!pins.rst && pins.reqValid && waiting == null) {
      waiting = new Request(++count, pins);
      recent.add(waiting);
      while (recent.size() > ANSWERED_KEPT + inFlight.size() + 1) {
        recent.remove();
      }
    }
    Request oldest = inFlight.peek();
    concerned = oldest != null ? oldest : waiting;
    if (pins.rst) {
      inFlight.forEach(request -> request.lost = true);
      inFlight.clear();
      return;
    }
    if (pins.reqReady && waiting != null) {
      waiting.accepted = cycle;
      inFlight.add(waiting);
      waiting = null;
    }
    if (pins.rspValid && !inFlight.isEmpty()) {
      inFlight.element().response =
          new Response(
              cycle,
              pins.rspHit,
              pins.rspStored,
              pins.rspGhost,
              pins.rspSlot,
              pins.rspEvicted,
              pins.rspEvictedKey);
      if (pins.rspReady) {
        inFlight.remove();
      }
    }
  }

  /** The oldest request that was unanswered when the last cycle began, or else the one on offer. */
  OptionalLong concerned() {
    return concerned == null ? OptionalLong.empty() : OptionalLong.of(concerned.number);
  }

  List<String> lines() {
    return recent.stream().map(Request::toString).toList();
  }
}
