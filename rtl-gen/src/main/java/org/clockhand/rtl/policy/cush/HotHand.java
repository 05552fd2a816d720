package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.wrapIncrement;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.unit.WordCursor;
import org.clockhand.rtl.unit.WordLayout;

/**
 * CUSH's hot hand. It passes entries until a debt is paid: a demotion pays one, and so does a cold
 * entry while m_h can rise. Finding that exact entry takes a running count, so the hand takes a
 * group of eight per cycle, and a whole word only if all its entries fare alike.
 */
final class HotHand {
  private enum State {
    REST,
    PASS_GROUP,
    ENTER_WORD
  }

  final Signal moving;
  final Signal done;

  /** The bits of the hand's word after this cycle, if it is moving. */
  final Signal referencedAfter;

  final Signal hotAfter;

  /** What the last cycle did. */
  final Signal demoted;

  final Signal coldPassed;

  final Reg debt;
  final Reg group;
  final Reg ahead;

  private final Component in;
  private final WordLayout layout;
  final WordCursor cursor;
  private final int groupWidth;
  private final int groups;
  private final StateMachine<State> state;

  private final Reg hot;
  private final Reg pays;
  private final Map<String, Signal> unaryCounts = new HashMap<>();

  /** The start of a round, and the windows on the hand's word. */
  record Inputs(Signal start, Signal debt, Signal coldPays, Signal hot, Signal referenced) {}

  HotHand(Component in, WordLayout layout, WordCursor cursor, Inputs inputs) {
    this.in = in;
    this.layout = layout;
    this.cursor = cursor;
    groupWidth = Math.min(Sizes.GROUP, layout.width());
    groups = layout.width() / groupWidth;
    state = in.stateMachine("hot_state", State.class, State.REST);
    debt = in.reg("debt", inputs.debt().width());
    group = in.reg("group", addressBits(groups), 0);
    ahead = in.reg("group_ahead", groupWidth, layout.liveBits(0) & ((1 << groupWidth) - 1));
    hot = in.reg("group_hot", groupWidth);
    pays = in.reg("group_pays", groupWidth);

    Signal inGroup = in.wire("in_group", state.is(State.PASS_GROUP));
    Signal inWord = in.wire("in_word", state.is(State.ENTER_WORD));
    moving = in.wire("hot_moving", inGroup.or(inWord));
    Signal passed = in.wire("group_passed", ahead.and(affordable()));
    Signal paid = in.wire("group_paid", countOnes(pays).resize(debt.width()));
    done = in.wire("hot_done", inGroup.and(debt.le(paid)));

    Signal allHot = inWord.and(isWholeWord()).and(inputs.hot().all());
    Signal clearsWord = in.wire("clears_word", allHot.and(inputs.referenced().all()));
    Signal demotesWord =
        in.wire("demotes_word", allHot.and(inputs.referenced().none()).and(debtExceedsWord()));

    loadGroup(inputs, inGroup);
    in.when(
        inputs.start(),
        () -> {
          debt.next(inputs.debt());
          state.go(State.PASS_GROUP);
        });
    state.in(State.PASS_GROUP, () -> passGroup(passed, paid));
    state.in(State.ENTER_WORD, () -> enterWord(clearsWord, demotesWord));

    Signal demotes = in.wire("group_demotes", passed.and(hot).and(pays));
    referencedAfter =
        inputs.referenced().andNot(inPlace(passed.and(hot), inGroup)).gate(clearsWord.not());
    hotAfter = inputs.hot().andNot(inPlace(demotes, inGroup)).gate(demotesWord.not());

    Signal fromGroup = countOnes(in.delay("demoted_group", demotes.gate(inGroup), 0));
    Signal fromWord =
        concat(in.delay("demoted_word", demotesWord, 0), zeros(addressBits(Sizes.WORD)));
    demoted = fromWord.or(fromGroup.zeroExtend(fromWord.width()));
    coldPassed = countOnes(in.delay("passed_cold", passed.and(hot.not()).gate(inGroup), 0));
  }

  /** The entries of the group that the hand reaches with some debt left. */
  private Signal affordable() {
    int countBits = addressBits(groupWidth);
    Signal wide = debt.zeroExtend(Math.max(debt.width(), countBits + 1));
    Signal plenty = in.wire("debt_covers_group", wide.high(wide.width() - countBits).any());
    Signal exactly = in.wire("debt_one_hot", oneHot(wide.low(countBits), groupWidth));
    List<Signal> paidOff = new ArrayList<>(List.of(exactly.bit(0)));
    for (int before = 1; before < groupWidth; before++) {
      paidOff.add(exactly.low(before + 1).and(paysAtLeast(0, before)).any());
    }
    return fromBits(paidOff).gate(plenty.not()).not();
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

  /** Keeps the group registers one step ahead: on the next group while one is being passed. */
  private void loadGroup(Inputs inputs, Signal inGroup) {
    Signal index = in.wire("group_to_load", inGroup.mux(wrapIncrement(group, groups), group));
    Signal isHot = in.wire("loaded_hot", groupOf(inputs.hot(), index));
    Signal referenced = in.wire("loaded_referenced", groupOf(inputs.referenced(), index));
    Signal live = in.wire("loaded_ahead", inGroup.mux(liveBits(cursor.word, index), ahead));
    hot.next(isHot.and(live));
    pays.next(isHot.and(referenced.not()).or(isHot.not().gate(inputs.coldPays())).and(live));
  }

  private void passGroup(Signal passed, Signal paid) {
    Signal rest = in.wire("group_rest", ahead.and(passed.not()));
    Signal nextGroup = in.wire("next_group", wrapIncrement(group, groups));
    Signal nextLive = in.wire("next_group_live", liveBits(cursor.word, nextGroup));
    Signal endsWord = in.wire("group_ends_word", nextGroup.eq(0).or(nextLive.bit(0).not()));
    debt.next(debt.sub(paid));
    in.when(rest.any(), () -> ahead.next(rest))
        .elseWhen(endsWord, this::leaveWord)
        .otherwise(
            () -> {
              group.next(nextGroup);
              ahead.next(nextLive);
            });
    in.when(done, () -> state.go(State.REST)).elseWhen(endsWord, () -> state.go(State.ENTER_WORD));
  }

  private void enterWord(Signal clearsWord, Signal demotesWord) {
    in.when(clearsWord.or(demotesWord), this::leaveWord)
        .otherwise(() -> state.go(State.PASS_GROUP));
    if (layout.entries() > Sizes.WORD) {
      in.when(demotesWord, () -> debt.next(debt.sub(Sizes.WORD)));
    }
  }

  private void leaveWord() {
    cursor.leave();
    group.next(0);
    ahead.next(layout.liveBits(cursor.nextWord).low(groupWidth));
  }

  private Signal isWholeWord() {
    return layout.width() == Sizes.WORD ? layout.liveBits(cursor.word).high(1) : FALSE;
  }

  private Signal debtExceedsWord() {
    return layout.entries() > Sizes.WORD ? debt.gt(Sizes.WORD) : FALSE;
  }

  private Signal liveBits(Signal word, Signal index) {
    return groupOf(layout.liveBits(word), index);
  }

  private Signal groupOf(Signal word, Signal index) {
    return groups == 1 ? word : select(index, split(word, groupWidth));
  }

  /** A mask of the group, as a mask of the word. */
  private Signal inPlace(Signal mask, Signal inGroup) {
    return concat(
        IntStream.range(0, groups)
            .mapToObj(i -> mask.gate(inGroup.and(group.eq(groups - 1 - i))))
            .toArray(Signal[]::new));
  }
}
