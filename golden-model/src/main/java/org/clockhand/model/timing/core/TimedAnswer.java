package org.clockhand.model.timing.core;

import org.clockhand.model.spec.port.CorePorts;

/** One answer of a core, as {@link CorePorts} describes it. Mutable, so that none is allocated. */
public final class TimedAnswer {
  /** The cycles until it is offered, from when the request or the answer before it was taken. */
  public int delay;

  public int position;
  public boolean moves;
  public int moveTo;
  public int ghostPosition;
  public boolean ghostMoves;
  public int ghostMoveTo;
  public boolean ghostDrops;
  public boolean evicts;
  public boolean ghostKeeps;
  public boolean admits;

  void clear(int cycles, int at) {
    delay = cycles;
    position = at;
    moves = ghostMoves = ghostDrops = evicts = ghostKeeps = admits = false;
  }

  /** Whether it ends its request. */
  public boolean isLast() {
    return admits || evicts;
  }
}
