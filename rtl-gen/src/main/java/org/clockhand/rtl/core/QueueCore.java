package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.ClockQueues;
import org.clockhand.rtl.unit.MoveLimit;

/**
 * A core whose hand takes entries from the head of one of two queues, in three cycles each. A
 * subclass says which queue is under the hand, and which one an entry joins.
 */
public abstract class QueueCore extends FixedCore {
  private static final String HAND = "The hand";
  private static final String QUEUES = "The queues";

  private enum State {
    LOOK,
    MOVE,
    UNLINK,
    AIM
  }

  private final StateMachine<State> state =
      stateMachine("state", State.class, State.LOOK).comment("The step that the hand is at.");

  public final ClockQueues queues;
  public final Signal looks;
  protected final Signal moving;
  protected final Signal aims;
  public final Signal admitted;
  public final Optional<MoveLimit> limit;
  public final int mostSpared;
  private final Signal spares;

  protected QueueCore(EngineSpec spec, String purpose) {
    super(
        spec,
        purpose,
        "a newcomer is answered in the cycle that takes it, and three cycles later for each entry that the hand spares. The next request is taken at the earliest three cycles after the answer.");
    section(
        HAND,
        "It tests the head of a queue. A referenced entry is spared; any other is the victim.");
    looks = wire("looks", state.is(State.LOOK));
    moving = wire("moving", state.is(State.MOVE));
    aims = wire("aims", state.is(State.AIM));
    admitted =
        delay("admitted", admits, 0)
            .comment("In MOVE: the entry is the newcomer, and not a spared one.");
    section(
        QUEUES, "In MOVE, the head leaves if the cache was full, and its position joins a tail.");
    queues = instance("queues", new ClockQueues(shape.entries(), shape.removes()));
    section(HAND);
    limit = MoveLimit.ofList(this, spec, admits);
    mostSpared = MoveLimit.mostSpared(spec);
    Signal stays = wire("stays", queues.referenced.andNot(MoveLimit.isSpent(limit)));
    spares = wire("spares", allOf(looks, admitting, full, stays));
    limit.ifPresent(moves -> when(spares, () -> moves.spend(TRUE)));

    section(QUEUES);
    Signal placed =
        delay("placed", responses.field(CoreAnswer::position)).comment("The position that moves.");
    queues.position.set(moving.mux(placed, position));
    queues.touch.set(takesUse);
    queues.locate.set(takesRemoval);
    queues.pop.set(
        moving.and(delay("was_full", full).comment("The cache was full in the last cycle.")));
    queues.push.set(moving);

    answer(looks, looks.andNot(stays), queues.head);
  }

  /**
   * Steers the hand. Call it once.
   *
   * @param fromSecond the queue under the hand
   * @param toSecond while {@link #moving}: the queue that the entry joins
   * @param unsure while it {@link #aims}: {@code fromSecond} may yet change, so it must aim again
   */
  protected final void steer(Signal fromSecond, Signal toSecond, Signal unsure) {
    section(QUEUES);
    queues.fromSecond.set(fromSecond);
    queues.toSecond.set(toSecond);

    section(HAND);
    state.in(
        State.LOOK,
        "Takes requests, or tests the entry under the hand.",
        () ->
            when(takesRemoval, () -> state.go(State.UNLINK))
                .elseWhen(admits.or(spares), () -> state.go(State.MOVE)));
    state.in(
        State.MOVE,
        "A spared entry, or the newcomer, goes to the tail of a queue.",
        () -> state.go(State.AIM));
    state.in(
        State.UNLINK,
        "A removed entry leaves its queue.",
        () -> when(responses.ready(), () -> state.go(State.AIM)));
    state.in(
        State.AIM,
        "Reads the entry under the hand.",
        () -> when(unsure.not(), () -> state.go(State.LOOK)));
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
