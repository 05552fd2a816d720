package org.clockhand.rtl.ndn;

import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.unit.HasTopPorts;
import org.clockhand.rtl.unit.TopPorts;

/** An NDN content store: packets in, Data out. */
public final class ContentStore extends Component implements HasTopPorts {

  private final TopPorts pins;

  /** {@code keys} is the engine, of which it knows only the ports. */
  public <E extends Component & HasTopPorts> ContentStore(EngineSpec spec, E keys) {
    super("content_store");
    ContentStoreShape shape = spec.contentStore();
    header(
        "NDN content store: %s, %d slots of %d bytes, %d-bit streams. It stores Data as it passes, and answers an Interest with the Data of exactly its name. All other frames pass unchanged."
            .formatted(spec.policy(), spec.entries(), shape.maxPacketBytes(), shape.dataBits()),
        "a frame leaves only once all of it that matters has arrived and been looked up. A reply leaves once all of it has been read.",
        "rst is high at the first clock edge. An offered beat stays, unchanged, until it is taken. No signature is checked.");

    Bundles bundles = new Bundles(Geometry.of(spec));
    var ports = new ContentStorePorts(spec);
    pins = new TopPorts(this, ports);

    var stages =
        new StoreStages(
            this,
            bundles,
            keys,
            pins,
            pins.get(ContentStorePorts.NOW),
            pins.get(ContentStorePorts.HASH_KEY));

    section("The ports", TopPorts.GATED);
    pins.receive(ports.in().beats(), stages.receiver.in);
    pins.send(stages.replier.replies, ports.replies().beats());
    pins.send(stages.forwarder.passed, ports.passed().beats());
    stages.receiver.in.assertHandshake(this);
    stages.replier.replies.assertHandshake(this);
    stages.forwarder.passed.assertHandshake(this);
    stages.connectPayloadMemory();
    stages.events((counter, pulse) -> pins.count(ports.counter(counter), pulse));
  }

  @Override
  public Wire port(Field port) {
    return pins.get(port);
  }
}
