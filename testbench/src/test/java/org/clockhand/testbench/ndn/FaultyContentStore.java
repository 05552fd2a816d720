package org.clockhand.testbench.ndn;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.check.PayloadMemory;
import org.clockhand.testbench.ndn.check.StoreRun;

/**
 * A sound store or node, with faults planted in it and in a shell round its ports. One build holds
 * all the faults, and a file that it reads at power-up chooses one.
 *
 * <p>A fault is changes, parted by semicolons, with {@code $} for the sound value. {@code port =
 * value} spoils a port; an input's gives what the content store sees, and {@code stops} ends the
 * simulation. {@code module: text<<expression>>text = value} spoils that expression, wherever the
 * module has it between those texts. After {@code ->} may come a pattern for the report.
 */
final class FaultyContentStore {
  /** {@code make fuzz} gives each width in turn. */
  static final int DATA_BITS = Integer.getInteger("clockhand.dataBits", 64);

  static final boolean IS_WIDE = DATA_BITS > 64;

  /** A wide store is slow to simulate, so it gets the least table that has all of its logic. */
  static final ContentStoreShape SHAPE =
      ContentStoreShape.DEFAULT
          .withDataBits(DATA_BITS)
          .withPayload(Payload.AXI)
          .withPending(IS_WIDE ? 128 : ContentStoreShape.DEFAULT.pending());

  static final TrafficPlan FURTHER_PASSES =
      new TrafficPlan(Traffic.of(Source.of(1)), TrafficPlan.Further.ALL, Long.MAX_VALUE);

  private static final Pattern INSIDE = Pattern.compile("(\\w+): (.*)<<(.*)>>(.*) = (.*)");

  /** What faults may use beside the ports. */
  private static final String STATE =
      """
      localparam BITS = %d, BYTES = BITS / 8;
      reg [31:0] chosen[0:0];
      initial $readmemh("%s", chosen);
      wire [31:0] fault = chosen[0];
      """;

  /** Only for a content store. */
  private static final String STORE_STATE =
      """
      reg started = 0, never_set, pass_held, ar_held, w_held;
      reg [31:0] tick = 0, old_now, addresses, bursts, responses;
      always @(posedge clk) begin
        started <= 1;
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

  private final EngineSpec spec;
  private final List<String> faults;
  private final Path choice;
  private final VerilogDesign design;

  FaultyContentStore(Class<?> test, EngineSpec spec, List<String> faults) {
    this(test, spec, faults, "");
  }

  /** {@code moreState} is Verilog for the shell. */
  FaultyContentStore(Class<?> test, EngineSpec spec, List<String> faults, String moreState) {
    this.spec = spec;
    this.faults = faults.stream().map(FaultyContentStore::planted).toList();
    choice = Path.of("target", test.getSimpleName() + ".hex").toAbsolutePath();
    design = design(moreState);
  }

  /** A run of the store, which from now on has this fault. */
  Cosim with(String fault) {
    assertThat(faults).contains(planted(fault));
    return choosing(faults.indexOf(planted(fault)));
  }

  Cosim withNoFault() {
    return choosing(faults.size());
  }

  /** The lines of a list of faults, but for its comments. */
  static List<String> listed(String text) {
    return text.lines().filter(line -> !line.startsWith("#")).toList();
  }

  static String report(String fault) {
    return fault.replaceFirst(".* -> ", "");
  }

  private static String planted(String fault) {
    return fault.replaceFirst(" -> .*", "");
  }

  /** With this share of memory errors in the first pass, and with no waveform. */
  static ContentStoreResult run(Cosim store, double errors, TrafficPlan plan) {
    var memory = new PayloadMemory(PayloadMemory.USUAL.latency(), errors, false);
    return StoreRun.tryFaulty(store, plan, memory, counts -> {});
  }

  /** The same must fail, and leave a waveform unless the store is too wide to build again. */
  static ContentStoreFailure failure(Cosim store, double errors, TrafficPlan plan) {
    if (IS_WIDE) {
      return run(store, errors, plan).failure().orElseThrow();
    }
    ContentStoreFailure failure =
        ContentStoreCosim.of(store).memoryErrors(errors).run(plan).failure().orElseThrow();
    assertThat(failure.wave().orElseThrow()).isNotEmptyFile();
    return failure;
  }

  private Cosim choosing(int fault) {
    try {
      Files.writeString(choice, Integer.toHexString(fault) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Cosim.of(spec).design(design).waveCycles(20);
  }

  private VerilogDesign design(String moreState) {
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
    for (int fault = 0; fault < faults.size(); fault++) {
      for (String change : faults.get(fault).split("; ", -1)) {
        plantInside(files, change, fault);
      }
    }
    files.put(
        "faulty.v",
        "module faulty(%s);\n%s\n%s%s\nsound store(%s);\nendmodule\n"
            .formatted(
                String.join(", ", declarations),
                String.join("\n", wires),
                STATE.formatted(DATA_BITS, choice)
                    + (spec.part().takesFrames() ? "" : STORE_STATE)
                    + moreState,
                String.join("\n", assignments),
                connections));
    return new VerilogDesign("faulty", files, sound.ports(), sound.rams());
  }

  private static void plantInside(Map<String, String> files, String change, int fault) {
    Matcher parts = INSIDE.matcher(change);
    if (!parts.matches()) {
      return;
    }
    String file = "sound_" + parts.group(1) + ".v";
    String before = parts.group(2);
    String sound = parts.group(3);
    String after = parts.group(4);
    String spoiled =
        "(faulty.fault == %d ? (%s) : (%s))"
            .formatted(fault, parts.group(5).replace("$", "(" + sound + ")"), sound);
    String text = files.getOrDefault(file, "");
    assertThat(text.contains(before + sound + after)).as("%s has a place", change).isTrue();
    files.put(file, text.replace(before + sound + after, before + spoiled + after));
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
