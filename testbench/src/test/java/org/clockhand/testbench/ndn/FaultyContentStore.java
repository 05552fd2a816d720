package org.clockhand.testbench.ndn;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * A sound store in a shell that spoils its ports. One build holds all the faults, and {@code
 * now_ms} in the first cycle chooses one.
 */
final class FaultyContentStore {
  /** Hostile traffic is moved to after the time of any fault. */
  private static final long LATER = 1_000;

  /** What faults may use beside the ports. */
  private static final String STATE =
      """
      reg started = 0, never_set, pass_held, ar_held, w_held;
      reg [31:0] chosen, tick = 0, old_now, addresses, bursts, responses;
      wire [31:0] fault = started ? chosen : now_ms;
      always @(posedge clk) begin
        started <= 1;
        chosen <= fault;
        tick <= tick + 1;
        old_now <= now_ms;
        pass_held <= m_pass_axis_tvalid && !m_pass_axis_tready;
        ar_held <= m_axi_arvalid && !m_axi_arready;
        w_held <= m_axi_wvalid && !m_axi_wready;
        addresses <= rst ? 0 : addresses + (m_axi_awvalid && m_axi_awready);
        bursts <= rst ? 0 : bursts + (m_axi_wvalid && m_axi_wready && m_axi_wlast);
        responses <= rst ? 0 : responses + (inner_m_axi_bvalid && inner_m_axi_bready);
        if (stops) $finish;
      end
      """;

  private FaultyContentStore() {}

  /**
   * Each fault is assignments such as {@code port = value}, parted by semicolons, with {@code $}
   * for the sound value. An input's gives what the content store sees. {@code stops} ends the
   * simulation.
   */
  static VerilogDesign design(EngineSpec spec, List<String> faults) {
    VerilogDesign sound = IpCore.of(spec).top("sound").design();
    List<String> wires = new ArrayList<>(List.of("wire stops;"));
    List<String> assignments = new ArrayList<>(List.of(assign("stops", "stops", "0", faults)));
    List<String> declarations = new ArrayList<>();
    for (Port port : sound.ports()) {
      String name = port.name();
      String range = "[" + (port.width() - 1) + ":0] ";
      boolean isInput = port.direction() == Port.Direction.INPUT;
      declarations.add((isInput ? "input " : "output ") + range + name);
      wires.add("wire " + range + "inner_" + name + ";");
      assignments.add(
          isInput
              ? assign(name, "inner_" + name, name, faults)
              : assign(name, name, "inner_" + name, faults));
    }
    String connections =
        sound.ports().stream()
            .map(port -> ".%s(inner_%s)".formatted(port.name(), port.name()))
            .collect(joining(", "))
            .replace("inner_clk", "clk");
    Map<String, String> files = new LinkedHashMap<>(sound.files());
    files.put(
        "faulty.v",
        "module faulty(%s);\n%s\n%s%s\nsound store(%s);\nendmodule\n"
            .formatted(
                String.join(", ", declarations),
                String.join("\n", wires),
                STATE,
                String.join("\n", assignments),
                connections));
    return new VerilogDesign("faulty", files, sound.ports(), sound.rams());
  }

  /** Hostile frames, after one that chooses the fault. Past the list's end there is none. */
  static Traffic choosing(int fault, long frames) {
    return (store, seed) -> {
      FrameStream hostile = Traffic.hostile(frames).open(store, seed);
      var first =
          new ArrayList<>(
              List.of(Frame.of(fault, new byte[1], 0, store.contentStore().beatBytes())));
      return answered ->
          first.isEmpty()
              ? hostile.next(answered).map(FaultyContentStore::later)
              : Optional.of(first.remove(0));
    };
  }

  private static Frame later(Frame frame) {
    return new Frame(frame.millis() + LATER, frame.lanes(), frame.keep(), frame.user());
  }

  private static String assign(String port, String target, String sound, List<String> faults) {
    var text = new StringBuilder("assign " + target + " = ");
    for (int fault = 0; fault < faults.size(); fault++) {
      for (String assignment : faults.get(fault).split("; ", -1)) {
        if (assignment.startsWith(port + " = ")) {
          String value = assignment.substring(port.length() + 3).replace("$", sound);
          text.append("fault == " + fault + " ? (" + value + ") : ");
        }
      }
    }
    return text + sound + ";";
  }
}
