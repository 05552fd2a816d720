package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The entries that the hands may still pass for one store, under {@code max-moves}. */
public final class MoveLimit {
  private final int most;
  private final Reg counter;
  private final Signal left;
  private final Signal isSpent;

  private MoveLimit(Component in, int most, Signal resumes) {
    this.most = most;
    counter =
        in.reg("moves_kept", addressBits(most + 1L))
            .comment("The moves left after the last cycle.");
    in.note("The entries that the hands may still pass for this store.");
    left = in.wire("moves_left", resumes.mux(counter, constant(most, counter.width())));
    counter.next(left);
    isSpent = in.delay("moves_are_spent", left.none(), 0).comment("None is left; a cycle late.");
  }

  /** {@code resumes} is low until the cycle after the one in which a store's search began. */
  public static Optional<MoveLimit> of(Component in, OptionalInt maxMoves, Signal resumes) {
    return maxMoves.stream().mapToObj(most -> new MoveLimit(in, most, resumes)).findAny();
  }

  /**
   * For a hand that spares one entry at a time. Sparing clears a bit, so none is spared twice.
   *
   * @param ends a store ends in this cycle
   */
  public static Optional<MoveLimit> ofList(Component in, EngineSpec spec, Signal ends) {
    if (spec.policy().maxMoves().isEmpty()) {
      return Optional.empty();
    }
    Signal resumes = in.delay("moves_go_on", ends.not(), 0).comment("No store has just ended.");
    return Optional.of(new MoveLimit(in, mostSpared(spec), resumes));
  }

  /** The most entries that such a hand spares for one store, with or without a limit. */
  public static int mostSpared(EngineSpec spec) {
    return Math.min(spec.entries(), spec.policy().maxMoves().orElse(spec.entries()));
  }

  /** No move was left a cycle ago. */
  public static Signal isSpent(Optional<MoveLimit> limit) {
    return limit.map(moves -> moves.isSpent).orElse(FALSE);
  }

  /** For proofs: that is still true, and only a store under way has spent anything. */
  public static Signal isSound(Optional<MoveLimit> limit, Signal underWay) {
    return limit.map(moves -> moves.isSound(underWay)).orElse(TRUE);
  }

  private Signal isSound(Signal underWay) {
    return isSpent.eq(left.none()).and(underWay.mux(left.le(most), left.eq(most)));
  }

  public Signal left() {
    return left;
  }

  /** The input that gives a ring its {@code resumes}, if there is a limit. */
  public static Optional<Wire> resumesPort(Component in, OptionalInt maxMoves) {
    return maxMoves.isPresent()
        ? Optional.of(
            in.input("resumes", 1)
                .comment("The hands are at a store that began in an earlier cycle."))
        : Optional.empty();
  }

  /** The entries ahead of a hand that it may not pass; none without a limit. */
  public static Signal beyond(Optional<MoveLimit> limit, WordCursor hand) {
    return limit
        .map(moves -> moves.beyond(hand.ahead).named(hand.name + "_beyond"))
        .orElse(zeros(hand.ahead.width()));
  }

  /** Those of the entries {@code ahead} that the moves left do not let a hand pass. */
  public Signal beyond(Signal ahead) {
    return ahead.and(ahead.shiftLeft(left));
  }

  /** The same, for a store that has all its moves. */
  public Signal beyondAll(Signal ahead) {
    return ahead.and(ahead.shiftLeft(Math.min(most, ahead.width())));
  }

  /** Whether passing so many entries leaves no move. */
  public Signal endsWithin(Signal count) {
    int bits = Math.max(count.width(), left.width());
    return left.zeroExtend(bits).le(count.zeroExtend(bits));
  }

  public void spend(Signal count) {
    counter.next(left.sub(count.resize(left.width())));
  }
}
