package org.clockhand.rtl.ndn.node.reply;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP;
import static org.clockhand.rtl.ndn.node.frame.Protocols.swapped;
import static org.clockhand.rtl.ndn.node.frame.Protocols.word;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.TlvTypes;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline.Timed;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.frame.Pulses;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Body;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Checksums;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Envelope;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Planned;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Sealed;

/** Holds each piece of a reply back until its checksums are known, since they go before it. */
final class Sealer extends Component {
  /** Where a reply's Fragment header has its length, less the PitToken's value. */
  private static final int FRAGMENT_LENGTH_AT = 8;

  final StreamOf<Planned> plans;
  final StreamOf<Beat> replies;
  final StreamOf<Sealed> sealed;
  final StreamOf<Body> bodies;

  private final Geometry sizes;

  Sealer(ReplyBundles bundles) {
    super("reply_sealer");
    sizes = bundles.store();
    header(
        "Cuts the content store's replies into the planned pieces, queues them, and works out each frame's checksums.",
        "about ten cycles from a piece's last beat.",
        "a reply is as long as its plans say, and its spare bytes are 0.");
    plans = StreamOf.input(this, bundles.plans());
    replies =
        StreamOf.input(
            this, bundles.frames().store().beats("reply", "A beat of a reply is offered"));
    sealed = StreamOf.output(this, bundles.sealed());
    bodies = StreamOf.output(this, bundles.bodies());

    section("Queue the piece");
    StreamOf<Planned> plan = plans.staged("current");
    Reg index =
        reg("index", NodeSizes.LENGTH_BITS - sizes.laneBits(), 0).comment("Of its next beat.");
    Signal ends =
        wire(
            "ends",
            index.eq(sizes.beatOf(plan.field(each -> each.envelope().pieceBytes()).sub(1))));
    StreamOf<Envelope> whole = StreamOf.wires(this, "whole", plan.bundle().envelope());
    Signal data = wire("piece_data", reopened(plan, index, bundles.pieceBytes()));
    int longest = Math.min(bundles.mtu(), sizes.shape().windowBytes());
    replies
        .haltWhen(plan.valid().and(whole.ready()).not())
        .map(bodies.bundle())
        .with(Body::data, data)
        .queue("pieces", NodeSizes.depthFor(Sizes.ceilDiv(longest, sizes.lanes())))
        .to(bodies);
    when(replies.fire(), () -> index.next(index.add(1).gate(ends.not())));
    plan.ready().set(replies.fire().and(ends));
    whole.valid().set(plan.ready());
    whole.copy(plan);
    Signal isOver = ends.and(plan.field(each -> each.envelope().isFinal()));
    assertThat(
        "reply_ends_as_planned", replies.fire().implies(replies.field(Beat::last).eq(isOver)));

    StreamOf<Checksums> sums = checksums(plan, data, ends);
    section("Give each envelope its checksums");
    whole
        .queue("envelopes", ReplyBundles.FRAMES_AHEAD)
        .join(sums, TRUE)
        .map(sealed.bundle())
        .with(each -> each.checksums().ip4(), sums.field(Checksums::ip4))
        .with(each -> each.checksums().udp(), sums.field(Checksums::udp))
        .to(sealed);
  }

  /** The beat, but with zeros for an LpPacket's header, and its Fragment cut to this piece. */
  private Signal reopened(StreamOf<Planned> plan, Signal index, int pieceBytes) {
    Signal opens = plan.field(each -> each.envelope().opensToken());
    Signal token = plan.field(Planned::tokenBytes).zeroExtend(NodeSizes.LENGTH_BITS);
    Signal length = wire("cut_length", word(pieceBytes - FRAGMENT_LENGTH_AT - 2).sub(token));
    List<Signal> bytes = new ArrayList<>(split(replies.field(Beat::data), Byte.SIZE));
    int reach = Math.min(bytes.size(), FRAGMENT_LENGTH_AT + TlvTypes.LONGEST_PIT_TOKEN + 2);
    for (int half = 0; half < 2; half++) {
      Signal at = wire("length_byte_" + half + "_at", token.add(FRAGMENT_LENGTH_AT + half));
      Signal isHere = wire("has_length_byte_" + half, opens.and(sizes.beatOf(at).eq(index)));
      Signal value = split(swapped(length), Byte.SIZE).get(half);
      for (int lane = 0; lane < reach; lane++) {
        bytes.set(lane, isHere.and(sizes.laneOf(at).eq(lane)).mux(value, bytes.get(lane)));
      }
    }
    Signal hasHeader = wire("has_old_header", opens.and(index.none()));
    for (int lane = 0; lane < ReplyBundles.WRAPPER_BYTES; lane++) {
      bytes.set(lane, bytes.get(lane).gate(hasHeader.not()));
    }
    return fromBits(bytes);
  }

  private StreamOf<Checksums> checksums(StreamOf<Planned> plan, Signal data, Signal ends) {
    section(
        "Add up the checksums",
        "Every header has an even length, so each byte keeps its place in a word when it is sent.");
    var line = new FixedPipeline(this);
    Timed body =
        line.ofFrame(
            "piece_sum", line.register("summed", new Timed(data, 0)), replies.fire(), ends);
    Signal length = plan.field(each -> each.envelope().udpLength());
    Timed headers =
        line.sum(
            "headers_sum",
            FixedPipeline.words(
                plan.field(each -> each.envelope().linkHeader()),
                plan.field(each -> each.sums().flowSum()),
                length,
                length,
                word(UDP)));
    Timed udp = line.folded("udp_sum", line.sum("udp_total", body, headers));
    int fixed = Composer.ip4Sum() + IPV4_BYTES;
    Timed ip4 =
        line.folded(
            "ip4_sum",
            line.sum(
                "ip4_total",
                FixedPipeline.words(
                    plan.field(each -> each.sums().hostSum()), length, word(fixed))));
    Signal sum = udp.value();
    note("A UDP checksum of 0 would mean that there is none.");
    return Pulses.of(
            this,
            "summed_up",
            line.pulseAt(udp.cycle(), "piece_ends", plan.ready()),
            ReplyBundles.CHECKSUMS)
        .with(Checksums::udp, sum.all().mux(sum, sum.not()))
        .with(Checksums::ip4, line.at(udp.cycle(), "ip4_sum", ip4).not())
        .queue("checksums", ReplyBundles.FRAMES_AHEAD);
  }
}
