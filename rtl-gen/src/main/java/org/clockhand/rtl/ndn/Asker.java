package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Links;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.name.NameHash;

/** Asks the engine about each packet's name. */
final class Asker extends Component {
  final Stream in;
  final Wire key;
  final Tap tap;
  final Stream requests;
  final Stream out;

  Asker(Links links, Channel engine) {
    super("asker");
    header(
        "Hashes each packet's name and sends that to the engine: a lookup for an Interest, and an insert for a Data that may be stored.",
        "one cycle, and then the hash's.",
        "nothing.");
    in = Streams.input(this, links.packets("in"));
    key = input("secret", 128).comment("The key of the name hash.");
    tap = Tap.ofReader(this, links.sizes());
    requests = Streams.output(this, engine);
    out = Streams.output(this, links.packets("out"));

    section("Hold the packet until the engine has been asked");
    Stream packet = RegisterStage.after(this, "held", in);
    Reg started = reg("started", 1, 0).comment("Its name is being hashed.");
    Reg asked = reg("asked", 1, 0).comment("The engine has taken its request.");
    Signal done = wire("done", packet.field("asks").implies(asked));
    out.valid().set(packet.valid().and(done));
    packet.ready().set(out.fire());
    packet.fields().forEach(field -> Links.copy(packet, out, field.name()));
    started.next(packet.stalled());
    asked.next(asked.or(requests.fire()).andNot(out.fire()));

    section("Hash its name");
    NameHash name = instance("name_hash", new NameHash(links));
    name.key.set(key);
    name.starts.set(allOf(packet.valid(), packet.field("asks"), started.not()));
    name.place.set(packet.field("name_place"));
    name.bytes.set(packet.field("name_bytes"));
    name.tap.connectTo(tap);
    requests.valid().set(name.hash.valid());
    name.hash.ready().set(requests.ready());
    requests.field("key").set(name.hash.data().low(requests.field("key").width()));
    requests
        .field("op")
        .set(
            packet
                .field("is_data")
                .mux(Streams.code(requests, Op.INSERT), Streams.code(requests, Op.LOOKUP)));
  }
}
