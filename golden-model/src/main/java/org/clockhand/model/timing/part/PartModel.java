package org.clockhand.model.timing.part;

import java.util.List;
import org.clockhand.model.spec.Op;

/** A core or a unit from its reset on, under an owner that turns keys into requests for it. */
public interface PartModel {
  /** When a part takes its next request. */
  enum Pace {
    /** From the cycle after the last one is done. */
    ONE_AT_A_TIME,
    /** Also in the cycle in which the last one's answer is taken. */
    PIPELINED,
    /** Just when its answer is taken. */
    PASSES_THROUGH
  }

  /** What one request of a source came to. */
  record Served(boolean hit, boolean ghostHit, List<Transaction> transactions) {}

  Served serve(Op op, long key);

  default Pace pace() {
    return Pace.ONE_AT_A_TIME;
  }

  /** Whether it takes one request before it can start on it, once it owes no answer. */
  default boolean buffersRequests() {
    return false;
  }

  /** The cycles after the reset in which it takes no request. */
  default int clearCycles() {
    return 0;
  }

  /** Its status outputs, as the requests served so far leave them. */
  default PortValues status() {
    return new PortValues();
  }

  default long handMoves() {
    return 0;
  }
}
