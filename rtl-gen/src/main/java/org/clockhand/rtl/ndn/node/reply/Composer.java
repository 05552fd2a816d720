package org.clockhand.rtl.ndn.node.reply;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.zeros;
import static org.clockhand.rtl.ndn.node.frame.Protocols.ETHERNET_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV6;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV6_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.NDN;
import static org.clockhand.rtl.ndn.node.frame.Protocols.PLAIN_IPV4;
import static org.clockhand.rtl.ndn.node.frame.Protocols.TAG_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.VLAN;
import static org.clockhand.rtl.ndn.node.frame.Protocols.octet;
import static org.clockhand.rtl.ndn.node.frame.Protocols.swapped;
import static org.clockhand.rtl.ndn.node.frame.Protocols.word;

import java.util.List;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Packed;
import org.clockhand.rtl.ndn.link.Bundles.Piece;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Packer;
import org.clockhand.rtl.ndn.link.Span;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Addresses;
import org.clockhand.rtl.ndn.node.frame.Levels;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Body;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Envelope;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Sealed;

/** Makes the frames of replies: their headers, a piece of the reply, and any padding. */
final class Composer extends Component {
  private enum Section {
    HEADERS,
    BODY,
    PADDING
  }

  private record Layout(
      Field headers,
      Field start,
      Field headerBytes,
      Field opensToken,
      Field bodyBytes,
      Field padding)
      implements Bundle {}

  private record Run(Field section, Field isLast) implements Bundle {}

  private static final int SHORTEST_FRAME = 60;
  private static final int HOP_LIMIT = 64;
  private static final int DO_NOT_FRAGMENT = 0x4000;

  /** Each of a frame's runs may start and end with a cycle that fills no beat. */
  private static final int HEAD_START = 6;

  private static final int OUTPUT_BEATS = 16;

  final StreamOf<Addresses> askers;
  final StreamOf<Sealed> sealed;
  final StreamOf<Body> bodies;
  final StreamOf<Beat> frames;

  private final Geometry sizes;

  Composer(ReplyBundles bundles) {
    super("reply_composer");
    sizes = bundles.store();
    header(
        "Puts headers before each piece of a reply, with the Interest's addresses swapped, and pads the frame to %d bytes."
            .formatted(SHORTEST_FRAME),
        "about ten cycles. A frame takes a cycle or two more than its beats, and has no gap once it has begun.",
        "all of a sealed piece is waiting.");
    askers =
        StreamOf.input(
            this, Channel.of("asker", "The Interest of the next reply", FrameBundles.ADDRESSES));
    sealed = StreamOf.input(this, bundles.sealed());
    bodies = StreamOf.input(this, bundles.bodies());
    frames =
        StreamOf.output(this, bundles.frames().frames("frame", "A beat of a reply is offered"));

    Bundles store = bundles.frames().store();
    StreamOf<Piece> pieces = pieces(layOut().staged("laid_out"), store.piece());
    section("Pack the frame");
    Packer packer = instance("packer", new Packer("frame", store, store.piece()));
    pieces.staged("frame_piece").to(packer.in);
    send(packer.out);
  }

  /** The sum of the words that are the same in every IPv4 header. */
  static int ip4Sum() {
    return (PLAIN_IPV4 << Byte.SIZE) + DO_NOT_FRAGMENT + (HOP_LIMIT << Byte.SIZE) + UDP;
  }

  private StreamOf<Layout> layOut() {
    section(
        "Write the headers",
        "They end at byte %d of one long word, whatever their length, and the link header starts there."
            .formatted(NodeShape.LONGEST_HEADERS));
    Signal isIp4 = askers.field(Addresses::isIp4);
    Signal isIp6 = askers.field(Addresses::isIp6);
    Signal isTagged = askers.field(Addresses::isTagged);
    Signal length = of(Envelope::udpLength);
    Signal from = askers.field(Addresses::destinationIp);
    Signal to = askers.field(Addresses::sourceIp);
    Signal udp =
        wire(
            "udp",
            concat(
                askers.field(Addresses::destinationPort),
                askers.field(Addresses::sourcePort),
                length,
                sealed.field(each -> each.checksums().udp())));
    Signal ip4 =
        concat(
            word(IPV4),
            octet(PLAIN_IPV4),
            octet(0),
            length.add(IPV4_BYTES),
            word(0),
            word(DO_NOT_FRAGMENT),
            octet(HOP_LIMIT),
            octet(UDP),
            sealed.field(each -> each.checksums().ip4()),
            from.low(Integer.SIZE),
            to.low(Integer.SIZE),
            udp);
    Signal ip6 =
        concat(
            word(IPV6),
            constant(6, 4),
            zeros(28),
            length,
            octet(UDP),
            octet(HOP_LIMIT),
            from,
            to,
            udp);
    Signal macs =
        concat(askers.field(Addresses::sourceMac), askers.field(Addresses::destinationMac));
    Signal tagged = concat(macs, word(VLAN), askers.field(Addresses::tag));
    Signal ethernet = wire("ethernet", isTagged.mux(tagged, macs.zeroExtend(tagged.width())));
    int bits = NodeShape.LONGEST_HEADERS * Byte.SIZE;
    Signal outer =
        wire(
            "outer",
            isIp6.mux(
                concat(ethernet, ip6),
                isIp4.mux(
                    concat(ethernet, ip4).zeroExtend(bits),
                    concat(ethernet, word(NDN)).zeroExtend(bits))));
    Signal outerBytes =
        wire(
            "outer_bytes",
            isIp6
                .mux(word(IPV6_BYTES + UDP_BYTES), word(IPV4_BYTES + UDP_BYTES).gate(isIp4))
                .add(isTagged.mux(word(ETHERNET_BYTES + TAG_BYTES), word(ETHERNET_BYTES))));
    Signal headers = swapped(concat(outer, of(Envelope::linkHeader)));
    Signal enough = wire("enough", word(SHORTEST_FRAME + UDP_BYTES).sub(outerBytes));
    Signal opensToken = of(Envelope::opensToken);

    int lengthBits = sizes.offsetBits();
    Signal isFinal = of(Envelope::isFinal);
    askers.ready().set(sealed.fire().and(isFinal));
    return sealed
        .haltWhen(askers.valid().not())
        .map(
            new Layout(
                Field.bits("headers", headers.width(), "That word"),
                Field.bits("start", lengthBits, "Where in it the frame starts"),
                Field.bits("header_bytes", lengthBits, "How many of its bytes are sent"),
                sealed.bundle().envelope().opensToken(),
                Field.bits("body_bytes", lengthBits, "How many of the piece's"),
                Field.bits("padding", lengthBits, "How many zeros")))
        .with(Layout::headers, headers)
        .with(Layout::start, word(NodeShape.LONGEST_HEADERS).sub(outerBytes).low(lengthBits))
        .with(
            Layout::headerBytes,
            outerBytes.low(lengthBits).add(of(Envelope::linkBytes).zeroExtend(lengthBits)))
        .with(
            Layout::bodyBytes,
            of(Envelope::pieceBytes)
                .sub(word(ReplyBundles.WRAPPER_BYTES).gate(opensToken))
                .low(lengthBits))
        .with(Layout::padding, enough.sub(length).gate(length.lt(enough)).low(lengthBits));
  }

  private StreamOf<Piece> pieces(StreamOf<Layout> frame, Piece piece) {
    section("Go through the frame's three runs", "The headers' word stays until its run is over.");
    Reg next =
        reg("next_section", Sizes.addressBits(Section.values().length), 0)
            .comment("The next to begin.");
    StreamOf<Run> runs =
        StreamOf.wires(
            this,
            "run",
            new Run(
                Field.bits("section", next.width(), "Which it is"),
                Field.flag("is_last", "It ends the frame")));
    Signal padding = frame.field(Layout::padding);
    Signal isLast =
        wire("is_last_run", next.is(Section.PADDING).or(next.is(Section.BODY).and(padding.none())));
    runs.valid().set(frame.valid());
    runs.field(Run::section).set(next);
    runs.field(Run::isLast).set(isLast);
    frame.ready().set(runs.fire().and(isLast));
    when(runs.fire(), () -> next.next(next.add(1).gate(isLast.not())));
    Signal start = frame.field(Layout::start);
    Signal skipped =
        constant(ReplyBundles.WRAPPER_BYTES, sizes.laneBits())
            .gate(frame.field(Layout::opensToken));
    StreamOf<Run> run = runs.staged("begun_run");

    StreamOf<Piece> pieces = StreamOf.wires(this, "piece", piece);
    Span span =
        new Span(
            this,
            "run",
            sizes,
            runs.fire(),
            next.is(Section.HEADERS).mux(sizes.laneOf(start), skipped),
            select(
                next,
                List.of(frame.field(Layout::headerBytes), frame.field(Layout::bodyBytes), padding)),
            pieces.fire());
    Signal headers = frame.field(Layout::headers);
    int beats = Sizes.ceilDiv(headers.width(), sizes.dataBits());
    Reg beat =
        reg("header_beat", Sizes.addressBits(beats)).comment("The next of the headers' word.");
    when(runs.fire(), () -> beat.next(sizes.beatOf(start).low(beat.width())))
        .elseWhen(pieces.fire(), () -> beat.next(beat.add(1)));
    Signal inBody = run.field(Run::section).is(Section.BODY);
    Signal header =
        select(beat, split(headers.zeroExtend(beats * sizes.dataBits()), sizes.dataBits()));
    pieces.valid().set(run.valid());
    run.ready().set(pieces.fire().and(span.ends));
    bodies.ready().set(pieces.fire().and(inBody));
    assertThat("body_is_waiting", bodies.ready().implies(bodies.valid()));
    pieces
        .field(Piece::data)
        .set(
            header
                .gate(run.field(Run::section).is(Section.HEADERS))
                .or(bodies.field(Body::data).gate(inBody)));
    pieces.field(Piece::from).set(span.from);
    pieces.field(Piece::through).set(span.through);
    pieces.field(Piece::last).set(span.ends.and(run.field(Run::isLast)));
    return pieces;
  }

  private void send(StreamOf<Packed> packed) {
    section(
        "Send it with no gap",
        "A MAC cannot pause in a frame. So one begins only when it is whole, or has a head start.");
    StreamOf<Packed> queued = packed.queue("frame_beats_out", OUTPUT_BEATS);
    Signal enters = packed.fire().and(packed.field(Packed::last));
    Signal leaves = queued.fire().and(queued.field(Packed::last));
    Signal beats = level("queued_beats", packed.fire(), queued.fire());
    Signal whole = level("queued_frames", enters, leaves);
    Reg isOpen = reg("is_open", 1, 0).comment("A frame has begun to leave.");
    when(queued.fire(), () -> isOpen.next(queued.field(Packed::last).not()));
    queued
        .haltWhen(anyOf(isOpen, whole.any(), beats.ge(HEAD_START)).not())
        .map(frames.bundle())
        .with(Beat::data, queued.field(Packed::data))
        .with(Beat::keep, sizes.lanesThrough(queued.field(Packed::through)))
        .with(Beat::last, queued.field(Packed::last))
        .with(Beat::user, 0)
        .to(frames);
    assertThat("frame_has_no_gap", isOpen.implies(frames.valid()));
  }

  private Signal level(String name, Signal rises, Signal falls) {
    return Levels.of(this, name, OUTPUT_BEATS, rises, falls).comment("How many are in the queue.");
  }

  private Signal of(Bundle.Member<Envelope> field) {
    return sealed.field(each -> field.of(each.envelope()));
  }
}
