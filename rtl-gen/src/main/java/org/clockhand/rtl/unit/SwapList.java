package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * Two of Compact CAR's lists, each with a hand, in one array: list 2 grows up from address 0 and
 * list 1 down from the top. Items are numbers below the capacity, handed out here.
 *
 * <p>An operation removes an item, appends one, or moves one, in three cycles: {@link #pick} sees
 * the item and reads the edge, {@link #commit} fills the hole with it, and the next cycle writes
 * the new edge. {@link #remove}, {@link #fromSecond} and {@link #atLocated} are held from the cycle
 * before the pick through the commit. A pick without a commit changes nothing.
 */
public final class SwapList extends Component {
  public final Wire pick = input("pick", 1);
  public final Wire commit = input("commit", 1);

  /** Without it the operation takes an unused item. */
  public final Wire remove = input("remove", 1);

  public final Wire fromSecond = input("from_second", 1);

  /** Removes the located item, and not the one under the hand, which then moves on. */
  public final Wire atLocated = input("at_located", 1);

  /** Read at the commit. Without it the item becomes unused, which only a full array allows. */
  public final Wire append = input("append", 1);

  public final Wire toSecond = input("to_second", 1);

  /** Finds an item; the answer stands from the next cycle until the next search. */
  public final Wire locate = input("locate", 1);

  public final Wire locateItem;
  public final Signal locatedAddress;

  /** Always clear unless the lists were built to tell. */
  public final Signal locatedInSecond;

  /** Puts list 2's hand at a position, which is also its address. */
  public final Wire moveHand = input("move_hand", 1);

  public final Wire moveHandTo;

  /** The item of the operation: at the pick, and from the commit on. */
  public final Signal item;

  public final Signal pickedItem;
  public final Signal firstSize;
  public final Signal secondSize;

  /** The addresses of the hand and the edge of the list to remove from. */
  public final Signal handAddress;

  public final Signal edgeAddress;

  /** The same a cycle later, which is early enough for the pick and the commit. */
  public final Signal hole;

  public final Signal oldEdge;

  /** The address that the cycle after the commit appends at. */
  public final Signal newEdge;

  private final int capacity;
  private final int bits;

  /** Lists of ghosts tell which of the two a located item is in, at one more bit per item. */
  public SwapList(int capacity, boolean ofGhosts) {
    super(ofGhosts ? "ghost_lists" : "slot_lists");
    comment("Two lists in one array; a removal fills its hole from the edge.");
    this.capacity = capacity;
    bits = addressBits(capacity);
    int sizeBits = addressBits(capacity + 1L);
    locateItem = input("locate_item", bits);
    moveHandTo = input("move_hand_to", bits);

    List<Reg> sizes = List.of(reg("size1", sizeBits, 0), reg("size2", sizeBits, 0));
    List<Reg> hands = List.of(reg("hand1", bits, 0), reg("hand2", bits, 0));
    Signal size = wire("from_size", fromSecond.mux(sizes.get(1), sizes.get(0)));
    Signal hand = wire("from_hand", fromSecond.mux(hands.get(1), hands.get(0)));
    handAddress = output("hand_address", address(fromSecond, hand));
    edgeAddress = output("edge_address", address(fromSecond, size.low(bits).sub(1)));

    // The next operation reads under its hand while this one writes its new edge.
    Ram order = ram("order", capacity, bits, ReadDuringWrite.NEW_DATA);
    Ram places = ram("places", capacity, bits + (ofGhosts ? 1 : 0), ReadDuringWrite.UNDEFINED);
    order.purpose(ofGhosts ? Storage.GHOSTS : Storage.ORDER);
    places.purpose(ofGhosts ? Storage.GHOSTS : Storage.ORDER);
    Signal read = order.read(TRUE, pick.mux(edgeAddress, handAddress));
    Signal place = places.read(locate, locateItem);
    locatedAddress = output("located_address", place.low(bits));
    locatedInSecond = output("located_in_second", ofGhosts ? place.high(1) : FALSE);

    Reg unusedItem = reg("spare_item", bits, 0);
    Reg picked = reg("picked", bits);
    Reg holeAt = reg("hole_at", bits);
    Reg edgeAt = reg("edge_at", bits);
    Reg handAfter = reg("hand_after", bits);
    item = output("item", remove.mux(atLocated.mux(locateItem, read), unusedItem));
    when(pick, () -> picked.next(item));
    holeAt.next(atLocated.mux(place.low(bits), handAddress));
    edgeAt.next(edgeAddress);
    handAfter.next(handAfterRemoval(hand, size));

    Reg appending = reg("appending", 1, 0);
    Reg appendSecond = reg("append_second", 1);
    Reg appendAt = reg("append_at", bits);
    Signal sameList = wire("same_list", remove.and(fromSecond.eq(toSecond)));
    Signal toSize = toSecond.mux(sizes.get(1), sizes.get(0)).low(bits);
    appending.next(commit.and(append));
    appendSecond.next(toSecond);
    appendAt.next(sameList.mux(edgeAt, address(toSecond, toSize)));

    Signal write = wire("write", appending.or(commit.and(remove)));
    Signal writeAt = wire("write_at", appending.mux(appendAt, holeAt));
    Signal writeItem = wire("write_item", appending.mux(picked, read));
    order.write(write, writeAt, writeItem);
    places.write(
        write,
        writeItem,
        ofGhosts ? concat(appending.mux(appendSecond, fromSecond), writeAt) : writeAt);

    when(moveHand, () -> hands.get(1).next(moveHandTo));
    for (int list = 0; list < 2; list++) {
      resize(list, sizes.get(list), hands.get(list), handAfter);
    }
    when(commit.and(append).and(remove.not()), () -> unusedItem.next(unusedItem.add(1)));
    when(commit.and(remove).and(append.not()), () -> unusedItem.next(picked));

    Signal total = sizes.get(0).zeroExtend(sizeBits + 1).add(sizes.get(1).zeroExtend(sizeBits + 1));
    assertThat("lists_fit_the_array", total.le(capacity));
    assertThat(
        "hand_is_on_an_item", commit.and(remove).implies(hand.zeroExtend(sizeBits).lt(size)));

    pickedItem = output("picked_item", picked);
    firstSize = output("first_size", sizes.get(0));
    secondSize = output("second_size", sizes.get(1));
    hole = output("hole", holeAt);
    oldEdge = output("old_edge", edgeAt);
    newEdge = output("new_edge", appendAt);
  }

  private Signal address(Signal second, Signal position) {
    boolean mirrorsByInverting = capacity == 1 << bits;
    return second.mux(
        position, mirrorsByInverting ? position.not() : constant(capacity - 1, bits).sub(position));
  }

  /** The hand passes the item that fills its hole, and wraps if it is then outside the list. */
  private Signal handAfterRemoval(Signal hand, Signal size) {
    int wide = size.width() + 1;
    Signal moved = wire("hand_moved", hand.zeroExtend(wide).add(atLocated.not().zeroExtend(wide)));
    return moved.low(bits).gate(moved.add(1).lt(size.zeroExtend(wide)));
  }

  private void resize(int list, Reg size, Reg hand, Signal handAfter) {
    Signal shrinks = wire("shrinks" + (list + 1), commit.and(remove).and(fromSecond.eq(list)));
    Signal grows = wire("grows" + (list + 1), commit.and(append).and(toSecond.eq(list)));
    when(shrinks, () -> hand.next(handAfter));
    when(shrinks.ne(grows), () -> size.next(grows.mux(size.add(1), size.sub(1))));
  }
}
