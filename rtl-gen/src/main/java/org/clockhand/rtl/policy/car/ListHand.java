package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.ListOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Bits;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.unit.WordLayout;

/**
 * Compact CAR's reference bits, by position, and the rotation of T2's hand over them. A request
 * reads its word in one cycle, and writes or answers in the next, while another may be taken.
 */
public final class ListHand extends PartComponent {
  /** The request that has read its word. */
  final Reg staged = reg("staged", 1, 0);

  final Reg op = reg("op", 2);
  final Reg at;
  final Reg last;

  /** A sweep has found the stops of its word. It takes two cycles for each word. */
  final Reg judging = reg("judging", 1, 0);

  final Ram words;

  public ListHand(EngineSpec spec) {
    super(
        "hand",
        HandPorts.ofLists(spec),
        "Reference bits by position, and a hand that clears a word of them at a time.");
    int entries = spec.entries();
    WordLayout layout = new WordLayout(entries);
    int width = layout.width();
    at = reg("at", addressBits(entries));
    last = reg("last", at.width());
    words = ram("words", layout.words(), width, ReadDuringWrite.NEW_DATA).purpose(Storage.POLICY);
    Signal word = wire("word", layout.wordOf(at));
    Signal bits = words.data();

    Signal inLastWord = wire("in_last_word", word.eq(layout.wordOf(last)));
    Signal outside = Bits.from(layout.offsetOf(last), width).shiftLeft(1).gate(inLastWord);
    Signal reach = wire("reach", Bits.from(layout.offsetOf(at), width).andNot(outside));
    Signal ahead = delay("ahead", reach);
    Reg stops = reg("stops", width);
    Reg found = reg("found", 1);
    Signal movesOn = wire("moves_on", judging.andNot(found));
    Signal passable =
        spec.policy().maxMoves().isPresent()
            ? bits.andNot(limitBit(layout, inLastWord, movesOn))
            : bits;
    Signal stopsAhead = wire("stops_ahead", reach.andNot(passable));
    when(
        holds(ListOp.SWEEP),
        () -> {
          stops.next(stopsAhead);
          found.next(stopsAhead.any());
        });
    Signal nextWord = delay("next_word", word.add(1).gate(inLastWord.not()));
    judging.next(holds(ListOp.SWEEP).andNot(movesOn).andNot(responses.fire()));

    requests.ready().set(staged.implies(holds(ListOp.USE).or(responses.fire())));
    responses.valid().set(anyOf(holds(ListOp.TEST), holds(ListOp.CLEAR), judging.and(found)));
    responses.field("referenced").set(bits.bit(layout.offsetOf(at)));
    responses.field("position").set(layout.entryAt(word, Bits.firstIndex("stop", stops)));

    Signal wordStart = layout.entryAt(nextWord, zeros(addressBits(width)));
    Signal address = wire("read_at", movesOn.mux(wordStart, requests.field("position")));
    Signal reads = wire("reads", requests.ready().or(movesOn));
    words.read(reads, layout.wordOf(address));
    when(reads, () -> at.next(address));
    when(
        requests.ready(),
        () -> {
          staged.next(requests.valid());
          op.next(requests.field("op"));
          last.next(requests.field("last"));
        });

    Signal marks = wire("marks", holds(ListOp.USE).or(holds(ListOp.CLEAR)));
    Signal bit = wire("at_bit", layout.bitOf(at));
    Signal cleared = wire("cleared", judging.mux(ahead.and(Bits.throughFirst("stop", stops)), bit));
    words.write(marks.or(judging), word, bits.andNot(cleared).or(bit.gate(holds(ListOp.USE))));
  }

  /** The bit of the entry at which a sweep reaches its limit, if that is in this word. */
  private Signal limitBit(WordLayout layout, Signal inLastWord, Signal movesOn) {
    Signal limit = requests.field("limit");
    Signal start = layout.offsetOf(requests.field("position"));
    int bits = Math.max(limit.width(), start.width()) + 1;
    // It counts from the first entry of the word.
    Reg goal = reg("goal", bits);
    Signal lastOffset = inLastWord.mux(layout.offsetOf(last), ones(start.width()));
    when(movesOn, () -> goal.next(goal.sub(lastOffset.zeroExtend(bits)).sub(1)));
    when(requests.ready(), () -> goal.next(start.zeroExtend(bits).add(limit.zeroExtend(bits))));
    return oneHot(goal, layout.width());
  }

  Signal holds(ListOp wanted) {
    return staged.and(op.eq(wanted.ordinal()));
  }
}
