package org.clockhand.rtl.export;

import java.util.List;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.unit.BusAttributes;
import org.clockhand.rtl.unit.Statistics;

/** What stands around an engine if AXI4-Stream ports or counters are asked for. */
final class Wrapper extends Component {

  private final Engine engine;

  /** No counters are built if {@code counterBits} is 0. */
  Wrapper(Engine engine, PartPorts<?, ?> ports, boolean axiStream, int counterBits) {
    super("wrapper");
    header(
        purpose(axiStream, counterBits > 0),
        "that of the engine."
            + (counterBits > 0 ? " A counter shows an event two cycles later." : ""),
        "rst is high at the first clock edge. An offered request stays, unchanged, until it is taken.");
    comment(TimingRevision.STAMP);
    section("The engine", "Requests and responses pass straight through, with no register.");
    this.engine = instance("engine", engine);
    if (axiStream) {
      section(
          "AXI4-Stream",
          "The engine's reset takes a clock edge, and AXI allows no transfer from the start of one. So rst gates tready and tvalid at once.");
      axiRequests(DataLayout.of(ports.requests()));
      axiResponses(DataLayout.of(ports.responses()));
      BusAttributes.tieToClockAndReset(this, List.of("s_axis", "m_axis"));
    } else {
      Streams.input(this, ports.requests()).connectTo(engine.requests);
      engine.responses.connectTo(Streams.output(this, ports.responses()));
    }

    if (counterBits > 0) {
      counters(counterBits);
    }
  }

  private static String purpose(boolean axiStream, boolean counts) {
    if (!axiStream) {
      return "An engine with statistics counters.";
    }
    return "An engine with AXI4-Stream ports" + (counts ? " and statistics counters." : ".");
  }

  private void axiRequests(DataLayout layout) {
    engine.requests.valid().set(input("s_axis_tvalid", 1).comment("A request is offered."));
    output("s_axis_tready", engine.requests.ready().andNot(inReset())).comment("It is taken.");
    layout.unpack(
        input("s_axis_tdata", layout.width()).comment("Its fields, as listed above."),
        engine.requests);
    describe("s_axis_tdata", layout);
    BusAttributes.group(this, BusAttributes.STREAM, "s_axis", List.of("tvalid", "tready", "tdata"));
  }

  private void axiResponses(DataLayout layout) {
    output("m_axis_tvalid", engine.responses.valid().andNot(inReset()))
        .comment("A response is offered: one for each request, in order.");
    engine.responses.ready().set(input("m_axis_tready", 1).comment("It is taken."));
    output("m_axis_tdata", layout.pack(engine.responses))
        .comment("Its fields, as listed above; the other bits are 0.");
    output("m_axis_tlast", 1).comment("Always high: each response is a packet.").set(true);
    describe("m_axis_tdata", layout);
    BusAttributes.group(
        this, BusAttributes.STREAM, "m_axis", List.of("tvalid", "tready", "tdata", "tlast"));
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
    count("requests", "Responses that were taken.", bits, responses.fire());
    count("hits", "Those with a hit.", bits, responses.fire().and(responses.field("hit")));
    count(
        "stores",
        "Those that stored their key.",
        bits,
        responses.fire().and(responses.field("stored")));
    count(
        "ghost_hits",
        "Those that stored it on a ghost hit.",
        bits,
        responses.fire().and(responses.field("ghost")));
    count(
        "evictions",
        "Those that evicted a key.",
        bits,
        responses.fire().and(responses.field("evicted")));
    count("stalls", "Cycles in which a request waited.", bits, engine.requests.stalled());
  }

  private void count(String name, String meaning, int bits, Signal event) {
    output("stat_" + name, Statistics.count(this, name, bits, event)).comment(meaning);
  }
}
