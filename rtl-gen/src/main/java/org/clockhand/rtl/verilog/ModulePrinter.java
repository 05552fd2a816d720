package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;

/** Prints one module, from the parenthesis after its name to its end. */
final class ModulePrinter {
  private ModulePrinter() {}

  static String print(
      Liveness live, String topName, boolean isTop, Function<Instance, String> moduleNames) {
    Namer namer = new Namer();
    Map<Expr, String> names = namePorts(live, namer);
    String ports = portList(live, names);
    if (live.definition().memory().isPresent()) {
      return ports + RamPrinter.body(live.definition().memory().get()) + "endmodule\n";
    }
    // Verilator does not let a signal share the top's name.
    namer.reserve(topName);
    for (Net net : live.definition().nets()) {
      if (!net.isPort() && live.needs(View.FORMAL, net)) {
        boolean register = net.kind() == Net.Kind.REGISTER;
        names.put(net, register ? namer.claimRegister(net.name()) + "_q" : namer.claim(net.name()));
      }
    }
    Region hardware = new Region(live, namer, names);
    Region formal = hardware.extend(View.FORMAL);
    Region simulation = hardware.extend(View.SIMULATION);
    String start = isTop && live.hasProperties() ? "  initial assume (rst);\n" : "";
    String body =
        Stream.of(
                hardware.declarations(),
                Syntax.ifChecking(formal.declarations(), simulation.declarations()),
                hardware.statements(moduleNames, formal),
                Syntax.ifChecking(
                    start + formal.statements(moduleNames, formal),
                    simulation.statements(moduleNames, formal)))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("\n"));
    return ports + body + "endmodule\n";
  }

  /** The names of a module's ports. Those that the user declared are legal already, and stay. */
  static Map<Expr, String> namePorts(Liveness live, Namer namer) {
    Map<Expr, String> names = new HashMap<>();
    namer.reserve("clk");
    namer.reserve("rst");
    for (Net port : live.ports()) {
      if (!port.formalOnly()) {
        namer.reserve(port.name());
        names.put(port, port.name());
      }
    }
    live.ports().forEach(port -> names.computeIfAbsent(port, key -> namer.claim(port.name())));
    return names;
  }

  private static String portList(Liveness live, Map<Expr, String> names) {
    List<String> always = new ArrayList<>();
    List<String> inProofs = new ArrayList<>();
    int column =
        live.ports().stream().mapToInt(port -> Syntax.range(port.width()).length()).max().orElse(0);
    for (Net port : live.ports()) {
      String direction = port.kind() == Net.Kind.INPUT ? "  input  wire " : "  output wire ";
      String range = Syntax.range(port.width());
      String name = Objects.requireNonNull(names.get(port));
      (port.formalOnly() ? inProofs : always)
          .add(direction + range + " ".repeat(column - range.length()) + name);
    }
    return " (\n" + Syntax.commaList(inProofs, always) + ");\n";
  }
}
