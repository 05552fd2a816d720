package org.clockhand.rtl.ndn.reply;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Candidate;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;
import org.clockhand.rtl.ndn.link.Bundles.Range;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.ndn.link.RangeReader;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.link.TlvTypes;

/** Fetches what a reply needs of its Interest, ahead of the Data. */
final class InterestReader extends Component {
  private enum State {
    IDLE,
    LP_HEADER,
    TOKEN,
    FRAGMENT_HEADER,
    NAME
  }

  final StreamOf<Candidate> candidates;
  final Tap tap;
  final StreamOf<Packed> out;

  private final Geometry sizes;
  private final StateMachine<State> state;
  private final StreamOf<Piece> read;
  private final StreamOf<Piece> runs;

  InterestReader(Bundles bundles) {
    super("interest_reader");
    sizes = bundles.sizes();
    header(
        "Gives up to two series of beats for each candidate. If the Interest has a PitToken, the first is all of the reply that comes before the Data. The other is the Interest's name, in the lanes in which the Data's lies.",
        "a cycle for each beat of the token and the name, and one more; three with a PitToken.",
        "a beat that is withdrawn is not missed.");
    candidates = StreamOf.input(this, bundles.candidates());
    tap = Tap.ofReader(this, sizes);
    out = StreamOf.output(this, bundles.packed("out", bundles.piece()));

    section("Pack the bytes");
    Packer packer = instance("packer", new Packer("interest", bundles, bundles.piece().withLead()));
    runs = packer.in;
    packer.out.to(out);

    RangeReader reader = new RangeReader(this, bundles, tap, sizes.isWide() ? TRUE : out.ready());
    read = reader.pieces;

    section("Go from part to part");
    state = stateMachine("state", State.class, State.IDLE).comment("Which part comes next.");
    Signal tokenBytes = candidates.field(Candidate::tokenBytes);
    Signal tokenIsNext = wire("token_is_next", state.is(State.IDLE).and(tokenBytes.any()));
    reader
        .ranges
        .valid()
        .set(
            state
                .is(State.IDLE)
                .and(candidates.valid())
                .or(state.is(State.FRAGMENT_HEADER).and(runs.ready())));
    reader
        .ranges
        .field(Range::place)
        .set(
            tokenIsNext.mux(
                candidates.field(Candidate::tokenPlace), candidates.field(Candidate::namePlace)));
    reader
        .ranges
        .field(Range::bytes)
        .set(
            tokenIsNext.mux(
                tokenBytes.zeroExtend(sizes.offsetBits()), candidates.field(Candidate::nameBytes)));
    Signal readAll = wire("read_all", read.fire().and(read.field(Piece::last)));
    state.in(
        State.IDLE,
        () ->
            when(
                candidates.valid(),
                () ->
                    when(tokenIsNext, () -> state.go(State.LP_HEADER))
                        .otherwise(() -> state.go(State.NAME))));
    state.in(State.LP_HEADER, () -> when(runs.ready(), () -> state.go(State.TOKEN)));
    state.in(State.TOKEN, () -> when(readAll, () -> state.go(State.FRAGMENT_HEADER)));
    state.in(State.FRAGMENT_HEADER, () -> when(runs.ready(), () -> state.go(State.NAME)));
    state.in(State.NAME, () -> when(readAll, () -> state.go(State.IDLE)));
    candidates.ready().set(state.is(State.NAME).and(readAll));
    compose(tokenBytes);
  }

  private void compose(Signal tokenBytes) {
    section("Compose the runs");
    Signal dataBytes = candidates.field(Candidate::bytes).zeroExtend(Short.SIZE);
    Signal isLong = wire("data_is_long", dataBytes.ge(TlvTypes.LONG_NUMBER));
    Signal withoutHeaders =
        wire("token_and_data", dataBytes.add(tokenBytes.zeroExtend(Short.SIZE)));
    Signal lpBytes =
        delay("lp_bytes", isLong.mux(withoutHeaders.add(6), withoutHeaders.add(4)))
            .comment("The length of the LpPacket's value.");
    Signal nameLane =
        delay(
                "name_lane",
                sizes
                    .laneOf(candidates.field(Candidate::nameOffset))
                    .add(candidates.field(Candidate::lane)))
            .comment("Where the Data's name starts.");
    Signal tokenHeader = concat(tokenBytes.zeroExtend(Byte.SIZE), octet(TlvTypes.PIT_TOKEN));
    Signal inName = state.is(State.NAME);
    Signal copies = wire("copies", inName.or(state.is(State.TOKEN)));
    read.ready().set(runs.ready().and(copies));
    runs.valid().set(read.valid());
    runs.field(Piece::data).set(read.field(Piece::data));
    runs.field(Piece::from).set(read.field(Piece::from).gate(copies));
    runs.field(Piece::through).set(read.field(Piece::through));
    runs.field(Piece::last)
        .set(inName.and(read.field(Piece::last)).or(state.is(State.FRAGMENT_HEADER)));
    runs.field(Piece::lead).set(nameLane.gate(inName));
    state.in(State.LP_HEADER, () -> emitHeader(TlvTypes.LP_PACKET, lpBytes, List.of(tokenHeader)));
    state.in(State.FRAGMENT_HEADER, () -> emitHeader(TlvTypes.FRAGMENT, dataBytes, List.of()));
  }

  /** A run of a type, a length in its shortest form, and these bytes. */
  private void emitHeader(int type, Signal length, List<Signal> after) {
    runs.valid().set(true);
    when(
            length.ge(TlvTypes.LONG_NUMBER),
            () ->
                emit(
                    List.of(
                        octet(type),
                        octet(TlvTypes.LONG_NUMBER),
                        length.high(Byte.SIZE),
                        length.low(Byte.SIZE)),
                    after))
        .otherwise(() -> emit(List.of(octet(type), length.low(Byte.SIZE)), after));
  }

  private void emit(List<Signal> first, List<Signal> after) {
    List<Signal> parts = new ArrayList<>(first);
    parts.addAll(after);
    Signal bytes = fromBits(parts);
    // The other lanes do not count, and cost no multiplexer if they stay as they are.
    runs.field(Piece::data)
        .set(concat(read.field(Piece::data).high(sizes.dataBits() - bytes.width()), bytes));
    runs.field(Piece::through).set(bytes.width() / Byte.SIZE - 1);
  }

  private static Signal octet(int value) {
    return constant(value, Byte.SIZE);
  }
}
