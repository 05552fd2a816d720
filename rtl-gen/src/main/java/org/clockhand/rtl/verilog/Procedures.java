package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Statement;
import org.clockhand.rtl.hdl.netlist.Statement.Choice;
import org.clockhand.rtl.verilog.Block.Procedure;

/**
 * Decides which nets share an {@code always}: those of one section that obey a common condition.
 *
 * <p>Tools take every wire of a block to depend on all that the block reads. So that this invents
 * no loop, wires must also lie equally many blocks deep, and if they can be seen from outside the
 * module they must depend on the same signals from outside.
 */
final class Procedures {
  private record Company(int section, boolean clocked, int depth, Set<Expr> outside) {}

  /** Nets with a tie in common share a block. */
  private record Tie(Company company, Expr condition) {}

  private final Set<Expr> fromOutside = new HashSet<>();
  private final Set<Expr> seenOutside;
  private final Map<Net, Set<Expr>> cones = new HashMap<>();
  private final Map<Expr, Integer> depths = new HashMap<>();

  private Procedures(Definition definition, List<Net> nets) {
    List<Expr> toOutside = new ArrayList<>();
    for (Net net : definition.nets()) {
      if (net.isPort()) {
        (net.kind() == Net.Kind.INPUT ? fromOutside : toOutside).add(net);
      }
    }
    for (Instance instance : definition.instances()) {
      // Nothing passes through a RAM within a cycle.
      if (instance.definition().memory().isEmpty()) {
        instance
            .connections()
            .forEach(
                (port, end) -> (port.kind() == Net.Kind.INPUT ? toOutside : fromOutside).add(end));
      }
    }
    seenOutside = cone(toOutside);
    List<Net> wires = nets.stream().filter(net -> net.kind() != Net.Kind.REGISTER).toList();
    wires.forEach(wire -> cones.put(wire, cone(List.of(wire))));
    // A wire's cone is larger than that of any wire in it.
    for (Net wire :
        wires.stream().sorted(Comparator.comparing(each -> coneOf(each).size())).toList()) {
      depths.put(
          wire,
          1 + coneOf(wire).stream().mapToInt(each -> depths.getOrDefault(each, 0)).max().orElse(0));
    }
  }

  /** The blocks of these registers and conditional wires. */
  static List<Procedure> of(Definition definition, List<Net> nets) {
    Procedures procedures = new Procedures(definition, nets);
    List<List<Net>> groups = new ArrayList<>();
    Map<Tie, List<Net>> tied = new HashMap<>();
    for (Net net : nets) {
      List<Tie> ties = procedures.ties(net);
      List<Net> group =
          ties.stream()
              .filter(tied::containsKey)
              .findFirst()
              .map(tied::get)
              .orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(net);
      ties.forEach(tie -> tied.putIfAbsent(tie, group));
    }
    return groups.stream().map(Procedure::new).toList();
  }

  private List<Tie> ties(Net net) {
    boolean clocked = net.kind() == Net.Kind.REGISTER;
    Set<Expr> outside = new HashSet<>();
    if (!clocked && seenOutside.contains(net)) {
      coneOf(net).stream().filter(fromOutside::contains).forEach(outside::add);
    }
    Company company =
        new Company(net.place().section(), clocked, depths.getOrDefault(net, 0), outside);
    List<Tie> ties = new ArrayList<>();
    for (Statement statement : net.statements()) {
      if (statement instanceof Choice choice) {
        Expr condition = Fusion.subject(choice).orElse(choice.branches().get(0).condition());
        ties.add(new Tie(company, condition));
      }
    }
    return ties.isEmpty() ? List.of(new Tie(company, Constant.ones(1))) : ties;
  }

  private Set<Expr> coneOf(Net wire) {
    return Objects.requireNonNull(cones.get(wire));
  }

  /** All that these values depend on within a cycle, and they themselves. */
  private static Set<Expr> cone(List<Expr> roots) {
    Set<Expr> cone = new HashSet<>();
    PostOrder<Expr> walk =
        new PostOrder<>(
            value ->
                value instanceof Net net && net.kind() != Net.Kind.REGISTER
                    ? net.reads()
                    : value.operands());
    roots.forEach(root -> walk.walk(root, cone::add));
    return cone;
  }
}
