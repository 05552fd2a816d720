package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * CAR's T1 and T2 with their reference bits. Entries only leave at the head and enter at the tail,
 * so one link each is enough.
 */
public final class ClockQueues extends Component {
  /** Sets a reference bit. Not together with {@link #move}. */
  public final Wire touch = input("touch", 1);

  public final Wire touchSlot;

  /** The queue under the hand; held from two cycles before a move. */
  public final Wire fromSecond = input("from_second", 1);

  /** Puts {@link #slot} at the tail of a queue, unreferenced. */
  public final Wire move = input("move", 1);

  public final Wire toSecond = input("to_second", 1);

  /**
   * The head of the queue under the hand once all slots are in use, and until then the next one.
   */
  public final Signal slot;

  /** Whether that head is referenced, a cycle after it was chosen. */
  public final Signal referenced;

  public final Signal full;
  public final Signal firstSize;

  public ClockQueues(int entries) {
    super("queues");
    comment("Two singly linked queues of slots, with a reference bit per slot.");
    int bits = addressBits(entries);
    touchSlot = input("touch_slot", bits);
    List<Reg> heads = List.of(reg("head1", bits), reg("head2", bits));
    List<Reg> tails = List.of(reg("tail1", bits), reg("tail2", bits));
    Reg size = reg("size1", addressBits(entries + 1L), 0);
    Reg filled = reg("filled", 1, 0);
    slot = output("slot", filled.mux(fromSecond.mux(heads.get(1), heads.get(0)), size.low(bits)));

    Ram links = ram("links", entries, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);
    Ram marks = ram("r_bits", entries, 1, ReadDuringWrite.NEW_DATA).purpose(Storage.POLICY);
    Signal next = links.read(TRUE, slot);
    referenced = output("referenced", marks.read(TRUE, slot));
    marks.write(touch.or(move), move.mux(slot, touchSlot), touch);

    // Whether the queue that gains the slot has no other entry.
    Signal takesFirst = wire("takes_first", filled.and(fromSecond.not()));
    Signal firstAlone = takesFirst.mux(size.eq(1), size.eq(0));
    Signal secondAlone = fromSecond.mux(size.eq(entries - 1), size.eq(entries));
    Signal alone = wire("alone", toSecond.mux(secondAlone, firstAlone));
    links.write(move.and(alone.not()), toSecond.mux(tails.get(1), tails.get(0)), slot);

    for (int queue = 0; queue < 2; queue++) {
      Reg head = heads.get(queue);
      Reg tail = tails.get(queue);
      when(move.and(filled).and(fromSecond.eq(queue)), () -> head.next(next));
      when(
          move.and(toSecond.eq(queue)),
          () -> {
            tail.next(slot);
            when(alone, () -> head.next(slot));
          });
    }
    when(
        move.and(takesFirst.eq(toSecond)), () -> size.next(toSecond.mux(size.sub(1), size.add(1))));
    when(move.and(size.eq(entries - 1)), () -> filled.next(true));
    full = output("full", filled);
    firstSize = output("first_size", size);
  }
}
