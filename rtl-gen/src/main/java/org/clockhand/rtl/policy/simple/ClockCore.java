package org.clockhand.rtl.policy.simple;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.RingCore;

/** CLOCK: one hand. */
public final class ClockCore extends RingCore {
  private final OptionalInt maxMoves;

  public ClockCore(EngineSpec spec) {
    super(
        spec,
        "CLOCK: the victim is the first unreferenced entry from the hand on.",
        "a newcomer is answered in the cycle that takes it, and a cycle later for each word that the hand leaves without a victim.");
    section("The hand", "It holds the reference bits.");
    maxMoves = spec.policy().maxMoves();
    ClockHand hand = instance("hand", newUnit(Part.HAND));
    answerFrom(hand, RingOp.CLEAR, TRUE, FALSE);
    promise(worstStore(), () -> hand.cursor.isInOneWord().and(hand.seeking.eq(isSeeking())));
  }

  @Override
  public ClockHand newUnit(Part part) {
    return new ClockHand(shape.entries(), maxMoves);
  }

  private int worstStore() {
    int width = Sizes.clockWord(shape.entries());
    // The ring's last word may be short, so a limited sweep can leave one word more than it fills.
    int wordsLeft =
        Math.min(
            Sizes.ceilDiv(shape.entries(), width),
            Sizes.ceilDiv(maxMoves.orElse(shape.entries()), width) + 1);
    return wordsLeft + (Sizes.isLargeCore(shape.entries()) ? 3 : 1);
  }
}
