package org.clockhand.rtl.verilog;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Memory;
import org.clockhand.rtl.hdl.netlist.Net;

/** Prints one module, from the parenthesis after its name to its end. */
final class ModulePrinter {
  private static final String CHECKS = "Checks. They are no part of the hardware.";

  /** Verilator takes a longer replication for a slip, even one that it has joined from parts. */
  private static final int MOST_COPIES = 8192;

  private static final String ALLOW_WIDE =
      "  // Values this wide are meant.\n  // verilator lint_off WIDTHCONCAT\n";

  private final Liveness live;
  private final Function<Instance, Interface> interfaces;
  private final Namer namer = new Namer();
  private final Map<Expr, String> portNames = new HashMap<>();
  private final Set<String> namesUsed = new HashSet<>();

  ModulePrinter(Liveness live, String topName, Function<Instance, Interface> interfaces) {
    this.live = live;
    this.interfaces = interfaces;
    namer.reserve("clk");
    namer.reserve("rst");
    // The ports that the user declared are legal already, and keep their names.
    for (Net port : live.ports()) {
      if (!port.formalOnly()) {
        namer.reserve(port.name());
        portNames.put(port, port.name());
      }
    }
    // Verilator does not let a signal share the top's name.
    namer.reserve(topName);
    live.ports().forEach(port -> portNames.computeIfAbsent(port, key -> namer.claim(port.name())));
  }

  Map<Expr, String> portNames() {
    return portNames;
  }

  /** Every name in the printed module. */
  Set<String> namesUsed() {
    return namesUsed;
  }

  /** Call once. */
  String print(boolean isTop) {
    Optional<Memory> memory = live.definition().memory();
    if (memory.isPresent()) {
      return portList(port -> false) + RamPrinter.body(memory.get()) + "endmodule\n";
    }
    Layer hardware = new Layer(View.HARDWARE, namer, portNames);
    Layer formal = new Layer(View.FORMAL, namer.copy(), hardware.logic.naming.names);
    Layer simulation = new Layer(View.SIMULATION, namer.copy(), hardware.logic.naming.names);
    hardware.logic.probeFrom(formal.logic);
    formal.logic.probeFrom(formal.logic);
    String logic = hardware.text();
    String start = isTop && live.hasProperties() ? "  initial assume (rst);\n" : "";
    String inProofs = Syntax.paragraphs(start, formal.text());
    String inSimulation = simulation.text();
    String checks =
        Syntax.ifChecking(inProofs, Syntax.paragraphs(simulation.logic.preamble(), inSimulation));
    boolean isWide = Math.max(hardware.region.widest(), simulation.region.widest()) > MOST_COPIES;
    return portList(hardware.logic::isVariable)
        + Syntax.paragraphs(
            isWide ? ALLOW_WIDE : "",
            hardware.logic.preamble(),
            Syntax.ifFormal(formal.logic.preamble()),
            logic,
            checks.isEmpty() ? "" : Syntax.heading(CHECKS) + checks)
        + "endmodule\n";
  }

  /** The hardware, or what a view adds. */
  private final class Layer {
    private final Region region;
    private final Namer names;
    private final RegionPrinter logic;

    Layer(View view, Namer names, Map<Expr, String> known) {
      this.region = new Region(view, live);
      this.names = names;
      this.logic = new RegionPrinter(region, names, known, interfaces);
    }

    String text() {
      String text = Syntax.paragraphs(logic.logic(), Ending.print(region, logic, names));
      namesUsed.addAll(names.taken());
      return text;
    }
  }

  /** The ports for proofs come first, to keep the commas right. */
  private String portList(Predicate<Net> isVariable) {
    List<Net> ports =
        live.ports().stream().sorted(Comparator.comparing(port -> !port.formalOnly())).toList();
    int column =
        ports.stream().mapToInt(port -> Syntax.range(port.width()).length()).max().orElse(0);
    Table always = new Table();
    Table inProofs = new Table();
    for (Net port : ports) {
      String range = Syntax.range(port.width());
      String code =
          (port.kind() == Net.Kind.INPUT ? "input  " : "output ")
              + (isVariable.test(port) ? "reg  " : "wire ")
              + range
              + " ".repeat(column - range.length())
              + portNames.get(port)
              + (port == ports.get(ports.size() - 1) ? "" : ",");
      (port.formalOnly() ? inProofs : always).add(attributes(port), code, port.comment());
    }
    return " (\n" + Syntax.ifFormal(inProofs.toString()) + always + ");\n";
  }

  private String attributes(Net port) {
    return live.definition().attributes().stream()
        .filter(attribute -> !port.formalOnly() && attribute.port().equals(port.name()))
        .map(attribute -> "  (* " + attribute.name() + " = \"" + attribute.value() + "\" *)\n")
        .collect(joining());
  }
}
