package org.clockhand.rtl.policy.sieve;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.FixedCore;
import org.clockhand.rtl.core.SimpleClaims;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.ClockQueues;

/**
 * SIEVE. Its queue is cut at the hand, into the entries ahead and those that were passed. So an
 * entry only ever leaves from a head, and needs one link. When none is left ahead, the two swap
 * roles, which takes the hand back to the oldest entry.
 */
public final class SieveCore extends FixedCore {
  enum State {
    /** Takes requests, or tests the entry under the hand. */
    LOOK,
    /** A spared entry joins the passed ones, or the newcomer enters as the newest. */
    MOVE,
    /** A removed entry leaves its queue. */
    UNLINK,
    /** Reads the entry under the hand. */
    AIM
  }

  final StateMachine<State> state = stateMachine("state", State.class, State.LOOK);
  final ClockQueues queues;
  final Reg secondIsAhead = reg("second_is_ahead", 1, 0);

  public SieveCore(EngineSpec spec) {
    super(spec, "SIEVE: one queue, and a hand that walks from its oldest entry to its newest.");
    queues = instance("queues", new ClockQueues(shape.entries(), shape.removes()));
    Signal looks = state.is(State.LOOK);
    answer(looks, looks.andNot(queues.referenced), queues.head);
    Signal spares = wire("spares", looks.and(admitting).and(full).and(queues.referenced));

    Signal moving = wire("moving", state.is(State.MOVE));
    Signal passes = wire("passes", moving.and(delay("was_full", full)));
    Signal wraps = wire("wraps", passes.and(queues.isLast));
    queues.position.set(moving.mux(delay("placed", responses.field("position")), position));
    queues.touch.set(takesUse);
    queues.locate.set(takesRemoval);
    queues.fromSecond.set(secondIsAhead);
    queues.pop.set(passes);
    queues.push.set(moving);
    queues.toSecond.set(secondIsAhead.xor(delay("spared", spares).or(wraps)));
    // A removal can also leave nothing ahead.
    when(
        wraps.or(state.is(State.AIM).andNot(queues.hasEntries)),
        () -> secondIsAhead.next(secondIsAhead.not()));

    when(admits.or(spares), () -> state.go(State.MOVE));
    when(takesRemoval, () -> state.go(State.UNLINK));
    state.in(State.MOVE, () -> state.go(State.AIM));
    state.in(State.UNLINK, () -> when(responses.ready(), () -> state.go(State.AIM)));
    state.in(State.AIM, () -> state.go(State.LOOK));
  }

  /** The lemma speaks of the state LOOK. The induction steps over the others. */
  @Override
  public CoreClaims claims() {
    return new SimpleClaims(
        this,
        3 * shape.entries() + 3,
        seam -> {
          Signal live = inUse(seam);
          Signal isWhole =
              allOf(
                  queues.walk(0).plus(queues.walk(1)).covers(live),
                  queues.hasEntries.eq(live.any()),
                  live.all().implies(queues.isAimed()),
                  queues.isAtRest());
          return state.is(State.LOOK).implies(isWhole);
        });
  }
}
