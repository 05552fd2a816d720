package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Sender;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Copying;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Fragment;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Extent;
import org.clockhand.rtl.unit.Storage;

/** Knows the packets under way, and decides where each fragment goes. */
final class ReassemblyTable extends Component {
  private enum State {
    IDLE,
    SEARCH,
    COMPARE,
    SCAN,
    DECIDE,
    OPEN,
    ADD,
    GATHER,
    NOTHING
  }

  final StreamOf<Fragment> in;
  final StreamOf<Copying> copyings;
  final StreamOf<Extent> extents;
  final Wire releases;
  final Wire released;
  final Signal reassembles;
  final Signal crowdsOut;

  private final FragmentBundles bundles;
  private final Geometry sizes;
  private final StateMachine<State> state;
  private final Signal isFragment;
  private final Reg row;
  private final Reg position;
  private final Reg isExpired;
  private final Reg count;
  private final Reg cursor;
  private final Reg isFetched;
  private final Reg address;
  private final Reg isKept;
  private final Reg isWhole;
  private final Reg inUse;
  private final Signal firstFree;
  private final Signal freeRow;
  private final Wire opens;
  private final Wire givesUp;
  private final Wire evicts;
  private final Wire adds;
  private final Wire reads;
  private final RowsByAge list;
  private final KnownFragments known;

  ReassemblyTable(FragmentBundles bundles) {
    super("reassembly_table");
    this.bundles = bundles;
    sizes = bundles.sizes().store();
    int most = bundles.sizes().shape().reassemblies();
    header(
        "Keeps track of up to %d packets that are under way in fragments. It gives each fragment a place in its packet's row of the RAM, and lists a packet's fragments in order once all are there. A payload that is no fragment gets a row too."
            .formatted(most),
        "about seven cycles, with two for each younger packet and one for each earlier fragment.",
        "a fragment stays until it is taken. Each row that it lists is released once it has been read.");
    in = StreamOf.input(this, bundles.fragments());
    copyings = StreamOf.output(this, bundles.copyings());
    extents = StreamOf.output(this, bundles.extents());
    int rowBits = extents.bundle().row().bits();
    releases = input("releases", 1).comment("A packet has been read.");
    released = input("released", rowBits).comment("Its row.");
    isFragment = in.field(Fragment::isFragment);

    section("Hold a packet");
    state = stateMachine("state", State.class, State.IDLE).comment("How far the fragment is.");
    int countBits = Sizes.addressBits(NodeShape.MOST_FRAGMENTS) + 1;
    row = reg("row", rowBits).comment("The row of the packet in hand.");
    position = reg("position", Sizes.addressBits(most + 1L)).comment("How many are younger.");
    isExpired = reg("is_expired", 1).comment("Its time has run out, and so has that of all older.");
    count = reg("count", countBits).comment("Its fragments so far.");
    cursor = reg("cursor", countBits).comment("The next of them to read.");
    isFetched = reg("is_fetched", 1).comment("One has been read.");
    address = reg("address", bundles.addressBits()).comment("The first free beat of its row.");
    isKept = reg("is_kept", 1).comment("The new fragment goes there.");
    isWhole = reg("is_whole", 1).comment("Then none is missing.");
    opens = wire("opens", 1).comment("A packet gets a row.");
    givesUp = wire("gives_up", 1).comment("The packet in hand loses its own.");
    evicts = wire("evicts", 1).comment("The oldest does.");
    adds = wire("adds", 1).comment("The fragment is recorded.");
    reads = wire("reads", 1).comment("An earlier one's record is fetched.");

    inUse = reg("in_use", bundles.rows(), 0).comment("A bit for each row that has a packet.");
    firstFree = wire("first_free", lowestSet(inUse.not()));
    freeRow = wire("free_row", encode(firstFree));
    Signal finishes = wire("finishes", allOf(adds, isWhole, isFragment));
    list =
        new RowsByAge(
            this,
            most,
            wire("joins_list", opens.and(isFragment)),
            freeRow,
            wire("leaves_list", anyOf(finishes, givesUp, evicts)),
            evicts.mux(constant(most - 1, position.width()), position));
    known =
        new KnownFragments(
            this,
            bundles,
            in,
            new KnownFragments.Commands(
                state.is(State.IDLE),
                reads,
                concat(row, cursor.low(countBits - 1)),
                state.is(State.SCAN).and(isFetched),
                adds,
                concat(row, count.low(countBits - 1)),
                concat(address, sizes.laneOf(in.field(Fragment::start)))));
    search();
    place();
    gather();

    section("Events to count");
    reassembles =
        output("reassembles", finishes.and(known.checksumIsRight)).comment("A packet is whole.");
    crowdsOut =
        output("crowds_out", evicts.andNot(isExpired)).comment("One that had time left gives way.");
  }

  private void search() {
    section("Look for the fragment's packet");
    Signal key = in.map(in.bundle().key()).packed();
    Signal time = in.field(Fragment::time);
    Ram packets =
        ram("packets", bundles.rows(), key.width() + time.width(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.FRAGMENTS)
            .comment("Each packet's key, under the time at which it expires.");
    Ram fillings =
        ram("fillings", bundles.rows(), count.width() + address.width(), ReadDuringWrite.UNDEFINED)
            .purpose(Storage.FRAGMENTS)
            .comment("How many fragments it has, over the first free beat of its row.");
    Signal listed = wire("listed", list.at(position));
    Signal isListed = wire("is_listed", position.lt(list.count));
    Reg isFound = reg("is_found", 1).comment("The packet in hand has the fragment's key.");
    Signal fetches = wire("fetches", allOf(state.is(State.SEARCH), isListed, isFound.not()));
    Signal packet = packets.read(fetches, listed);
    Signal filling = fillings.read(fetches, listed);
    packets.write(
        opens.and(isFragment), freeRow, concat(time.add(NodeShape.REASSEMBLY_MILLIS), key));
    Signal further = copyings.field(Copying::lastBeat).sub(copyings.field(Copying::firstBeat));
    fillings.write(
        adds, row, concat(count.add(1), address.add(further.resize(address.width())).add(1)));
    Signal hasKey = wire("has_key", packet.low(key.width()).eq(key));

    state.in(
        State.IDLE,
        () -> {
          position.next(0);
          isFound.next(false);
          isExpired.next(false);
          when(in.valid().and(isFragment), () -> state.go(State.SEARCH))
              .elseWhen(in.valid(), () -> state.go(State.OPEN));
        });
    state.in(
        State.SEARCH,
        () -> {
          cursor.next(0);
          isFetched.next(false);
          when(isExpired.or(isListed.not()), () -> state.go(State.OPEN))
              .elseWhen(isFound, () -> state.go(State.SCAN))
              .otherwise(
                  () -> {
                    row.next(listed);
                    state.go(State.COMPARE);
                  });
        });
    state.in(
        State.COMPARE,
        () -> {
          isFound.next(hasKey);
          isExpired.next(time.ge(packet.high(time.width())));
          count.next(filling.high(count.width()));
          address.next(filling.low(address.width()));
          position.next(position.add(hasKey.not().zeroExtend(position.width())));
          state.go(State.SEARCH);
        });
  }

  private void place() {
    section("Give the fragment a place");
    Signal isScanned = wire("is_scanned", cursor.eq(count));

    state.in(
        State.SCAN,
        () -> {
          cursor.next(cursor.add(1));
          isFetched.next(true);

          when(isScanned, () -> state.go(State.DECIDE));
        });
    Signal isTooMuch = known.misfits.or(count.eq(NodeShape.MOST_FRAGMENTS));
    givesUp.set(allOf(state.is(State.DECIDE), known.repeats.not(), isTooMuch));
    state.in(
        State.DECIDE,
        () -> {
          isKept.next(known.repeats.not());
          isWhole.next(known.completes.andNot(known.repeats));
          when(givesUp, () -> state.go(State.OPEN)).otherwise(() -> state.go(State.ADD));
        });
    Signal isCrowded = wire("is_crowded", isFragment.and(list.isFull()));
    evicts.set(state.is(State.OPEN).and(isCrowded));
    opens.set(allOf(state.is(State.OPEN), isCrowded.not(), inUse.all().not()));
    List<Signal> starts =
        IntStream.range(0, bundles.rows())
            .mapToObj(each -> constant((long) each * bundles.rowBeats(), address.width()))
            .toList();
    when(
        opens,
        () -> {
          row.next(freeRow);
          address.next(oneHotSelect(firstFree, starts));
          count.next(0);
          isKept.next(true);
          isWhole.next(isFragment.not());
          state.go(State.ADD);
        });

    Signal start = in.field(Fragment::start);
    Signal lastByte = start.add(in.field(Fragment::bytes).resize(start.width())).sub(1);
    copyings.valid().set(state.is(State.ADD));
    copyings.field(Copying::isKept).set(isKept);
    copyings.field(Copying::firstBeat).set(sizes.beatOf(start));
    copyings
        .field(Copying::lastBeat)
        .set(
            delay("last_beat", sizes.beatOf(lastByte))
                .comment("The fragment's last in its frame."));
    copyings.field(Copying::address).set(address);
    adds.set(copyings.fire().and(isKept));
    Signal isGood = wire("is_good", isWhole.and(known.checksumIsRight));
    when(
        copyings.fire(),
        () -> {
          cursor.next(0);
          isFetched.next(false);
          when(isGood, () -> state.go(State.GATHER)).otherwise(() -> state.go(State.NOTHING));
        });

    section("Keep track of the free rows");
    int rows = bundles.rows();
    Signal discards = wire("discards", givesUp.or(allOf(adds, isWhole, isGood.not())));
    inUse.next(
        inUse
            .or(firstFree.gate(opens))
            .andNot(oneHot(row, rows).gate(discards))
            .andNot(oneHot(list.oldest(), rows).gate(evicts))
            .andNot(oneHot(released, rows).gate(releases)));
  }

  private void gather() {
    section(
        "List a whole packet's fragments",
        "The records are read in a ring, so those that came in order take a cycle each.");
    Signal gathers = state.is(State.GATHER);
    Signal isNothing = state.is(State.NOTHING);
    Reg wanted = reg("wanted", known.first.width()).comment("Where the next fragment starts.");
    extents.valid().set(isNothing.or(allOf(gathers, isFetched, known.first.eq(wanted))));
    Signal moves = wire("moves", gathers.andNot(extents.stalled()));
    reads.set(moves.or(state.is(State.SCAN).and(cursor.ne(count))));
    when(
        moves,
        () -> {
          isFetched.next(true);
          cursor.next(cursor.add(1).gate(cursor.ne(count)));
        });
    when(gathers.not(), () -> wanted.next(0))
        .elseWhen(extents.fire(), () -> wanted.next(known.end));
    Signal ends = wire("ends", isNothing.or(known.isLast));
    extents.field(Extent::place).set(known.place.gate(gathers));
    extents.field(Extent::bytes).set(gathers.mux(known.bytes, constant(1, known.bytes.width())));
    extents.field(Extent::endsPacket).set(ends);
    extents.field(each -> each.purpose().sender()).set(Sender.UP);
    extents.field(each -> each.purpose().isNothing()).set(isNothing);
    extents.field(Extent::row).set(row);
    in.ready().set(extents.fire().and(ends));
    when(in.ready(), () -> state.go(State.IDLE));
  }
}
