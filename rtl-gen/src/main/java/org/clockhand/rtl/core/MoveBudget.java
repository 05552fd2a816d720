package org.clockhand.rtl.core;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Counts down the entries that a hand may still spare for one store. Without the option {@code
 * max-moves} it is no hardware at all.
 */
public final class MoveBudget {
  /** The most entries that one store spares. Sparing clears a bit, so none is spared twice. */
  public final int most;

  public final Signal isSpent;

  private final Component in;
  private final Optional<Reg> left;

  public MoveBudget(Component in, EngineSpec spec) {
    this.in = in;
    OptionalInt limit = spec.policy().maxMoves();
    most = Math.min(spec.entries(), limit.orElse(spec.entries()));
    left =
        limit.isPresent()
            ? Optional.of(
                in.reg("moves_left", addressBits(most + 1L), most)
                    .comment("The entries that this store may still spare."))
            : Optional.empty();
    isSpent =
        left.map(
                count ->
                    in.delay("moves_are_spent", count.none(), 0)
                        .comment("None is left; a cycle late."))
            .orElse(FALSE);
  }

  /** Empty if there is no limit. */
  public Optional<Signal> left() {
    return left.map(count -> count);
  }

  /** Call it once, with whether an entry is spared in this cycle, and whether the store ends. */
  public void drive(Signal spares, Signal ends) {
    left.ifPresent(
        count ->
            in.when(ends, () -> count.next(most)).elseWhen(spares, () -> count.next(count.sub(1))));
  }

  /** For proofs: {@link #isSpent} is up to date, and only a store under way has spent anything. */
  public Signal isSound(Signal underWay) {
    return left.map(
            count -> isSpent.eq(count.none()).and(underWay.mux(count.le(most), count.eq(most))))
        .orElse(TRUE);
  }
}
