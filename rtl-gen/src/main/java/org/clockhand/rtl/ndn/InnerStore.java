package org.clockhand.rtl.ndn;

import java.util.EnumMap;
import java.util.Map;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Fate;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.unit.HasTopPorts;
import org.clockhand.rtl.unit.TopPorts;

/** The content store inside a node, which holds the frames itself and needs only their fates. */
public final class InnerStore extends Component implements HasTopPorts {
  public final StreamOf<Beat> packets;
  public final Wire arrival;
  public final Wire hashKey;
  public final Wire flushes;
  public final StreamOf<Beat> replies;
  public final StreamOf<Fate> fates;
  public final Map<Counter, Signal> events = new EnumMap<>(Counter.class);

  private final TopPorts pins;

  public <E extends Component & HasTopPorts> InnerStore(Bundles bundles, E keys) {
    super("content_store");
    header(
        "The NDN content store. It stores Data, answers an Interest with the Data of exactly its name, and tells each packet's fate. A packet's user bits name its sender.",
        "a fate comes once the packet has been looked up, and any reply has been read. Fates keep the packets' order.",
        "each fate is taken at once. flushes changes only while no packet awaits its fate.");
    packets = StreamOf.input(this, bundles.beats("packet", "A beat of an NDN packet is offered"));
    arrival = input("arrival", Geometry.TIME_BITS).comment("When that packet reached the node.");
    hashKey = port(Pin.input(ContentStorePorts.HASH_KEY));
    flushes = port(Pin.input(bundles.flushes()));
    replies = StreamOf.output(this, bundles.beats("reply", "A beat of a reply is offered"));
    fates = StreamOf.output(this, bundles.fates());
    pins = new TopPorts(this, new ContentStorePorts(bundles.sizes().spec())::memories);

    var stages = new StoreStages(this, bundles, keys, pins, arrival, hashKey);

    section("The ports", "What passes is dropped here, since the node has sent its frames on.");
    packets.to(stages.receiver.in);
    stages.dispatcher.flushes.orElseThrow().set(flushes);
    stages.replier.replies.to(replies);
    stages.forwarder.fates.orElseThrow().to(fates);
    stages.forwarder.passed.ready().set(true);
    stages.connectPayloadMemory();
    var counted = new CountedEvents(this);
    stages.events(counted::add);
    counted.forEach(events::put);
  }

  @Override
  public Wire port(Field port) {
    return pins.get(port);
  }
}
