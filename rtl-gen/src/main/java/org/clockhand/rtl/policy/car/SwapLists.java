package org.clockhand.rtl.policy.car;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.ones;

import org.clockhand.model.spec.port.SwapPorts;
import org.clockhand.model.spec.port.SwapPorts.SwapAnswer;
import org.clockhand.model.spec.port.SwapPorts.SwapOp;
import org.clockhand.model.spec.port.SwapPorts.SwapRequest;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Compact CAR's swap unit. */
public final class SwapLists extends PartComponent<SwapRequest, SwapAnswer> {
  final Signal firstSize;
  final Signal secondSize;
  final Signal firstHand;
  final Signal secondHand;
  final Signal secondEdge;

  private record Extent(Reg size, Reg edge, Reg hand) {}

  private final int capacity;
  private final Extent first;
  private final Extent second;

  public SwapLists(int capacity) {
    super("swap", SwapPorts.of(capacity));
    header(
        "Two lists, each with a hand, in one array that the owner holds. List 2 grows up from position 0, and list 1 down from the top. A list's edge is its inner end, and an entry leaves by changing places with the one there.",
        "a request is answered, and taken, in one cycle.",
        "nothing is taken from an empty list, and the lists together never outgrow the array.");
    this.capacity = capacity;
    int bits = addressBits(capacity);
    int sizeBits = addressBits(capacity + 1L);
    first = extent(1);
    second = extent(2);
    section(
        "The answer",
        "The entry that is taken goes to the edge, and the edge's entry fills the hole. An entry that is only appended enters just past an edge.");
    section(
        "Sizes and hands",
        "Edges and hands count from their list's outer end. The handshake comes late in the cycle, so it only enables the registers.");
    firstSize = status("first_size", first.size);
    secondSize = status("second_size", second.size);
    firstHand = status("first_hand", fromTop(first.hand));
    secondHand = status("second_hand", second.hand);
    secondEdge = status("second_edge", second.edge);

    section("The answer");

    Signal fromSecond = requests.field(SwapRequest::fromSecond);
    Signal toSecond = requests.field(SwapRequest::toSecond);
    Signal underHand = wire("under_hand", requests.field(SwapRequest::op).is(SwapOp.UNDER_HAND));
    Signal atPosition = wire("at_position", requests.field(SwapRequest::op).is(SwapOp.AT_POSITION));
    Signal takes = wire("takes", underHand.or(atPosition));
    Signal edge = wire("old_edge", fromSecond.mux(second.edge, fromTop(first.edge)));
    Signal newEdge =
        wire("new_edge", toSecond.mux(second.size.low(bits), fromTop(first.size.low(bits))));
    Signal hole =
        wire(
            "hole",
            atPosition.mux(
                requests.field(SwapRequest::position), fromSecond.mux(secondHand, firstHand)));
    requests.ready().set(responses.ready());
    responses.valid().set(requests.valid());
    responses.field(SwapAnswer::position).set(takes.mux(edge, newEdge));
    responses.field(SwapAnswer::moves).set(takes.and(hole.ne(edge)));
    responses.field(SwapAnswer::moveTo).set(hole);

    section("Sizes and hands");
    Signal grows = requests.field(SwapRequest::appends);
    when(
        requests.fire(),
        () -> {
          resize("1", first, takes.andNot(fromSecond), grows.andNot(toSecond), underHand);
          resize("2", second, takes.and(fromSecond), grows.and(toSecond), underHand);
        });
    when(
        takes(SwapRequest::op, SwapOp.POINT_HAND),
        () -> second.hand.next(requests.field(SwapRequest::hand)));

    Signal total = first.size.zeroExtend(sizeBits + 1).add(second.size.zeroExtend(sizeBits + 1));
    assertThat("lists_fit_the_array", total.le(capacity));
    assertThat("hands_are_in_their_lists", handsAreInside());
  }

  private Extent extent(int number) {
    int bits = addressBits(capacity);
    return new Extent(
        reg("size" + number, addressBits(capacity + 1L), 0)
            .comment("The length of list " + number + "."),
        reg("edge" + number, ones(bits))
            .comment("That less one, so that no answer waits for an adder."),
        reg("hand" + number, bits, 0).comment("The entry under list " + number + "'s hand."));
  }

  private Signal fromTop(Signal offset) {
    return capacity == 1 << offset.width()
        ? offset.not()
        : constant(capacity - 1, offset.width()).sub(offset);
  }

  private void resize(String number, Extent list, Signal loses, Signal grows, Signal passes) {
    Signal shrinks = wire("shrinks" + number, loses);
    Signal gains = wire("grows" + number, grows);
    Signal next = wire("next_hand" + number, list.hand.add(1));
    Signal wraps =
        wire("wraps" + number, list.hand.eq(list.edge).or(passes.and(next.eq(list.edge))));
    note("A hand passes the entry that fills its hole, and wraps if it is then outside the list.");
    when(shrinks, () -> list.hand.next(passes.mux(next, list.hand).gate(wraps.not())));
    when(
        shrinks.ne(gains),
        () -> {
          list.size.next(gains.mux(list.size.add(1), list.edge.zeroExtend(list.size.width())));
          list.edge.next(gains.mux(list.size.low(list.edge.width()), list.edge.sub(1)));
        });
  }

  /** Whether a position in use is in list 2. */
  Signal isInSecond(Signal position) {
    return position.zeroExtend(secondSize.width()).lt(secondSize);
  }

  /** For proofs. */
  Signal edgesFollowTheSizes() {
    return followsItsSize(first).and(followsItsSize(second));
  }

  private static Signal followsItsSize(Extent list) {
    return list.edge.eq(list.size.sub(1).low(list.edge.width()));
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
