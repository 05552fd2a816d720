package org.clockhand.rtl.ndn.node;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.block.Arbiter;
import org.clockhand.rtl.ndn.InnerStore;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.LongTime;
import org.clockhand.rtl.ndn.link.Sender;
import org.clockhand.rtl.ndn.node.fragment.Reassembler;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline;
import org.clockhand.rtl.ndn.node.frame.FixedPipeline.Timed;
import org.clockhand.rtl.ndn.node.frame.FrameBundles;
import org.clockhand.rtl.ndn.node.frame.Ingress;
import org.clockhand.rtl.ndn.node.frame.NodeSizes;
import org.clockhand.rtl.ndn.node.reply.Framer;
import org.clockhand.rtl.ndn.node.reply.ReplyBundles;
import org.clockhand.rtl.unit.HasTopPorts;
import org.clockhand.rtl.unit.TopPorts;

/** A content store in a cable: Ethernet frames in and out, on two ports. */
public final class Node extends Component implements HasTopPorts {
  private final NodePorts ports;
  private final TopPorts pins;

  /** {@code keys} is the engine, of which it knows only the ports. */
  public <E extends Component & HasTopPorts> Node(EngineSpec spec, E keys) {
    super("node");
    header(
        "NDN node: %s, %d slots of %d bytes, %d-bit Ethernet ports. It stores the Data that comes from up, and answers the Interests from down that it can. All other frames pass, unchanged and in order."
            .formatted(
                spec.policy(),
                spec.entries(),
                spec.contentStore().maxPacketBytes(),
                spec.contentStore().dataBits()),
        "a frame leaves once all of it has arrived, and an Interest once it has been looked up too.",
        "rst is high at the first clock edge. An offered beat stays, unchanged, until it is taken. No signature is checked.");
    var bundles = new FrameBundles(new NodeSizes(Geometry.of(spec)));
    ports = new NodePorts(spec);
    pins = new TopPorts(this, ports);
    Signal key = pins.get(ContentStorePorts.HASH_KEY);

    section("The registers");
    Registers registers = instance("registers", new Registers(bundles));

    section("Inspect the frames of both ports");
    Ingress down = instance("down", new Ingress(bundles, Side.DOWN));
    Ingress up = instance("up", new Ingress(bundles, Side.UP));
    down.bypass.set(registers.bypass);
    up.bypass.set(registers.bypass);
    Signal now = LongTime.of(this, pins.get(ContentStorePorts.NOW));

    section(
        "Delay the time and the commands",
        "They then meet the reports of the frames that ended with them.");
    var line = new FixedPipeline(this);
    Signal time = line.at(down.latency, "time", new Timed(now, 0));
    Signal purges = line.pulseAt(down.latency, "purge", registers.purges);
    Signal flushes = line.pulseAt(down.latency, "flush", registers.flushes);

    section("Take the packets out of them");
    InterestFilter filter = instance("filter", new InterestFilter(bundles));
    down.reports.to(filter.reports);
    down.out.to(filter.beats);
    filter.copy.connectTo(down.copy);
    Reassembler reassembler = instance("reassembler", new Reassembler(bundles));
    up.reports.to(reassembler.reports);
    up.out.to(reassembler.beats);
    reassembler.copy.connectTo(up.copy);
    reassembler.time.set(time);

    section("Put the packets in one order");
    Sequencer sequencer = instance("sequencer", new Sequencer(bundles));
    sequencer.arrive.up().set(up.reports.valid());
    sequencer.arrive.down().set(down.reports.valid());
    sequencer.arrive.purge().set(purges);
    sequencer.arrive.flush().set(flushes);
    sequencer.time.set(time);
    reassembler.slices.to(sequencer.up);
    filter.slices.to(sequencer.down);
    registers.purge.to(sequencer.purge);
    registers.commandIsDone.set(sequencer.commandIsDone);
    registers.isIdle.set(allOf(down.isEmpty, up.isEmpty, sequencer.isIdle));

    section("Look them up, or store them");
    InnerStore store = instance("store", new InnerStore(bundles.store(), keys));
    sequencer.packets.to(store.packets);
    store.arrival.set(sequencer.arrival);
    store.hashKey.set(key);
    store.flushes.set(sequencer.flushes);
    sequencer.settles.set(store.fates.valid());
    Signal sender = store.fates.field(fate -> fate.reply().user());
    store.fates.keepIf(sender.is(Sender.DOWN).or(sender.is(Sender.GROUP))).to(filter.fates);
    pins.passOn(new ContentStorePorts(spec)::memories, store);

    section("Send the replies between the frames that pass down");
    Framer framer = instance("framer", new Framer(new ReplyBundles(bundles)));
    filter.answers.to(framer.answers);
    store.replies.to(framer.replies);
    framer.key.set(key);
    framer.takesFrame.set(down.reports.valid().or(up.reports.valid()));
    framer.now.set(time.low(Integer.SIZE));
    StreamOf<Beat> merged =
        Arbiter.shareFrames(this, "merged", List.of(reassembler.passed, framer.frames), Beat::last);

    section("The ports", TopPorts.GATED);
    connect(Side.DOWN, down, merged.skidded("down_skid").staged("down_out"));
    connect(Side.UP, up, filter.passed.skidded("up_skid").staged("up_out"));
    connect(registers);

    section("The events that are counted");
    store.events.forEach(
        (counter, pulse) -> registers.event(NodeRegisters.address(counter)).set(pulse));
    Map<LinkCounter, Signal> events = new EnumMap<>(reassembler.events);
    events.put(LinkCounter.DOWN_FRAMES, down.events.frame());
    events.put(LinkCounter.DOWN_DAMAGED, down.events.damaged());
    events.put(LinkCounter.DOWN_BAD_CHECKSUMS, down.events.badChecksum());
    events.put(LinkCounter.UP_FRAMES, up.events.frame());
    events.put(LinkCounter.UP_DAMAGED, up.events.damaged());
    events.put(LinkCounter.UP_BAD_CHECKSUMS, up.events.badChecksum());
    events.forEach((counter, pulse) -> registers.event(NodeRegisters.address(counter)).set(pulse));
  }

  private void connect(Side side, Ingress ingress, StreamOf<Beat> leaving) {
    pins.receive(ports.in(side).beats(), ingress.in);
    pins.send(leaving, ports.out(side).beats());
    pins.stream(ports.in(side).beats()).assertHandshake(this);
    leaving.assertHandshake(this);
  }

  private void connect(Registers registers) {
    Axi4Lite bus = NodePorts.REGISTERS;
    pins.receive(bus.aw(), registers.aw);
    pins.receive(bus.w(), registers.w);
    pins.send(registers.b, bus.b());
    pins.receive(bus.ar(), registers.ar);
    pins.send(registers.r, bus.r());
  }

  @Override
  public Wire port(Field port) {
    return pins.get(port);
  }
}
