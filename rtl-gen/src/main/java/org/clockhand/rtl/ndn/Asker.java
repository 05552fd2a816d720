package org.clockhand.rtl.ndn;

import static org.clockhand.rtl.hdl.Signals.allOf;

import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.ndn.link.Links;

/** Asks the engine about each packet's name. */
final class Asker extends Component {
  final Stream in;
  final Stream requests;
  final Stream out;

  Asker(Links links, Channel<?> engine) {
    super("asker");
    header(
        "Sends the hash of each packet's name to the engine: a lookup for an Interest that may be answered, and an insert for a Data that is to be stored.",
        "one cycle after the engine has taken the request.",
        "a packet stays until it is taken.");
    in = Streams.input(this, links.hashed("in"));
    requests = Streams.output(this, engine);
    out = Streams.output(this, links.packets("out"));

    section("Ask the engine");
    Reg asked = reg("asked", 1, 0).comment("The engine has taken the packet's request.");
    asked.next(asked.or(requests.fire()).andNot(out.fire()));
    requests.valid().set(allOf(in.valid(), in.field("asks"), asked.not()));
    requests.field("key").set(in.field("hash").low(requests.field("key").width()));
    requests
        .field("op")
        .set(
            in.field("is_data")
                .mux(Streams.code(requests, Op.INSERT), Streams.code(requests, Op.LOOKUP)));

    section("Then send the packet on");
    out.valid().set(in.valid().and(in.field("asks").implies(asked)));
    in.ready().set(out.fire());
    out.fields().forEach(field -> Links.copy(in, out, field.name()));
  }
}
