package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clockhand.rtl.core.Answer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * For proofs: where each key is in every step of an answer. A holder is an id or, after the last of
 * those, the writer's hand. So a lemma about keys and cells need only survive one step.
 */
final class Holders {
  /** A bit for each holder that has a key with a cell. */
  final Reg occupied;

  /** The same, less a ghost from the answer that drops it on: its key may be the newcomer's. */
  final Reg named;

  final int hand;

  private final KeyIndex index;
  private final IndexWriter writer;

  /** This step takes a key from its id, puts one at an id, or gets rid of the one in hand. */
  private final Signal lifts;

  private final Signal lands;
  private final Signal releases;

  Holders(Component in, KeyIndex index) {
    this.index = index;
    writer = index.writer;
    hand = index.keys.depth();
    Answer answer = Answer.on(index.orders);
    Signal taken = index.orders.fire();
    Signal liftsLater = writer.settlesVictim.mux(writer.held.ghostDrops(), writer.picks);
    lifts = writer.underWay.mux(liftsLater, taken.and(answer.evicts().or(answer.moves())));
    lands = writer.underWay.mux(writer.puts, taken.and(answer.admits()));
    releases = writer.underWay.and(writer.writes);

    occupied = in.reg("occupied", hand + 1, 0);
    named = in.reg("named", hand + 1, 0);
    Signal dropped =
        index.ids.ofGhost(answer.ghostMoves().mux(answer.ghostMoveTo(), answer.ghostPosition()));
    occupied.next(afterStep(occupied));
    named.next(
        afterStep(named).andNot(oneHot(dropped, hand + 1).gate(taken.and(answer.ghostDrops()))));
  }

  private Signal afterStep(Signal holders) {
    Signal ids = holders.low(hand);
    Signal inHand = holders.high(1);
    Signal lifted = oneHot(writer.pickedId, hand).gate(lifts);
    Signal landed = oneHot(writer.putId, hand).gate(lands.and(writer.underWay.implies(inHand)));
    return concat(
        lifts.mux(ids.and(lifted).any(), inHand.andNot(releases)), ids.andNot(lifted).or(landed));
  }

  /**
   * No later step loses a key or makes one up, and between answers just the live ids hold keys. The
   * first step is the contract's business.
   */
  Signal stepsAreSound(Signal live) {
    Signal ids = occupied.low(hand);
    Signal inHand = occupied.high(1);
    Signal makesWay = lifts.and(writer.pickedId.eq(writer.putId));
    Signal atRest = concat(FALSE, live);
    Signal isSound =
        allOf(
            releases.implies(inHand),
            writer.picks.and(inHand).implies(releases),
            lands.implies(writer.putId.lt(hand).and(ids.bit(writer.putId).implies(makesWay))),
            lifts.implies(ids.bit(writer.pickedId).andNot(isRecording(writer.pickedId))),
            named.andNot(occupied).none());
    return writer.underWay.mux(isSound, occupied.eq(atRest).and(named.eq(atRest)));
  }

  Signal keyOf(int holder) {
    return valueOf(holder, index.keys, writer.recorded.key());
  }

  /** The number of the cell that a holder says it is in. */
  Signal cellOf(int holder) {
    return valueOf(holder, writer.cells, writer.recorded.cell());
  }

  private Signal valueOf(int holder, Ram ram, Signal pending) {
    return holder == hand
        ? ram.data()
        : isRecording(constant(holder, ram.addressBits())).mux(pending, ram.word(holder));
  }

  private Signal isRecording(Signal id) {
    return writer.recorded.writes().and(writer.recorded.id().eq(id));
  }

  /** A bit for each holder that passes a test. */
  Signal where(IntFunction<Signal> test) {
    return fromBits(IntStream.rangeClosed(0, hand).mapToObj(test).toList());
  }
}
