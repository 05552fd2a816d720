package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.Optional;
import java.util.function.Supplier;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Vacancies;

/**
 * A core in which nothing moves. It hands out free positions while there are any, and takes them
 * back on a removal; a subclass finds the victims.
 */
public abstract class FixedCore extends Core {
  private static final String UNDER_WAY = "The request under way";
  private static final String FREE = "Free positions";

  /** A newcomer waits for its position, from the cycle in which it is taken. */
  protected final Signal admitting;

  protected final Reg waiting =
      reg("waiting", 1, 0)
          .comment("A newcomer was taken in an earlier cycle, and its answer has not been.");

  protected final Signal removing;

  /** The newcomer gets its position in this cycle. */
  protected final Signal admits;

  /** It gets {@link #freePosition}, and nothing is evicted. */
  protected final Signal fills;

  /** No position is free, so a newcomer needs a victim. */
  protected final Signal full;

  protected final Vacancies free;

  /** While the cache is not {@link #full}, the position that the next newcomer gets. */
  protected final Signal freePosition;

  private Optional<CoreClaims> promised = Optional.empty();

  protected FixedCore(EngineSpec spec, String purpose, String latency) {
    super(spec, purpose, latency);
    section(UNDER_WAY, "A use needs no answer. Other requests are served one at a time.");
    section(FREE, "Until the cache is full, a newcomer gets a position that is not in use.");
    free = new Vacancies(this, "free", shape.entries(), shape.removes());
    full = wire("full", free.any.not());
    freePosition = free.next;
    section(UNDER_WAY);
    admitting = wire("admitting", takesNewcomer.or(waiting));
    note("The newcomer's answer is taken.");
    admits = wire("admits", admitting.and(responses.fire()));
    note("It gives the newcomer a free position.");
    fills = wire("fills", admitting.and(free.any).and(responses.ready()));
    waiting.next(admitting.andNot(responses.fire()));
    removing = awaitRemoval();
    section(FREE);
    free.drive(fills, takesRemoval, position);
  }

  /**
   * Drives the handshakes and the answer. Call it once.
   *
   * @param idle a request may be taken; from registers
   * @param found while a full cache is {@link #admitting}: {@code victim} is the one to go
   */
  protected final void answer(Signal idle, Signal found, Signal victim) {
    offer(idle, admitting.and(full.implies(found)), victim);
  }

  /** The same, where {@code hasPlace} says when a newcomer's answer is offered. */
  final void offer(Signal idle, Signal hasPlace, Signal victim) {
    section("The answer", "A newcomer gets a free position or the victim's.");
    started.ready().set(idle.andNot(waiting.or(removing)));
    responses.valid().set(removing.or(hasPlace));
    if (shape.removes()) {
      note("A removed position is the next free one.");
    }
    responses.field(CoreAnswer::position).set(full.mux(victim, free.next));
    responses.field(CoreAnswer::evicts).set(full.or(removing));
    responses.field(CoreAnswer::admits).set(removing.not());
  }

  /**
   * States its worst case for the data sheet, and lets {@code prove} check that.
   *
   * @param worstStore the most cycles from taking a newcomer until it can take the next request
   * @param invariant holds of its own registers in every cycle. Only a proof builds it
   */
  protected final void promise(int worstStore, Supplier<Signal> invariant) {
    promised = Optional.of(new SimpleClaims(this, worstStore, seam -> invariant.get()));
  }

  @Override
  public Optional<CoreClaims> claims() {
    return promised;
  }

  /** For proofs: the free positions and the request under way are as the directory sees them. */
  public final Signal agreesWith(Seam seam) {
    Signal holdsNewcomer = holds(CoreOp.ADMIT);
    Signal holdsRemoval = shape.removes() ? holds(CoreOp.REMOVE) : FALSE;
    Signal holdsAny = buffer.<Signal>map(held -> held.holds).orElse(FALSE);
    return allOf(
        free.leaves(inUse(seam)),
        waiting.or(holdsNewcomer).eq(seam.serving().andNot(seam.removes())),
        removing.or(holdsRemoval).eq(seam.serving().and(seam.removes())),
        holdsAny.implies(
            anyOf(holds(CoreOp.USE), holdsNewcomer, holdsRemoval).andNot(waiting.or(removing))),
        holdsRemoval.implies(position.eq(seam.position())),
        removing.implies(free.any.andNot(free.isFresh).and(free.next.eq(seam.position()))));
  }

  private Signal holds(CoreOp op) {
    return buffer.map(held -> held.holds(op)).orElse(FALSE);
  }

  /** For proofs: a bit for each position in use. A removed one is free before its answer. */
  public final Signal inUse(Seam seam) {
    return seam.live().andNot(oneHot(seam.position(), shape.entries()).gate(removing));
  }

  /** For proofs: a bit for each position that has been used since the reset. */
  public final Signal everUsed() {
    return free.handedOut();
  }

  /** For proofs: a newcomer was taken in an earlier cycle, and has no place yet. */
  public final Signal isWaiting() {
    return waiting;
  }

  /** For proofs: a full cache has taken a newcomer, and not yet given it a place. */
  public final Signal isSeeking() {
    return waiting.and(full);
  }
}
