package org.clockhand.rtl.ndn.node.reply;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV4_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.IPV6_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.UDP_BYTES;
import static org.clockhand.rtl.ndn.node.frame.Protocols.octet;
import static org.clockhand.rtl.ndn.node.frame.Protocols.word;

import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.link.TlvTypes;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.AddressSums;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Envelope;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Outline;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles.Planned;

/** Cuts each reply into frames, before its bytes come. */
final class Planner extends Component {
  private enum State {
    IDLE,
    WRAP,
    COUNT,
    CUT
  }

  private record Cut(
      Field pieceBytes,
      Field opensToken,
      Field isFinal,
      Field tokenBytes,
      AddressSums sums,
      Field isFragment,
      Field numbering)
      implements Bundle {}

  /** A Sequence, a FragIndex and a FragCount, with their headers. */
  private static final int FIELD_BYTES = 16;

  final StreamOf<Outline> in;
  final StreamOf<SequenceNumbers.Numbered> numbers;
  final StreamOf<Planned> out;

  Planner(ReplyBundles bundles) {
    super("reply_planner");
    header(
        "Plans the frames of each reply: one, or NDNLPv2 fragments of %d bytes if it exceeds the MTU of %d."
            .formatted(bundles.pieceBytes(), bundles.mtu()),
        "three cycles for a reply, and one for each frame. Fragments take one more each, to be counted first.",
        "an outline stays until it is taken.");
    in = StreamOf.input(this, bundles.outlines());
    numbers = StreamOf.input(this, SequenceNumbers.CHANNEL);
    out = StreamOf.output(this, bundles.plans());
    wrap(cut(bundles).staged("cut"));
  }

  private StreamOf<Cut> cut(ReplyBundles bundles) {
    section("Measure the reply, and count its fragments");
    int bits = NodeSizes.LENGTH_BITS;
    int piece = bundles.pieceBytes();
    StateMachine<State> state =
        stateMachine("state", State.class, State.IDLE).comment("How far it is.");
    Reg left = reg("left", bits).comment("Its bytes that are in no frame yet.");
    Reg uncounted = reg("uncounted", bits).comment("Those that the count does not yet cover.");
    Reg count = reg("count", Byte.SIZE).comment("Its fragments.");
    Reg index = reg("index", Byte.SIZE).comment("The next one's.");
    Reg isFragment = reg("is_fragment", 1).comment("It needs any.");
    Signal data = in.field(Outline::dataBytes).zeroExtend(bits);
    Signal token = in.field(Outline::tokenBytes);
    Signal hasToken = token.any();
    Signal room =
        in.field(Outline::isIp6)
            .mux(
                word(bundles.mtu() - IPV6_BYTES - UDP_BYTES),
                in.field(Outline::isIp4)
                    .mux(word(bundles.mtu() - IPV4_BYTES - UDP_BYTES), word(bundles.mtu())));
    state.in(
        State.IDLE,
        "With a PitToken the reply is an LpPacket, of which this is the value.",
        () -> {
          left.next(withHeader(data).add(token.zeroExtend(bits).add(2)));
          count.next(1);
          index.next(0);
          when(in.valid(), () -> state.go(State.WRAP));
        });
    Signal whole = wire("reply_bytes", hasToken.mux(withHeader(left), data));
    state.in(
        State.WRAP,
        () -> {
          left.next(whole);
          uncounted.next(whole);
          state.go(State.COUNT);
        });
    state.in(
        State.COUNT,
        () -> {
          isFragment.next(left.gt(room));
          uncounted.next(uncounted.sub(piece));
          when(left.gt(room).and(uncounted.gt(piece)), () -> count.next(count.add(1)))
              .otherwise(() -> state.go(State.CUT));
        });

    section("Cut it");
    Envelope envelope = out.bundle().envelope();
    StreamOf<Cut> cuts =
        StreamOf.wires(
            this,
            "piece",
            new Cut(
                envelope.pieceBytes(),
                envelope.opensToken(),
                envelope.isFinal(),
                in.bundle().tokenBytes(),
                in.bundle().sums(),
                Field.flag("is_fragment", "It is one of several"),
                Field.bits("numbering", FIELD_BYTES * Byte.SIZE, "Those that say which")));
    Signal isFinal = wire("is_final", isFragment.implies(left.le(piece)));
    cuts.valid().set(state.is(State.CUT).and(isFragment.implies(numbers.valid())));
    numbers.ready().set(cuts.fire().and(isFragment));
    in.ready().set(cuts.fire().and(isFinal));
    cuts.copy(
        in.map(cuts.bundle())
            .with(Cut::pieceBytes, isFinal.mux(left, word(piece)))
            .with(Cut::opensToken, allOf(isFragment, hasToken, index.none()))
            .with(Cut::isFinal, isFinal)
            .with(Cut::isFragment, isFragment)
            .with(
                Cut::numbering,
                concat(
                    field(TlvTypes.SEQUENCE, numbers.field(SequenceNumbers.Numbered::sequence)),
                    field(TlvTypes.FRAG_INDEX, index),
                    field(TlvTypes.FRAG_COUNT, count))));
    when(
        cuts.fire(),
        () -> {
          left.next(left.sub(piece));
          index.next(index.add(1));
          when(isFinal, () -> state.go(State.IDLE));
        });
    return cuts;
  }

  private void wrap(StreamOf<Cut> cuts) {
    section(
        "Write the link header",
        "A piece that starts with a PitToken has its own Fragment header, after that token.");
    Signal piece = cuts.field(Cut::pieceBytes);
    Signal opensToken = cuts.field(Cut::opensToken);
    Signal isFragment = cuts.field(Cut::isFragment);
    Signal isLong = wire("is_long", piece.ge(TlvTypes.LONG_NUMBER));
    Signal wrapsLong = wire("wraps_long", piece.ge(TlvTypes.LONG_NUMBER - FIELD_BYTES - 2));
    int wrapper = ReplyBundles.WRAPPER_BYTES;
    Signal added =
        opensToken.mux(
            word(FIELD_BYTES - wrapper),
            isLong.mux(word(FIELD_BYTES + wrapper), word(FIELD_BYTES + 2)));
    Signal value = wire("value_bytes", piece.add(added));
    Signal fragment =
        isLong.mux(
            longHeader(TlvTypes.FRAGMENT, piece),
            concat(shortHeader(TlvTypes.FRAGMENT, piece), word(0)));
    Signal rest = concat(cuts.field(Cut::numbering), fragment.gate(opensToken.not()));
    Signal header =
        wrapsLong.mux(
            concat(longHeader(TlvTypes.LP_PACKET, value), rest),
            concat(shortHeader(TlvTypes.LP_PACKET, value), rest, word(0)));
    Signal fragmentHeader = isLong.mux(word(wrapper), word(2)).gate(opensToken.not());
    Signal linkBytes =
        wire(
            "link_bytes",
            wrapsLong
                .mux(word(FIELD_BYTES + wrapper), word(FIELD_BYTES + 2))
                .add(fragmentHeader)
                .gate(isFragment));
    Signal beside = linkBytes.add(opensToken.mux(word(UDP_BYTES - wrapper), word(UDP_BYTES)));
    cuts.map(out.bundle())
        .with(plan -> plan.envelope().linkHeader(), header.gate(isFragment))
        .with(
            plan -> plan.envelope().linkBytes(),
            linkBytes.low(out.bundle().envelope().linkBytes().bits()))
        .with(plan -> plan.envelope().udpLength(), piece.add(beside))
        .to(out);
  }

  private static Signal withHeader(Signal length) {
    return length.add(
        length.ge(TlvTypes.LONG_NUMBER).mux(word(ReplyBundles.WRAPPER_BYTES), word(2)));
  }

  private static Signal field(int type, Signal value) {
    return concat(octet(type), octet(value.width() / Byte.SIZE), value);
  }

  private static Signal shortHeader(int type, Signal length) {
    return concat(octet(type), length.low(Byte.SIZE));
  }

  private static Signal longHeader(int type, Signal length) {
    return concat(octet(type), octet(TlvTypes.LONG_NUMBER), length);
  }
}
