package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.verilog.Block.Child;
import org.clockhand.rtl.verilog.Block.Continuous;
import org.clockhand.rtl.verilog.Block.Procedure;

/** Prints the blocks of a region, one at a time. */
final class BlockPrinter {

  private final Region region;
  private final Naming naming;
  private final Function<Instance, Interface> interfaces;
  private final Map<String, String> instanceNames = new HashMap<>();

  BlockPrinter(
      Region region, Naming naming, Namer namer, Function<Instance, Interface> interfaces) {
    this.region = region;
    this.naming = naming;
    this.interfaces = interfaces;
    for (Instance instance : region.instances) {
      Set<String> hidden = interfaces.apply(instance).namesInside();
      instanceNames.put(instance.name(), namer.claim("u_" + instance.name(), "", hidden));
    }
  }

  /**
   * The block without its comment.
   *
   * @param declares whether a continuous block also declares its wire
   * @param probes prints the connections that only proofs have, if they are wanted
   */
  String print(Block block, boolean declares, ExprPrinter printer, Optional<ExprPrinter> probes) {
    if (block instanceof Continuous continuous) {
      Net net = continuous.net();
      String start = declares ? "wire " + Syntax.range(net.width()) : "assign ";
      Layout value = printer.source(net, net.plainValue().orElseThrow());
      return value.between("", ";").after(start + naming.of(net) + " =", 2);
    }
    return block instanceof Procedure procedure
        ? StatementPrinter.print(procedure, region.live.definition(), naming, printer)
        : instance(((Child) block).instance(), printer, probes);
  }

  private String instance(Instance instance, ExprPrinter printer, Optional<ExprPrinter> probes) {
    Interface child = interfaces.apply(instance);
    List<String> always = new ArrayList<>();
    List<String> inProofs = new ArrayList<>();
    for (Net port : region.live.of(instance).ports()) {
      Expr outer = region.live.connection(instance, port);
      String head = "." + child.portNames().get(port) + "(";
      (port.formalOnly() ? probes : Optional.of(printer))
          .map(
              its ->
                  port.kind() == Net.Kind.OUTPUT
                      ? Layout.text(its.nameOf(outer))
                      : its.print(outer))
          .map(end -> end.between("", ")").after(head, 4).stripTrailing())
          .ifPresent((port.formalOnly() ? inProofs : always)::add);
    }
    // Those for proofs come first, to keep the commas right.
    String first = String.join(",\n", inProofs) + (always.isEmpty() ? "\n" : ",\n");
    return ("  " + child.module() + " " + instanceNames.get(instance.name()) + " (\n")
        + (inProofs.isEmpty() ? "" : Syntax.ifFormal(first))
        + (always.isEmpty() ? "" : String.join(",\n", always) + "\n")
        + "  );\n";
  }
}
