package org.clockhand.rtl.ndn;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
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
import org.clockhand.rtl.ndn.admit.Admitter;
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

  private static final String ADMIT = "Admit the Data that was asked for";

  private final Pins pins;

  public ContentStore(EngineSpec spec, Keys keys) {
    super("content_store");
    ContentStoreShape shape = spec.contentStore();
    header(
        "NDN content store: %s, %d slots of %d bytes, %d-bit streams. It stores Data as it passes, and answers an Interest with the Data of exactly its name. All other frames pass unchanged."
            .formatted(spec.policy(), spec.entries(), shape.maxPacketBytes(), shape.dataBits()),
        "a frame leaves only once all of it that matters has arrived and been looked up. A reply leaves once all of it has been read.",
        "rst is high at the first clock edge. An offered beat stays, unchanged, until it is taken. No signature is checked.");
    comment(admission(shape));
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

    section("Hash their names");
    Hasher hasher = instance("hasher", new Hasher(links));
    parser.packets.connectTo(hasher.in);
    hasher.key.set(pins.named("hash_key"));
    hasher.tap.connectTo(buffer.hasher);
    Optional<Admitter> admitter =
        shape.admission() == Admission.ASKED
            ? Optional.of(admitterAfter(hasher.out, links))
            : Optional.empty();

    section("Look them up", "The engine sees only hashes of names, and knows nothing of packets.");
    PartPorts<?, ?> engine = EnginePorts.of(spec);
    Asker asker = instance("asker", new Asker(links, engine.requests()));
    instance("engine", keys.engine());
    admitter.map(stage -> stage.out).orElse(hasher.out).connectTo(asker.in);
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
    admitter.ifPresent(
        stage -> {
          section(ADMIT);
          stage.judged.happens().set(dispatcher.judged);
          stage.judged.bit().set(dispatcher.candidates.valid());
          stage.verdict.happens().set(replier.verdicts.fire());
          stage.verdict.bit().set(replier.verdicts.field("hit"));
        });

    section("Pass the rest");
    Forwarder forwarder = instance("forwarder", new Forwarder(links));
    Fifo.after(this, "jobs", dispatcher.jobs, sizes.wideQueueDepth()).connectTo(forwarder.jobs);
    Fifo.after(this, "verdicts", replier.verdicts, sizes.wideQueueDepth())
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

  private static String admission(ContentStoreShape shape) {
    return switch (shape.admission()) {
      case ASKED ->
          "Admission: asked, with %d pending. Data is stored only while an unanswered Interest waits for it."
              .formatted(shape.pending());
      case ALL ->
          "Admission: all, with none pending. Any Data is stored, so this belongs behind a forwarder's own table of pending Interests.";
    };
  }

  private Admitter admitterAfter(Stream hashed, Links links) {
    section(ADMIT);
    Admitter admitter = instance("admitter", new Admitter(links));
    // With this queue, later names are hashed while a Data waits for verdicts.
    Geometry sizes = links.sizes();
    (sizes.isSmall() ? hashed : Fifo.after(this, "hashed", hashed, sizes.queueDepth()))
        .connectTo(admitter.in);
    return admitter;
  }

  /** One of the ports that {@link ContentStorePorts} lists. */
  public Wire port(String name) {
    return pins.named(name);
  }
}
