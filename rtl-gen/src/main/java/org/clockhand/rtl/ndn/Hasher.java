package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.name.NameHash;
import org.clockhand.rtl.ndn.name.SipHash;

/** Adds the hash of its name to each packet. */
final class Hasher extends Component {
  final StreamOf<Parsed> in;
  final Wire key;
  final Tap tap;
  final StreamOf<Parsed> out;

  Hasher(Bundles bundles) {
    super("hasher");
    header(
        "Adds the hash of its name to each Interest and Data.",
        "one cycle, and then the hash's.",
        "nothing.");
    in = StreamOf.input(this, bundles.packets("in"));
    key = input("secret", 128).comment("The key of the name hash.");
    tap = Tap.ofReader(this, bundles.sizes());
    out = StreamOf.output(this, bundles.hashed("out"));

    section("Hold the packet while its name is hashed");
    StreamOf<Parsed> packet = in.staged("held");
    Signal hasName =
        wire("has_name", packet.field(Parsed::isInterest).or(packet.field(Parsed::isData)));
    Reg started = reg("started", 1, 0).comment("The hash has been started.");
    started.next(packet.stalled());
    NameHash name = instance("name_hash", new NameHash(bundles));
    name.key.set(key);
    name.starts.set(allOf(packet.valid(), hasName, started.not()));
    name.place.set(packet.field(Parsed::namePlace));
    name.bytes.set(packet.field(Parsed::nameBytes));
    name.tap.connectTo(tap);

    section("Send both on");
    packet
        .join(name.hash, hasName)
        .map(out.bundle())
        .with(Parsed::hash, name.hash.field(SipHash.Digest::data))
        .to(out);
  }
}
