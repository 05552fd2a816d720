package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.model.spec.port.SwapPorts;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Compact CAR's swap unit: two lists, each with a hand, in one array that someone else holds. List
 * 2 grows up from position 0, and list 1 down from the top. An entry leaves by changing places with
 * the one at its list's edge.
 */
public final class SwapLists extends PartComponent {
  final Signal firstSize;
  final Signal secondSize;
  final Signal firstHand;
  final Signal secondHand;

  /** A list's hand counts from its outer end. */
  private record Extent(Reg size, Reg hand) {}

  private final int capacity;
  private final Extent first;
  private final Extent second;

  public SwapLists(int capacity) {
    super(
        "swap",
        SwapPorts.of(capacity),
        "Two lists in one array; an entry leaves by changing places with its list's edge.");
    this.capacity = capacity;
    int bits = addressBits(capacity);
    int sizeBits = addressBits(capacity + 1L);
    first = new Extent(reg("size1", sizeBits, 0), reg("hand1", bits, 0));
    second = new Extent(reg("size2", sizeBits, 0), reg("hand2", bits, 0));
    firstSize = output("first_size", first.size);
    secondSize = output("second_size", second.size);
    firstHand = output("first_hand", fromTop(first.hand));
    secondHand = output("second_hand", second.hand);

    Signal fromSecond = requests.field("from_second");
    Signal toSecond = requests.field("to_second");
    Signal underHand = wire("under_hand", Streams.carries(requests, SwapOp.UNDER_HAND));
    Signal takes = wire("takes", underHand.or(Streams.carries(requests, SwapOp.AT_POSITION)));
    Signal size1 = first.size.low(bits);
    Signal size2 = second.size.low(bits);
    Signal edge = wire("old_edge", fromSecond.mux(size2.sub(1), fromTop(size1.sub(1))));
    Signal newEdge = wire("new_edge", toSecond.mux(size2, fromTop(size1)));
    Signal hole =
        wire(
            "hole",
            underHand.mux(fromSecond.mux(secondHand, firstHand), requests.field("position")));
    requests.ready().set(responses.ready());
    responses.valid().set(requests.valid());
    responses.field("position").set(takes.mux(edge, newEdge));
    responses.field("moves").set(takes.and(hole.ne(edge)));
    responses.field("move_to").set(hole);

    Signal shrinks = wire("shrinks", requests.fire().and(takes));
    Signal grows = wire("grows", requests.fire().and(requests.field("appends")));
    resize("1", first, shrinks.andNot(fromSecond), grows.andNot(toSecond), underHand);
    resize("2", second, shrinks.and(fromSecond), grows.and(toSecond), underHand);
    when(takes(SwapOp.POINT_HAND), () -> second.hand.next(requests.field("position")));

    Signal total = first.size.zeroExtend(sizeBits + 1).add(second.size.zeroExtend(sizeBits + 1));
    assertThat("lists_fit_the_array", total.le(capacity));
    assertThat("hands_are_in_their_lists", handsAreInside());
  }

  private Signal fromTop(Signal offset) {
    return capacity == 1 << offset.width()
        ? offset.not()
        : constant(capacity - 1, offset.width()).sub(offset);
  }

  /** A hand passes the entry that fills its hole, and wraps if it is then outside the list. */
  private void resize(String number, Extent list, Signal loses, Signal gains, Signal passes) {
    Signal shrinks = wire("shrinks" + number, loses);
    Signal rest = wire("rest" + number, list.size.sub(list.hand.zeroExtend(list.size.width())));
    Signal stays = passes.mux(rest.zeroExtend(rest.width() + 1).gt(2), rest.gt(1));
    when(shrinks, () -> list.hand.next(passes.mux(list.hand.add(1), list.hand).gate(stays)));
    when(shrinks.ne(gains), () -> list.size.next(gains.mux(list.size.add(1), list.size.sub(1))));
  }

  Signal handsAreInside() {
    return isInside(first).and(isInside(second));
  }

  private static Signal isInside(Extent list) {
    return list.hand.none().or(list.hand.zeroExtend(list.size.width()).lt(list.size));
  }

  /** For proofs: a bit for each position in use. */
  Signal inUse() {
    return ones(capacity).shiftLeft(second.size).and(ones(capacity).shiftRight(first.size)).not();
  }
}
