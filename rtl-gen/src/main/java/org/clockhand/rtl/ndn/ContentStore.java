package org.clockhand.rtl.ndn;

import java.util.EnumMap;
import java.util.Map;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Fifo;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;
import org.clockhand.rtl.ndn.parse.Parser;
import org.clockhand.rtl.ndn.payload.AxiPayloads;
import org.clockhand.rtl.ndn.payload.Payloads;
import org.clockhand.rtl.ndn.payload.RamPayloads;

/** An NDN content store: packets in, Data out. */
public final class ContentStore extends Component {
  /** The engine, as far as the content store knows it. */
  public record Keys(Component engine, Stream requests, Stream responses) {}

  private final Pins pins;

  public ContentStore(EngineSpec spec, Keys keys) {
    super("content_store");
    ContentStoreShape shape = spec.contentStore();
    header(
        "NDN content store: %s, %d slots of %d bytes, %d-bit streams. It stores Data as it passes, and answers an Interest with the Data of exactly its name. All other frames pass unchanged."
            .formatted(spec.policy(), spec.entries(), shape.maxPacketBytes(), shape.dataBits()),
        "a frame leaves only once all of it that matters has arrived and been looked up. A reply leaves once all of it has been read.",
        "rst is high at the first clock edge. An offered beat stays, unchanged, until it is taken. No signature is checked, so unsolicited Data must be dropped before it comes here.");
    Geometry sizes = new Geometry(shape, spec.entries());
    Links links = new Links(sizes);
    pins = new Pins(this, new ContentStorePorts(spec));

    section("Receive frames");
    Receiver receiver = instance("receiver", new Receiver(links));
    InputBuffer buffer = instance("buffer", new InputBuffer(links));
    receiver.now.set(pins.named("now_ms"));
    receiver.out.connectTo(buffer.in);
    receiver.tail.set(buffer.tail);

    section("Parse them");
    Parser parser = instance("parser", new Parser(links));
    parser.begun.set(receiver.oldestBegun);
    parser.base.set(receiver.oldestBase);
    parser.arrived.set(receiver.oldestBytes);
    receiver.frames.connectTo(parser.frames);
    parser.tap.connectTo(buffer.parser);

    section(
        "Look their names up",
        "The engine sees only hashes of names, and knows nothing of packets.");

    PartPorts engine = EnginePorts.of(spec);
    Asker asker = instance("asker", new Asker(links, engine.requests()));
    instance("engine", keys.engine());
    parser.packets.connectTo(asker.in);
    asker.key.set(pins.named("hash_key"));
    asker.tap.connectTo(buffer.hasher);
    asker.requests.connectTo(keys.requests());
    // With this register, the next name is hashed while the engine works.
    Stream asked = sizes.isSmall() ? asker.out : RegisterStage.after(this, "asked", asker.out);
    Dispatcher dispatcher = instance("dispatcher", new Dispatcher(links, engine.responses()));
    asked.connectTo(dispatcher.packet);
    keys.responses().connectTo(dispatcher.responses);

    section("Keep the Data");
    Payloads payloads =
        instance(
            "payloads",
            shape.payload() == ContentStoreShape.Payload.AXI
                ? new AxiPayloads(links)
                : new RamPayloads(links));
    Fifo.after(this, "reads", dispatcher.reads, sizes.wideQueueDepth()).connectTo(payloads.reads);
    dispatcher.written.set(payloads.written);
    dispatcher.writeFailed.set(payloads.writeFailed);

    section("Reply", "The queues let replies be read while earlier frames are still passing.");
    Replier replier = instance("replier", new Replier(links));
    Fifo.after(this, "candidates", dispatcher.candidates, sizes.wideQueueDepth())
        .connectTo(replier.candidates);
    payloads.fetched.connectTo(replier.fetched);
    replier.tap.connectTo(buffer.replier);

    section("Pass the rest");
    Forwarder forwarder = instance("forwarder", new Forwarder(links));
    Fifo.after(this, "jobs", dispatcher.jobs, sizes.queueDepth()).connectTo(forwarder.jobs);
    Fifo.after(this, "verdicts", replier.verdicts, sizes.queueDepth())
        .connectTo(forwarder.verdicts);
    buffer.out.connectTo(forwarder.beats);
    forwarder.writes.connectTo(payloads.writes);

    section(
        "The ports",
        "A reset takes a clock edge, and AXI allows no transfer from the start of one. So rst gates each valid and ready at once.");
    pins.receive(ContentStorePorts.IN + "_t", receiver.in);
    pins.send(ContentStorePorts.REPLY + "_t", replier.replies);
    pins.send(ContentStorePorts.PASS + "_t", forwarder.passed);
    receiver.in.assertHandshake(this);
    replier.replies.assertHandshake(this);
    forwarder.passed.assertHandshake(this);
    if (payloads instanceof AxiPayloads axi) {
      pins.connect(axi, sizes);
    }

    Map<Counter, Signal> events = new EnumMap<>(dispatcher.events);
    events.putAll(forwarder.events);
    Counters.addTo(this, pins, events);
  }

  /** One of the ports that {@link ContentStorePorts} lists. */
  public Wire port(String name) {
    return pins.named(name);
  }
}
