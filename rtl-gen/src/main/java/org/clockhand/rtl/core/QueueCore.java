package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.ClockQueues;

/**
 * A core whose hand takes entries from the head of one of two queues, in three cycles each. A
 * subclass says which queue is under the hand, and which one an entry joins.
 */
public abstract class QueueCore extends FixedCore {
  private enum State {
    /** Takes requests, or tests the entry under the hand. */
    LOOK,
    /** A spared entry, or the newcomer, goes to the tail of a queue. */
    MOVE,
    /** A removed entry leaves its queue. */
    UNLINK,
    /** Reads the entry under the hand. */
    AIM
  }

  private final StateMachine<State> state = stateMachine("state", State.class, State.LOOK);

  public final ClockQueues queues;
  public final Signal looks = wire("looks", state.is(State.LOOK));
  protected final Signal moving = wire("moving", state.is(State.MOVE));
  protected final Signal aims = wire("aims", state.is(State.AIM));

  /** While {@link #moving}: the entry is the newcomer, and not a spared one. */
  public final Signal admitted = delay("admitted", admits, 0);

  public final MoveBudget budget;

  protected QueueCore(EngineSpec spec, String summary) {
    super(spec, summary);
    queues = instance("queues", new ClockQueues(shape.entries(), shape.removes()));
    budget = new MoveBudget(this, spec);
    Signal stays = wire("stays", queues.referenced.andNot(budget.isSpent));
    answer(looks, looks.andNot(stays), queues.head);
    Signal spares = wire("spares", allOf(looks, admitting, full, stays));
    budget.drive(spares, admits);

    queues.position.set(moving.mux(delay("placed", responses.field("position")), position));
    queues.touch.set(takesUse);
    queues.locate.set(takesRemoval);
    queues.pop.set(moving.and(delay("was_full", full)));
    queues.push.set(moving);

    when(admits.or(spares), () -> state.go(State.MOVE));
    when(takesRemoval, () -> state.go(State.UNLINK));
    state.in(State.MOVE, () -> state.go(State.AIM));
    state.in(State.UNLINK, () -> when(responses.ready(), () -> state.go(State.AIM)));
  }

  /**
   * Steers the hand. Call it once.
   *
   * @param fromSecond the queue under the hand
   * @param toSecond while {@link #moving}: the queue that the entry joins
   * @param unsure while it {@link #aims}: {@code fromSecond} may yet change, so it must aim again
   */
  protected final void steer(Signal fromSecond, Signal toSecond, Signal unsure) {
    queues.fromSecond.set(fromSecond);
    queues.toSecond.set(toSecond);
    when(aims.andNot(unsure), () -> state.go(State.LOOK));
  }

  /** For proofs: UNLINK, which a stall can make last, is part of a removal. */
  public final Signal unlinksOnlyToRemove() {
    return state.is(State.UNLINK).implies(removing);
  }

  /** For proofs, while it {@link #looks}: the queues hold each of these positions once. */
  public final Signal queuesHold(Signal live) {
    return queues.walk(0).plus(queues.walk(1)).covers(live).and(queues.isAtRest());
  }
}
