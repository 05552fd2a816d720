package org.clockhand.rtl.ndn;

import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.block.Fork;
import org.clockhand.rtl.ndn.link.Bundles;
import org.clockhand.rtl.ndn.link.Bundles.Parsed;

/** Asks the engine about each packet's name. */
final class EngineRequests extends Component {
  final StreamOf<Parsed> in;
  final StreamOf<Request> requests;
  final StreamOf<Parsed> out;

  EngineRequests(Bundles bundles, Channel<Request> engine) {
    super("engine_requests");
    header(
        "Sends the hash of each packet's name to the engine: a lookup for an Interest that may be answered, and an insert for a Data that is to be stored.",
        "one cycle after the engine has taken the request.",
        "a packet stays until it is taken.");
    in = StreamOf.input(this, bundles.hashed("in"));
    requests = StreamOf.output(this, engine);
    out = StreamOf.output(this, bundles.packets("out"));

    section("Ask the engine");
    Fork<Parsed> both = in.fork(Fork.Pace.EAGER, "question", "onward");
    Signal asks = in.field(Parsed::asks);
    Request request = engine.bundle();
    Signal op = requests.field(Request::op);
    Signal isPurge = bundles.sizes().isPurge(in.field(Parsed::user));
    Signal ofData = isPurge.mux(op.code(Op.PROBE), op.code(Op.INSERT));
    both.get(0)
        .keepIf(asks)
        .map(request)
        .with(Request::op, in.field(Parsed::isData).mux(ofData, op.code(Op.LOOKUP)))
        .with(Request::key, in.field(Parsed::hash).low(request.key().bits()))
        .to(requests);

    section("Then send the packet on");
    both.get(1).haltWhen(asks.andNot(both.hasTaken(0))).map(out.bundle()).to(out);
  }
}
