package org.clockhand.rtl.export;

import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** What stands around an engine if AXI4-Stream ports or counters are asked for. */
final class Wrapper extends Component {
  private static final String INFO = "X_INTERFACE_INFO";
  private static final String PARAMETER = "X_INTERFACE_PARAMETER";

  private final Engine engine;

  /** No counters are built if {@code counterBits} is 0. */
  Wrapper(Engine engine, PartPorts ports, boolean axiStream, int counterBits) {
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
      tieToClockAndReset();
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
    group("s_axis", "tvalid", "tready", "tdata");
  }

  private void axiResponses(DataLayout layout) {
    output("m_axis_tvalid", engine.responses.valid().andNot(inReset()))
        .comment("A response is offered: one for each request, in order.");
    engine.responses.ready().set(input("m_axis_tready", 1).comment("It is taken."));
    output("m_axis_tdata", layout.pack(engine.responses))
        .comment("Its fields, as listed above; the other bits are 0.");
    output("m_axis_tlast", 1).comment("Always high: each response is a packet.").set(true);
    describe("m_axis_tdata", layout);
    group("m_axis", "tvalid", "tready", "tdata", "tlast");
  }

  /** Vivado adds no port to an interface that is declared by attributes, so each needs its own. */
  private void group(String bus, String... signals) {
    for (String signal : signals) {
      attribute(
          bus + "_" + signal,
          INFO,
          "xilinx.com:interface:axis:1.0 " + bus + " " + signal.toUpperCase(Locale.ROOT));
    }
  }

  /** The rate is left out, so that the block design's clock sets it. */
  private void tieToClockAndReset() {
    comment("The X_INTERFACE attributes are for Vivado's block designer.");
    attribute("clk", INFO, "xilinx.com:signal:clock:1.0 clk CLK");
    attribute("clk", PARAMETER, "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst");
    attribute("rst", INFO, "xilinx.com:signal:reset:1.0 rst RST");
    attribute("rst", PARAMETER, "POLARITY ACTIVE_HIGH");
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
    section(
        "Count events",
        "Each event is registered first, so that its counter's enable loads no path of the engine.");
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
    Reg total = reg(name, bits, 0).comment("Drives stat_" + name + ".");
    when(
        delay(name + "_step", event, 0).comment("It steps at the next edge."),
        () -> total.next(total.add(1)));
    output("stat_" + name, total).comment(meaning);
  }
}
