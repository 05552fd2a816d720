package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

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

/** Adds the hash of its name to each packet. */
final class Hasher extends Component {
  final Stream in;
  final Wire key;
  final Tap tap;
  final Stream out;

  Hasher(Links links) {
    super("hasher");
    header(
        "Adds the hash of its name to each Interest and Data.",
        "one cycle, and then the hash's.",
        "nothing.");
    in = Streams.input(this, links.packets("in"));
    key = input("secret", 128).comment("The key of the name hash.");
    tap = Tap.ofReader(this, links.sizes());
    out = Streams.output(this, links.hashed("out"));

    section("Hold the packet while its name is hashed");
    Stream packet = RegisterStage.after(this, "held", in);
    Signal hasName = wire("has_name", packet.field("is_interest").or(packet.field("is_data")));
    Reg started = reg("started", 1, 0).comment("The hash has been started.");
    started.next(packet.stalled());
    NameHash name = instance("name_hash", new NameHash(links));
    name.key.set(key);
    name.starts.set(allOf(packet.valid(), hasName, started.not()));
    name.place.set(packet.field("name_place"));
    name.bytes.set(packet.field("name_bytes"));
    name.tap.connectTo(tap);

    section("Send both on");
    out.valid().set(packet.valid().and(hasName.implies(name.hash.valid())));
    packet.ready().set(out.fire());
    name.hash.ready().set(out.fire());
    packet.fields().forEach(field -> Links.copy(packet, out, field.name()));
    out.field("hash").set(name.hash.data());
  }
}
