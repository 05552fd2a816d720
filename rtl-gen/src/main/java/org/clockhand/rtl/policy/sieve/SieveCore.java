package org.clockhand.rtl.policy.sieve;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.QueueCore;
import org.clockhand.rtl.core.SimpleClaims;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.MoveLimit;

/** SIEVE, on two queues. */
public final class SieveCore extends QueueCore {
  public SieveCore(EngineSpec spec) {
    super(spec, "SIEVE: one queue, and a hand that walks from its oldest entry to its newest.");
    section(
        "The cut",
        "The queue is cut at the hand, into the entries ahead and those that were passed. So an entry only ever leaves from a head, and needs one link. When none is left ahead, the two swap roles, which takes the hand back to the oldest entry.");
    Reg secondIsAhead =
        reg("second_is_ahead", 1, 0).comment("Which of the two holds the entries ahead.");
    Signal wraps = wire("wraps", queues.pop.and(queues.isLast));
    Signal joinsThePassed = admitted.not().or(wraps);
    note("A removal can also leave nothing ahead.");
    when(wraps.or(aims.andNot(queues.hasEntries)), () -> secondIsAhead.next(secondIsAhead.not()));
    steer(secondIsAhead, secondIsAhead.xor(joinsThePassed), FALSE);
  }

  /** The lemma speaks of the cycles in which it looks. The induction steps over the others. */
  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(
        new SimpleClaims(
            this,
            3 * mostSpared + 3,
            seam -> {
              Signal live = inUse(seam);
              return looks
                  .implies(
                      allOf(
                          queuesHold(live),
                          queues.hasEntries.eq(live.any()),
                          live.all().implies(queues.isAimed()),
                          MoveLimit.isSound(limit, waiting)))
                  .and(unlinksOnlyToRemove());
            }));
  }
}
