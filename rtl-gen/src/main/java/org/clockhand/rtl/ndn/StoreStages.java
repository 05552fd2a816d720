package org.clockhand.rtl.ndn;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.IndexPorts;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.ndn.admit.Admitter;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Bundles.ReadVerdict;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.parse.Parsers;
import org.clockhand.rtl.ndn.payload.AxiPayloads;
import org.clockhand.rtl.ndn.payload.Payloads;
import org.clockhand.rtl.ndn.payload.RamPayloads;
import org.clockhand.rtl.ndn.reply.Replier;
import org.clockhand.rtl.ndn.slot.AxiRecords;
import org.clockhand.rtl.ndn.slot.RamRecords;
import org.clockhand.rtl.ndn.slot.SharedMemory;
import org.clockhand.rtl.ndn.slot.SlotRecords;
import org.clockhand.rtl.unit.HasTopPorts;
import org.clockhand.rtl.unit.MasterChannels;
import org.clockhand.rtl.unit.TopPorts;

/** A content store's stages, joined up inside the module that gives them their ports. */
final class StoreStages {
  private static final String ADMIT = "Admit the Data that was asked for";

  final Receiver receiver;
  final Dispatcher dispatcher;
  final Replier replier;
  final Forwarder forwarder;

  private final Component in;
  private final TopPorts pins;
  private final Payloads payloads;

  /** Of {@code pins} it uses the memories', and of the engine {@code keys} only the ports. */
  <E extends Component & HasTopPorts> StoreStages(
      Component in, Bundles bundles, E keys, TopPorts pins, Signal now, Signal hashKey) {
    this.in = in;
    this.pins = pins;
    Geometry sizes = bundles.sizes();
    EngineSpec spec = sizes.spec();
    ContentStoreShape shape = sizes.shape();
    var ports = new ContentStorePorts(spec);
    in.comment(admission(shape));

    in.section("Receive frames");
    receiver = in.instance("receiver", new Receiver(bundles));
    InputBuffer buffer = in.instance("buffer", new InputBuffer(bundles));
    receiver.now.set(now);
    receiver.out.to(buffer.in);
    receiver.tail.set(buffer.tail);

    in.section("Parse them");
    Parsers parsers = in.instance("parsers", new Parsers(bundles));
    receiver.frames.to(parsers.frames);
    parsers.tap.connectTo(buffer.parser);

    in.section("Hash their names");
    Hasher hasher = in.instance("hasher", new Hasher(bundles));
    parsers.packets.to(hasher.in);
    hasher.key.set(hashKey);
    hasher.tap.connectTo(buffer.hasher);
    Optional<Admitter> admitter =
        shape.admission() == Admission.ASKED
            ? Optional.of(admitterAfter(hasher.out, bundles))
            : Optional.empty();

    in.section(
        "Look them up", "The engine sees only hashes of names, and knows nothing of packets.");
    var engine = EnginePorts.of(spec.withPart(Part.ENGINE));
    EngineRequests questions =
        in.instance("engine_requests", new EngineRequests(bundles, engine.requests()));
    in.instance("engine", keys);
    admitter.map(stage -> stage.out).orElse(hasher.out).to(questions.in);
    questions.requests.to(keys.stream(engine.requests()));
    StreamOf<Parsed> asked = sizes.queuedUnlessSmall(questions.out, "asked");
    dispatcher = in.instance("dispatcher", new Dispatcher(bundles, engine.responses()));
    asked.to(dispatcher.packet);
    keys.stream(engine.responses()).to(dispatcher.responses);
    SlotRecords records = keepRecords(bundles, keys, engine.index());
    dispatcher.accesses.to(records.accesses);
    records.recalled.to(dispatcher.recalled);

    in.section("Keep the Data");
    payloads =
        in.instance(
            "payloads",
            ports
                .memory()
                .<Payloads>map(memory -> new AxiPayloads(bundles, memory))
                .orElseGet(() -> new RamPayloads(bundles)));
    dispatcher.reads.queue("reads", sizes.wideQueueDepth()).to(payloads.reads);
    records.written.set(payloads.written);
    records.writeFailed.set(payloads.writeFailed);

    in.section("Reply", "The queues let replies be read while earlier frames are still passing.");
    replier = in.instance("replier", new Replier(bundles));
    dispatcher.candidates.queue("candidates", sizes.wideQueueDepth()).to(replier.candidates);
    payloads.fetched.to(replier.fetched);
    replier.tap.connectTo(buffer.replier);
    admitter.ifPresent(
        stage -> {
          in.section(ADMIT);
          stage.judged.happens().set(dispatcher.judged);
          stage.judged.bit().set(dispatcher.candidates.valid());
          stage.verdict.happens().set(replier.verdicts.fire());
          stage.verdict.bit().set(replier.verdicts.field(ReadVerdict::hit));
        });

    in.section("Pass the rest");
    forwarder = in.instance("forwarder", new Forwarder(bundles));
    dispatcher.jobs.queue("jobs", sizes.wideQueueDepth()).to(forwarder.jobs);
    replier.verdicts.queue("verdicts", sizes.wideQueueDepth()).to(forwarder.verdicts);
    buffer.out.to(forwarder.beats);
    sizes.stagedIfWide(forwarder.writes, "written_beat").to(payloads.writes);
  }

  void connectPayloadMemory() {
    if (payloads instanceof AxiPayloads axi) {
      axi.bus.connectTo(pins);
    }
  }

  /** Gives each counter with the pulse that steps it. */
  void events(BiConsumer<Counter, Signal> counts) {
    dispatcher.events.forEach(counts);
    forwarder.events.forEach(counts);
  }

  /** Also joins the engine's memory, if it has one, to the ports. */
  private SlotRecords keepRecords(Bundles bundles, HasTopPorts engine, Optional<IndexPorts> index) {
    in.section("Keep a record of each slot");
    EngineSpec spec = bundles.sizes().spec();
    if (!IndexPorts.holdsSlotRecords(spec)) {
      index.ifPresent(ports -> pins.passOn(ports, engine));
      return in.instance("records", new RamRecords(bundles));
    }
    Axi4 narrow = index.orElseThrow().memory();
    Axi4 memory = IndexPorts.of(spec).orElseThrow().memory();
    AxiRecords records = in.instance("records", new AxiRecords(bundles, memory));
    SharedMemory shared = in.instance("index_memory", new SharedMemory(narrow, memory));
    MasterChannels.at(engine, narrow).connectTo(shared.index);
    records.bus.connectTo(shared.records);
    shared.bus.connectTo(pins);
    pins.get(IndexPorts.ERROR).set(engine.port(IndexPorts.ERROR).or(records.failed));
    return records;
  }

  private Admitter admitterAfter(StreamOf<Parsed> hashed, Bundles bundles) {
    in.section(ADMIT);
    Admitter admitter = in.instance("admitter", new Admitter(bundles));
    // With this queue, later names are hashed while a Data waits for verdicts.
    bundles.sizes().queuedUnlessSmall(hashed, "hashed").to(admitter.in);
    return admitter;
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
}
