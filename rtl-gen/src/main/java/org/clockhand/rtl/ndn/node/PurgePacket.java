package org.clockhand.rtl.ndn.node;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.ndn.node.frame.Protocols.octet;
import static org.clockhand.rtl.ndn.node.frame.Protocols.swapped;
import static org.clockhand.rtl.ndn.node.frame.Protocols.word;

import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.NodeRegisters;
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
import org.clockhand.rtl.ndn.link.TlvTypes;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.FrameBundles.Slice;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.frame.Protocols;
import org.clockhand.rtl.unit.Storage;

/** Holds the name that is to be purged, and makes the shortest Data of it. */
final class PurgePacket extends Component {
  private enum State {
    IDLE,
    HEADERS,
    NAME,
    SIGNATURE
  }

  /** A SignatureInfo that has only its type, and an empty SignatureValue. */
  private static final List<Integer> SIGNATURE =
      List.of(
          TlvTypes.SIGNATURE_INFO, 3, TlvTypes.SIGNATURE_TYPE, 1, 0, TlvTypes.SIGNATURE_VALUE, 0);

  final Wire writes;
  final Wire address;
  final Wire value;
  final Wire starts;
  final StreamOf<Slice> slices;

  PurgePacket(FrameBundles bundles) {
    super("purge_packet");
    header(
        "Holds a name, and makes a Data of it. So the content store finds the name's key as it finds any other.",
        "a cycle for each four bytes, and two more.",
        "nothing is written or started until the last slice is taken.");
    Geometry sizes = bundles.sizes().store();
    int words = Sizes.ceilDiv(NodeRegisters.longestName(sizes.shape()), Integer.BYTES);
    writes = input("writes", 1).comment("A word of the name is written.");
    address = input("address", Sizes.addressBits(words)).comment("Which.");
    value = input("value", Integer.SIZE).comment("Its bytes, or with starts the name's length.");
    starts = input("starts", 1).comment("The name is whole.");
    slices = StreamOf.output(this, bundles.slices("packet"));

    section("Step through the Data");
    StateMachine<State> state =
        stateMachine("state", State.class, State.IDLE).comment("What is on offer.");
    Reg length = reg("length", NodeSizes.LENGTH_BITS).comment("The name's.");
    Reg index = reg("index", address.width()).comment("The word of it that has been read.");
    Signal lastByte = wire("last_byte", length.sub(1));
    Signal isLastWord = wire("is_last_word", index.eq(lastByte.shiftRight(2).low(index.width())));
    state.in(
        State.IDLE,
        () -> {
          length.next(value.low(length.width()));
          when(starts, () -> state.go(State.HEADERS));
        });
    state.in(State.HEADERS, () -> when(slices.ready(), () -> state.go(State.NAME)));
    state.in(
        State.NAME, () -> when(slices.ready().and(isLastWord), () -> state.go(State.SIGNATURE)));
    state.in(State.SIGNATURE, () -> when(slices.ready(), () -> state.go(State.IDLE)));

    section("Read the name");
    Ram name = ram("name", words, Integer.SIZE, ReadDuringWrite.UNDEFINED).purpose(Storage.BUFFERS);
    name.write(writes, address, value);
    Signal inName = state.is(State.NAME);
    Signal next = wire("next_index", index.add(1).gate(inName));
    Signal reads =
        wire("reads", slices.ready().and(state.is(State.HEADERS).or(inName.andNot(isLastWord))));
    when(reads, () -> index.next(next));
    Signal word = name.read(reads, next);

    section("Offer its bytes");
    Signal headers =
        swapped(
            concat(
                octet(TlvTypes.DATA),
                octet(TlvTypes.LONG_NUMBER),
                length.add(Integer.BYTES + SIGNATURE.size()),
                octet(TlvTypes.NAME),
                octet(TlvTypes.LONG_NUMBER),
                length));
    Signal signature =
        fromBits(SIGNATURE.stream().map(Protocols::octet).toList()).zeroExtend(Long.SIZE);
    Signal isLast = state.is(State.SIGNATURE);
    Signal bytes = inName.mux(word.zeroExtend(Long.SIZE), isLast.mux(signature, headers));
    Signal lastLane =
        inName.mux(
            lastByte.low(2).or(isLastWord.not().repeat(2)).zeroExtend(3),
            isLast.mux(constant(SIGNATURE.size() - 1, 3), constant(Long.BYTES - 1, 3)));
    slices.valid().set(state.is(State.IDLE).not());
    slices.field(Slice::data).set(bytes.zeroExtend(sizes.dataBits()));
    slices.field(Slice::from).set(0);
    slices.field(Slice::through).set(lastLane.zeroExtend(sizes.laneBits()));
    slices.field(Slice::last).set(isLast);
    slices.field(each -> each.purpose().sender()).set(Sender.PURGE);
    slices.field(each -> each.purpose().isNothing()).set(false);
  }
}
