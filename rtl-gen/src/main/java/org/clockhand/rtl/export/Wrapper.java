package org.clockhand.rtl.export;

import java.util.List;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.export.WrapperPorts.Tally;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.unit.TopPorts;

/** What stands around an engine if AXI4-Stream ports or counters are asked for. */
final class Wrapper extends Component {

  private final Engine engine;
  private final WrapperPorts ports;
  private final TopPorts pins;

  Wrapper(Engine engine, WrapperPorts ports) {
    super("wrapper");
    boolean counts = ports.counterBits() > 0;
    header(
        purpose(ports.axiStream(), counts),
        "that of the engine." + (counts ? " A counter shows an event two cycles later." : ""),
        "rst is high at the first clock edge. An offered request stays, unchanged, until it is taken.");
    comment(TimingRevision.STAMP);
    this.ports = ports;
    pins = new TopPorts(this, ports);
    section("The engine", "Requests and responses pass straight through, with no register.");
    this.engine = instance("engine", engine);
    if (ports.axiStream()) {
      section("AXI4-Stream", TopPorts.GATED);
      axiRequests(ports.in().beats(), DataLayout.of(ports.engine().requests()));
      axiResponses(ports.out().beats(), DataLayout.of(ports.engine().responses()));
    } else {
      pins.stream(ports.engine().requests()).to(engine.requests);
      engine.responses.to(pins.stream(ports.engine().responses()));
    }
    ports.engine().index().ifPresent(index -> pins.passOn(index, engine));
    if (counts) {
      counters();
    }
  }

  private static String purpose(boolean axiStream, boolean counts) {
    if (!axiStream) {
      return "An engine with statistics counters.";
    }
    return "An engine with AXI4-Stream ports" + (counts ? " and statistics counters." : ".");
  }

  private void axiRequests(Channel<Beat> bus, DataLayout layout) {
    StreamOf<Beat> beats = StreamOf.wires(this, "request", bus.bundle());
    pins.receive(bus, beats);
    layout.unpack(beats.field(Beat::data), beats.map(engine.requests.bundle())).to(engine.requests);
    describe(bus, layout);
  }

  private void axiResponses(Channel<Beat> bus, DataLayout layout) {
    Signal packed = layout.pack(engine.responses);
    pins.send(engine.responses.map(bus.bundle()).with(Beat::data, packed).with(Beat::last, 1), bus);
    describe(bus, layout);
  }

  private void describe(Channel<Beat> bus, DataLayout layout) {
    List<String> places =
        layout.places().stream()
            .map(place -> place.field().name() + " [" + place.bits() + "]")
            .toList();
    comment(bus.port(bus.bundle().data()).name() + ": " + String.join(", ", places) + ".");
  }

  private void counters() {
    comment("The stat_ outputs count from the last reset, and wrap.");
    for (Tally tally : Tally.values()) {
      pins.count(ports.counter(tally), event(tally));
    }
  }

  private Signal event(Tally tally) {
    StreamOf<Response> responses = engine.responses;
    return switch (tally) {
      case REQUESTS -> responses.fire();
      case HITS -> responses.fire().and(responses.field(Response::hit));
      case STORES -> responses.fire().and(responses.field(Response::stored));
      case GHOST_HITS -> responses.fire().and(responses.field(Response::ghost));
      case EVICTIONS -> responses.fire().and(responses.field(Response::evicted));
      case STALLS -> engine.requests.stalled();
    };
  }
}
