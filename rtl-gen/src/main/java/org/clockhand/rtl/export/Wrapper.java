package org.clockhand.rtl.export;

import java.util.List;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** An engine with AXI4-Stream ports, statistics counters, or both. It adds no latency. */
final class Wrapper extends Component {
  private final Engine engine;

  /** No counters are built if {@code counterBits} is 0. */
  Wrapper(Engine engine, PartPorts ports, boolean axiStream, int counterBits) {
    super("wrapper");
    comment(TimingRevision.STAMP);
    this.engine = instance("engine", engine);
    if (axiStream) {
      axiRequests(DataLayout.of(ports.requests()));
      axiResponses(DataLayout.of(ports.responses()));
    } else {
      Stream.input(this, "req", engine.requests.fields()).connectTo(engine.requests);
      engine.responses.connectTo(Stream.output(this, "rsp", engine.responses.fields()));
    }

    if (counterBits > 0) {
      counters(counterBits);
    }
  }

  // The engine's reset takes a clock edge, and AXI allows no transfer from the start of one.
  private void axiRequests(DataLayout layout) {
    engine.requests.valid().set(input("s_axis_tvalid", 1));
    output("s_axis_tready", engine.requests.ready().andNot(inReset()));
    layout.unpack(input("s_axis_tdata", layout.width()), engine.requests);
    describe("s_axis_tdata", layout);
  }

  private void axiResponses(DataLayout layout) {
    output("m_axis_tvalid", engine.responses.valid().andNot(inReset()));
    engine.responses.ready().set(input("m_axis_tready", 1));
    output("m_axis_tdata", layout.pack(engine.responses));
    output("m_axis_tlast", 1).set(true);
    describe("m_axis_tdata", layout);
  }

  private void describe(String port, DataLayout layout) {
    List<String> places =
        layout.places().stream()
            .map(place -> place.field().name() + " [" + place.bits() + "]")
            .toList();
    comment(port + ": " + String.join(", ", places) + ".");
  }

  private void counters(int bits) {
    comment("The stat_ outputs count from the last reset, and wrap.");
    Stream responses = engine.responses;
    count("requests", bits, responses.fire());
    count("hits", bits, responses.fire().and(responses.field("hit")));
    count("stores", bits, responses.fire().and(responses.field("stored")));
    count("ghost_hits", bits, responses.fire().and(responses.field("ghost")));
    count("evictions", bits, responses.fire().and(responses.field("evicted")));
    count("stalls", bits, engine.requests.stalled());
  }

  /** The event is registered first, so that the counter's enable loads no path of the engine. */
  private void count(String name, int bits, Signal event) {
    Reg total = reg(name, bits, 0);
    when(delay(name + "_step", event, 0), () -> total.next(total.add(1)));
    output("stat_" + name, total);
  }
}
