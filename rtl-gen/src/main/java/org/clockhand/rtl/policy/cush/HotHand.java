package org.clockhand.rtl.policy.cush;

import java.util.ArrayList;
import org.clockhand.rtl.hdl.Component;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import org.clockhand.rtl.unit.MoveLimit;
import java.util.Optional;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.WordCursor;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.FALSE;
/**
 * CUSH's hot hand. It passes entries until a debt is paid: a demotion pays one, and so does a cold
 * entry while m_h can rise. Each cycle takes it to that exact entry, or out of its word.
 */
final class HotHand {
  /** The entries that it passes in this cycle, if it moves. */
  final Signal passed;

  /** That is its last move of the round. */
  final Signal done;

  final Reg debt;

  private final Component in;
  private final Signal pays;
  private final Map<String, Signal> unaryCounts = new HashMap<>();

  /** A round starts with the debt of the cycle before its first move. */
  record Inputs(Signal moves, Signal debt, Signal coldPays, Signal hot, Signal referenced) {}

  HotHand(Component in, WordCursor cursor, Inputs inputs, Optional<MoveLimit> limit) {
    this.in = in;
    Signal ahead = cursor.ahead;
    int width = ahead.width();
    debt = in.reg("debt", inputs.debt.width());
    Signal isCold = inputs.hot.not();
    pays =
        in.wire(
            "pays", inputs.hot.andNot(inputs.referenced).or(isCold.gate(inputs.coldPays)).and(ahead));
    Signal paidOff = in.wire("paid_off", paidOff());
    passed =
        in.wire(
            "hot_hand_passed",
            ahead.andNot(paidOff.low(width)).andNot(MoveLimit.beyond(limit, cursor)));
    Signal runsOut = limit.map(moves -> moves.endsWithin(countOnes(ahead))).orElse(FALSE);
    done = in.wire("hot_hand_done", paidOff.high(1).or(runsOut));

    Signal rest = in.wire("hot_hand_rest", ahead.andNot(passed));
    debt.next(inputs.moves.mux(debt.sub(countOnes(pays).resize(debt.width())), inputs.debt));
    in.when(
        inputs.moves,
        () -> {
          in.when(rest.none(), cursor::leave).otherwise(() -> cursor.ahead.next(rest));
          limit.ifPresent(moves -> moves.spend(countOnes(passed)));
        });
  }

  /** Bit i says that the first i entries of the word pay the whole debt. */
  private Signal paidOff() {
    int width = pays.width();
    int countBits = addressBits(width + 1L);
    Signal wide = debt.zeroExtend(Math.max(debt.width(), countBits + 1));
    Signal isSmall = in.wire("debt_is_small", wide.high(wide.width() - countBits).none());
    Signal exactly = in.wire("debt_one_hot", oneHot(wide.low(countBits), width + 1));
    List<Signal> paidOff = new ArrayList<>(List.of(exactly.bit(0)));
    for (int first = 1; first <= width; first++) {
      paidOff.add(exactly.low(first + 1).and(paysAtLeast(0, first)).any());
    }
    return fromBits(paidOff).gate(isSmall);
  }

  /** Bit k says that k or more of these entries pay. Counting in unary needs no carry chain. */
  private Signal paysAtLeast(int first, int count) {
    if (count == 1) {
      return concat(pays.bit(first), TRUE);
    }
    String name = "pays_%d_to_%d".formatted(first, first + count - 1);
    if (!unaryCounts.containsKey(name)) {
      int half = Integer.highestOneBit(count - 1);
      Signal low = paysAtLeast(first, half).zeroExtend(count + 1);
      Signal high = paysAtLeast(first + half, count - half);
      List<Signal> sums =
          IntStream.range(0, high.width())
              .mapToObj(k -> low.shiftLeft(k).gate(high.bit(k)))
              .toList();
      unaryCounts.put(name, in.wire(name, anyOf(sums)));
    }
    return unaryCounts.get(name);
  }
}
