package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Candidate;
import org.clockhand.rtl.ndn.link.Bundles.Fetched;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;
import org.clockhand.rtl.ndn.link.Bundles.ReadVerdict;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.LinkTypes;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.ndn.link.RangeReader;
import org.clockhand.rtl.ndn.link.Span;
import org.clockhand.rtl.ndn.link.Tap;

/** Makes a reply of each candidate, and finds out meanwhile whether it may be sent. */
final class Replier extends Component {
  private enum State {
    IDLE,
    LP_HEADER,
    TOKEN,
    FRAGMENT_HEADER,
    DATA,
    FINISH
  }

  /** From this length on, a length takes three bytes, of which this is the first. */
  private static final int LONG_LENGTH = 253;

  final StreamOf<Candidate> candidates;
  final StreamOf<Fetched> fetched;
  final Tap tap;
  final StreamOf<Beat> replies;
  final StreamOf<ReadVerdict> verdicts;

  private final Geometry sizes;
  private final StateMachine<State> state;

  /** The runs of bytes that make up the reply. */
  private final StreamOf<Piece> runs;

  private final Wire finishes;

  Replier(Bundles bundles) {
    super("replier");
    sizes = bundles.sizes();
    header(
        "Makes a reply of each candidate: its Data, in an LpPacket if the Interest had a PitToken. The reply is sent only if the names are equal and all of the Data could be read.",
        "a cycle for each beat of the Data, and about six more; four more with a PitToken.",
        "there is always room for a verdict. Both names have the same length.");
    candidates = StreamOf.input(this, bundles.candidates());
    fetched = StreamOf.input(this, bundles.fetched());
    tap = Tap.ofReader(this, sizes);
    replies = StreamOf.output(this, bundles.beats("reply", "A beat of a reply is offered"));
    verdicts = StreamOf.output(this, bundles.verdicts());

    section("Begin a candidate");
    state =
        stateMachine("state", State.class, State.IDLE)
            .comment("Which part of the reply comes next.");
    runs = StreamOf.wires(this, "run", bundles.piece());
    finishes = wire("finishes", 1);
    Signal begins = wire("begins", state.is(State.IDLE).and(candidates.valid()));
    Signal hasToken = wire("has_token", candidates.field(Candidate::tokenBytes).any());
    Signal tokenIsNext = wire("token_is_next", state.is(State.IDLE).and(hasToken));
    Signal inToken = state.is(State.TOKEN);
    var range =
        new RangeReader.Range(
            wire(
                "range_place",
                tokenIsNext.mux(
                    candidates.field(Candidate::tokenPlace),
                    candidates.field(Candidate::namePlace))),
            wire(
                "range_bytes",
                tokenIsNext.mux(
                    candidates.field(Candidate::tokenBytes).zeroExtend(sizes.offsetBits()),
                    candidates.field(Candidate::nameBytes))));
    Signal reads =
        wire("reads_range", begins.or(state.is(State.FRAGMENT_HEADER).and(runs.ready())));
    Signal hungry = wire("hungry", state.is(State.DATA).implies(fetched.valid()));
    StreamOf<Piece> pieces = new RangeReader(this, bundles, tap, range, reads, hungry).pieces;

    section("Follow the Data");
    Span data =
        new Span(
            this,
            "data",
            sizes,
            begins,
            candidates.field(Candidate::lane),
            candidates.field(Candidate::bytes),
            fetched.fire());
    Reg failed = reg("failed", 1).comment("The memory failed on one of its beats.");
    failed.next(failed.or(fetched.fire().and(fetched.field(Fetched::failed))).andNot(begins));
    int offsetBits = Geometry.SHORT_BITS + 1;
    Signal nameOffset =
        wire(
            "name_offset",
            candidates
                .field(Candidate::nameOffset)
                .zeroExtend(offsetBits)
                .add(candidates.field(Candidate::lane).zeroExtend(offsetBits)));
    Signal takesData = wire("takes_data", state.is(State.DATA).and(runs.ready()));

    NameCheck check =
        new NameCheck(
            this,
            bundles,
            begins,
            nameOffset,
            fetched.field(Fetched::data),
            takesData.and(fetched.valid()));
    check.name.valid().set(pieces.valid().andNot(inToken.or(state.is(State.LP_HEADER))));
    check.name.copy(pieces);
    pieces
        .ready()
        .set(inToken.mux(runs.ready(), check.name.ready().andNot(state.is(State.LP_HEADER))));
    fetched.ready().set(takesData.and(check.lets));

    compose(hasToken, pieces, data, fetched.valid().and(check.lets));

    section("Pack the reply, and send it or call it off");
    Packer packer = instance("packer", new Packer(bundles));
    packer.restart.set(begins);
    packer.lead.set(0);
    runs.staged("runs").to(packer.in);
    ReplyBuffer buffer = instance("buffer", new ReplyBuffer(bundles));
    packer.out.to(buffer.in);
    Reg user = reg("user", buffer.user.width()).comment("The Interest's tuser.");
    when(begins, () -> user.next(candidates.field(Candidate::user)));
    buffer.user.set(user);
    buffer.good.set(failed.or(check.differs).not());
    buffer.out.to(replies);
    finishes.set(packer.out.fire().and(packer.out.field(Packed::last)));

    section(
        "Give the verdict",
        "It and the candidate's release are a cycle late, as both are known late in their cycles.");
    candidates
        .ready()
        .set(
            delay("read_all", fetched.fire().and(data.ends), 0)
                .comment("The Data's last beat has gone by."));
    verdicts
        .valid()
        .set(delay("finished", finishes, 0).comment("The reply's last beat is in the buffer."));
    verdicts.field(ReadVerdict::hit).set(buffer.good);
    verdicts.field(ReadVerdict::failed).set(failed);
    assertThat("verdict_has_room", verdicts.stalled().not());
  }

  private void compose(Signal hasToken, StreamOf<Piece> token, Span data, Signal hasData) {
    section("Compose the reply");
    Signal tokenBytes = candidates.field(Candidate::tokenBytes);
    Signal dataBytes = candidates.field(Candidate::bytes).zeroExtend(Short.SIZE);
    Signal isLong = wire("data_is_long", dataBytes.ge(LONG_LENGTH));
    Signal withoutHeaders =
        wire("token_and_data", dataBytes.add(tokenBytes.zeroExtend(Short.SIZE)));
    Signal lpBytes =
        delay("lp_bytes", isLong.mux(withoutHeaders.add(6), withoutHeaders.add(4)))
            .comment("The length of the LpPacket's value.");
    Signal tokenHeader = concat(tokenBytes.zeroExtend(Byte.SIZE), octet(LinkTypes.PIT_TOKEN));

    runs.valid().set(false);
    runs.field(Piece::data).set(fetched.field(Fetched::data));
    runs.field(Piece::from).set(0);
    runs.field(Piece::through).set(data.through);
    runs.field(Piece::last).set(false);
    state.in(State.LP_HEADER, () -> emitHeader(LinkTypes.LP_PACKET, lpBytes, List.of(tokenHeader)));
    state.in(
        State.TOKEN,
        () -> {
          runs.valid().set(token.valid());
          runs.field(Piece::data).set(token.field(Piece::data));
          runs.field(Piece::from).set(token.field(Piece::from));
          runs.field(Piece::through).set(token.field(Piece::through));
        });
    state.in(State.FRAGMENT_HEADER, () -> emitHeader(LinkTypes.FRAGMENT, dataBytes, List.of()));
    state.in(
        State.DATA,
        () -> {
          runs.valid().set(hasData);
          runs.field(Piece::from).set(data.from);
          runs.field(Piece::last).set(data.ends);
        });

    section("Go from part to part");
    state.in(
        State.IDLE,
        () ->
            when(
                candidates.valid(),
                () ->
                    when(hasToken, () -> state.go(State.LP_HEADER))
                        .otherwise(() -> state.go(State.DATA))));
    state.in(State.LP_HEADER, () -> when(runs.ready(), () -> state.go(State.TOKEN)));
    state.in(
        State.TOKEN,
        () ->
            when(
                token.fire().and(token.field(Piece::last)), () -> state.go(State.FRAGMENT_HEADER)));
    state.in(State.FRAGMENT_HEADER, () -> when(runs.ready(), () -> state.go(State.DATA)));
    state.in(State.DATA, () -> when(fetched.fire().and(data.ends), () -> state.go(State.FINISH)));
    state.in(
        State.FINISH,
        "The last beat is on its way into the buffer.",
        () -> when(finishes, () -> state.go(State.IDLE)));
  }

  /** A run of a type, a length in its shortest form, and these bytes. */
  private void emitHeader(int type, Signal length, List<Signal> after) {
    runs.valid().set(true);
    when(
            length.ge(LONG_LENGTH),
            () ->
                emit(
                    List.of(
                        octet(type),
                        octet(LONG_LENGTH),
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
        .set(concat(fetched.field(Fetched::data).high(sizes.dataBits() - bytes.width()), bytes));
    runs.field(Piece::through).set(bytes.width() / Byte.SIZE - 1);
  }

  private static Signal octet(int value) {
    return constant(value, Byte.SIZE);
  }
}
