package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.TlvTypes;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Fragment;
import org.clockhand.rtl.ndn.node.fragment.FragmentBundles.Stamped;
import org.clockhand.rtl.ndn.node.frame.CopyPort;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Portion;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Report;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.frame.Protocols;

/** Reads the link fields of each frame, to find out whether it holds an NDNLPv2 fragment. */
final class FragmentFinder extends Component {
  private enum State {
    IDLE,
    FILL_LOW,
    FILL_HIGH,
    LOOK,
    HEADER,
    JUDGE,
    VALUE,
    DONE
  }

  final StreamOf<Stamped> frames;
  final CopyPort copy;
  final StreamOf<Fragment> fragments;

  private final StateMachine<State> state;
  private final Signal window;
  private final Wire distance;
  private final Reg type;
  private final Reg length;
  private final Reg previous;
  private final Reg isCutOff;
  private final Reg isOuter;
  private final Reg left;
  private final Reg offset;
  private final Reg sequence;
  private final Reg index;
  private final Reg count;
  private final Reg isFragment;

  FragmentFinder(FragmentBundles bundles) {
    super("fragment_finder");
    header(
        "Finds out which part of a packet each frame holds. It walks the link fields of an LpPacket, and gives up at the first that no fragment of a Data would have.",
        "four cycles, and two for each header and each eight bytes of a value. So twenty for a usual fragment.",
        "the frame stays in the buffer until its fragment is taken.");
    frames = StreamOf.input(this, bundles.stamped());
    copy = CopyPort.ofReader(this, bundles.sizes());
    fragments = StreamOf.output(this, bundles.fragments());

    section("Walk from field to field");
    state = stateMachine("state", State.class, State.IDLE).comment("What the window is used for.");
    int bits = NodeSizes.LENGTH_BITS;
    distance = wire("distance", 4).comment("The bytes that are passed in this cycle.");
    type = reg("field_type", bits).comment("Of the field in hand.");
    length = reg("length", bits).comment("What is left of its value.");
    previous = reg("previous", bits).comment("The type of the field before it.");
    isCutOff = reg("is_cut_off", 1).comment("Its header cannot be read.");
    isOuter = reg("is_outer", 1).comment("It is the LpPacket itself.");
    left = reg("left", bits).comment("The bytes from the window to the end.");
    offset = reg("offset", bits).comment("The window's, in the frame.");
    sequence = reg("sequence_number", Long.SIZE).comment("The Sequence.");
    index = reg("index", Byte.SIZE).comment("The FragIndex, or all ones if it is larger.");
    count = reg("count", Byte.SIZE).comment("The FragCount, likewise.");
    isFragment = reg("is_link_fragment", 1).comment("The walk has found a good fragment.");
    window =
        new WordWindow(
                this,
                bundles.sizes().store(),
                copy,
                state.is(State.IDLE),
                of(Report::place),
                state.is(State.FILL_LOW).or(state.is(State.FILL_HIGH)),
                distance)
            .bytes;
    walk();
    report();
  }

  private void walk() {
    section("Walk from field to field");
    int bits = left.width();
    List<Signal> bytes = split(window, Byte.SIZE);
    Signal hasLongType = wire("has_long_type", bytes.get(0).eq(TlvTypes.LONG_NUMBER));
    Signal lengthBytes =
        wire("length_bytes", hasLongType.mux(window.slice(47, 24), window.slice(31, 8)));
    Signal hasLongLength =
        wire("has_long_length", lengthBytes.low(Byte.SIZE).eq(TlvTypes.LONG_NUMBER));
    Signal headerBytes =
        wire(
            "header_bytes",
            concat(FALSE, hasLongType.or(hasLongLength), hasLongType.eq(hasLongLength), FALSE));
    Signal valueBytes = length.lt(Long.BYTES).mux(length.low(4), constant(Long.BYTES, 4));
    distance.set(
        headerBytes.gate(state.is(State.HEADER)).or(valueBytes.gate(state.is(State.VALUE))));
    left.next(left.sub(distance.zeroExtend(bits)));
    offset.next(offset.add(distance.zeroExtend(bits)));

    state.in(
        State.IDLE,
        () -> {
          left.next(of(Report::bytes).zeroExtend(bits));
          offset.next(of(Report::start));
          length.next(0);
          isOuter.next(true);
          index.next(0);
          count.next(0);
          isFragment.next(false);
          when(frames.valid().and(of(Report::isIpFragment)), () -> state.go(State.DONE))
              .elseWhen(frames.valid(), () -> state.go(State.FILL_LOW));
        });
    state.in(State.FILL_LOW, () -> state.go(State.FILL_HIGH));
    state.in(State.FILL_HIGH, () -> state.go(State.LOOK));
    state.in(State.LOOK, this::goOn);
    state.in(
        State.HEADER,
        "The first two tests keep bytes beyond the frame out of the others.",
        () -> {
          previous.next(type);
          type.next(number(window));
          length.next(number(lengthBytes));
          isCutOff.next(
              anyOf(
                  left.lt(2),
                  hasLongType.and(left.lt(4)),
                  left.lt(headerBytes.zeroExtend(bits)),
                  bytes.get(0).gt(TlvTypes.LONG_NUMBER),
                  lengthBytes.low(Byte.SIZE).gt(TlvTypes.LONG_NUMBER)));
          state.go(State.JUDGE);
        });
    judge();
    Signal small = wire("small_number", smallNumber(bytes));
    state.in(
        State.VALUE,
        () -> {
          length.next(length.sub(distance.zeroExtend(bits)));
          when(type.eq(TlvTypes.SEQUENCE), () -> sequence.next(Protocols.swapped(window)));
          when(type.eq(TlvTypes.FRAG_INDEX), () -> index.next(small));
          when(type.eq(TlvTypes.FRAG_COUNT), () -> count.next(small));
          state.go(State.LOOK);
        });
    state.in(State.DONE, () -> when(fragments.ready(), () -> state.go(State.IDLE)));
  }

  private void goOn() {
    when(length.none(), () -> state.go(State.HEADER)).otherwise(() -> state.go(State.VALUE));
  }

  private void judge() {
    Signal isNumber = wire("is_number", anyOf(Stream.of(1, 2, 4, 8).map(length::eq).toList()));
    Signal isIgnorable =
        allOf(
            type.ge(TlvTypes.FIRST_IGNORABLE),
            type.le(TlvTypes.LAST_IGNORABLE),
            type.low(2).none());
    Signal isAllowed =
        wire(
            "is_allowed",
            isOneOf(TlvTypes.FRAG_INDEX, TlvTypes.FRAG_COUNT, TlvTypes.CONGESTION_MARK)
                .mux(
                    isNumber,
                    type.eq(TlvTypes.PIT_TOKEN)
                        .mux(
                            length.any().and(length.le(TlvTypes.LONGEST_PIT_TOKEN)),
                            isIgnorable.andNot(
                                isOneOf(
                                    TlvTypes.NEXT_HOP_FACE_ID,
                                    TlvTypes.CACHE_POLICY,
                                    TlvTypes.NON_DISCOVERY)))));
    Signal rises = type.gt(previous).or(type.eq(previous).and(type.eq(TlvTypes.ACK)));
    Signal isInPlace =
        wire(
            "is_in_place",
            previous
                .none()
                .mux(type.eq(TlvTypes.SEQUENCE).and(length.eq(Long.BYTES)), isAllowed.and(rises)));
    Signal isCounted = allOf(count.ge(2), count.le(NodeShape.MOST_FRAGMENTS), index.lt(count));
    state.in(
        State.JUDGE,
        "Meanwhile the window moves past the header.",
        () -> {
          isOuter.next(false);
          when(isCutOff.or(length.gt(left)), () -> state.go(State.DONE))
              .elseWhen(
                  isOuter.and(type.eq(TlvTypes.LP_PACKET)),
                  () -> {
                    left.next(length);
                    type.next(0);
                    state.go(State.HEADER);
                  })
              .elseWhen(isInPlace.andNot(isOuter), this::goOn)
              .otherwise(
                  () -> {
                    isFragment.next(
                        allOf(type.eq(TlvTypes.FRAGMENT), length.eq(left), left.any(), isCounted));
                    state.go(State.DONE);
                  });
        });
  }

  private void report() {
    section("Describe the fragment", "A payload that is none counts as the first of one.");
    int bits = left.width();
    Signal isIp = of(Report::isIpFragment);
    Signal first = index.zeroExtend(bits).gate(isFragment);
    Signal beyond = wire("next_index", first.add(1));
    Signal total = isFragment.mux(count.zeroExtend(bits), constant(1, bits));
    Signal number =
        isIp.mux(
            of(Report::identification).zeroExtend(Long.SIZE),
            sequence.sub(index.zeroExtend(Long.SIZE)));
    StreamOf<Fragment> found = frames.haltWhen(state.is(State.DONE).not()).map(fragments.bundle());
    found = unlessIp(found, Portion::first, first);
    found = unlessIp(found, Portion::end, beyond);
    found = unlessIp(found, Portion::isLast, beyond.eq(total));
    found = unlessIp(found, Portion::told, total);
    unlessIp(found, Portion::isUnchecked, TRUE)
        .with(Fragment::isFragment, isIp.or(isFragment))
        .with(each -> each.key().number(), number)
        .with(Fragment::start, isFragment.mux(offset, of(Report::start)))
        .with(
            Fragment::bytes, isFragment.mux(left.low(of(Report::bytes).width()), of(Report::bytes)))
        .to(fragments);
  }

  private StreamOf<Fragment> unlessIp(
      StreamOf<Fragment> found, Bundle.Member<Portion> field, Signal value) {
    Signal ofIp = of(report -> field.of(report.portion()));
    return found.with(each -> field.of(each.portion()), of(Report::isIpFragment).mux(ofIp, value));
  }

  /** The type or the length that these bytes start with. */
  private static Signal number(Signal bytes) {
    Signal first = bytes.low(Byte.SIZE);
    return first
        .eq(TlvTypes.LONG_NUMBER)
        .mux(Protocols.swapped(bytes.slice(23, 8)), first.zeroExtend(Short.SIZE));
  }

  /** The value of 1, 2, 4 or 8 bytes, or all ones if it needs more than one. */
  private Signal smallNumber(List<Signal> bytes) {
    List<Signal> bySize = new ArrayList<>();
    for (int size = 1; size <= Long.BYTES; size *= 2) {
      Signal isLarge = anyOf(bytes.subList(0, size - 1)).any();
      bySize.add(bytes.get(size - 1).or(isLarge.repeat(Byte.SIZE)));
    }
    return oneHotSelect(length.low(bySize.size()), bySize);
  }

  private Signal isOneOf(int... types) {
    return anyOf(IntStream.of(types).mapToObj(type::eq).toList());
  }

  private Signal of(Bundle.Member<Report> field) {
    return frames.field(each -> field.of(each.report()));
  }
}
