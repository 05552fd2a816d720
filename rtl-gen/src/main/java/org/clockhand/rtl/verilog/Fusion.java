package org.clockhand.rtl.verilog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.Statement;
import org.clockhand.rtl.hdl.netlist.Statement.Assign;
import org.clockhand.rtl.hdl.netlist.Statement.Branch;
import org.clockhand.rtl.hdl.netlist.Statement.Choice;

/**
 * Joins the statements of one {@code always} that test the same conditions. None of them reads what
 * another assigns, so only the order of those with a common target matters.
 */
final class Fusion {
  private Fusion() {}

  /** The statements of these nets, in the order of the source, with the defaults first. */
  static List<Statement> of(List<Net> nets) {
    List<Statement> fused = new ArrayList<>();
    // Only a net's first statement can be unconditional, so this keeps each net's order.
    nets.stream()
        .flatMap(net -> net.statements().stream())
        .sorted(
            Comparator.comparing((Statement each) -> each instanceof Choice)
                .thenComparing(each -> each.place().order()))
        .forEach(statement -> add(statement, fused));
    return fused;
  }

  private static void add(Statement next, List<Statement> fused) {
    Set<Net> targets = targets(next);
    for (int i = fused.size() - 1; i >= 0 && next instanceof Choice later; i--) {
      Optional<Choice> both =
          fused.get(i) instanceof Choice earlier ? join(earlier, later) : Optional.empty();
      if (both.isPresent()) {
        fused.set(i, both.get());
        return;
      }
      if (!Collections.disjoint(targets, targets(fused.get(i)))) {
        break;
      }
    }
    fused.add(next);
  }

  private static Optional<Choice> join(Choice earlier, Choice later) {
    Map<Expr, Branch> branches = new LinkedHashMap<>();
    for (Choice choice : List.of(earlier, later)) {
      choice.branches().forEach(branch -> branches.merge(branch.condition(), branch, Fusion::join));
    }
    Choice both = new Choice(List.copyOf(branches.values()));
    boolean sameBranches = startsWith(both, earlier) && startsWith(both, later);
    boolean exclusive = Stream.of(earlier, later, both).allMatch(each -> subject(each).isPresent());
    return sameBranches || exclusive ? Optional.of(both) : Optional.empty();
  }

  private static Branch join(Branch earlier, Branch later) {
    List<Statement> body = new ArrayList<>(earlier.body());
    later.body().forEach(statement -> add(statement, body));
    return (earlier.place().note().isEmpty() ? later : earlier).with(body);
  }

  private static boolean startsWith(Choice whole, Choice part) {
    List<Expr> start = conditions(part);
    return conditions(whole).stream().limit(start.size()).toList().equals(start);
  }

  private static List<Expr> conditions(Choice choice) {
    return choice.branches().stream().map(Branch::condition).toList();
  }

  /** The signal of which each branch tests for another named value, as a {@code case} does. */
  static Optional<Expr> subject(Choice choice) {
    Set<Expr> subjects = new HashSet<>();
    Set<BigInteger> values = new HashSet<>();
    for (Expr condition : conditions(choice)) {
      if (!(Operation.is(condition, Op.EQ)
          && condition.operands().get(0) instanceof Net subject
          && condition.operands().get(1) instanceof Constant label
          && !label.symbol().isEmpty()
          && values.add(label.value()))) {
        return Optional.empty();
      }
      subjects.add(subject);
    }
    return subjects.size() == 1 ? subjects.stream().findAny() : Optional.empty();
  }

  private static Set<Net> targets(Statement statement) {
    Set<Net> targets = new HashSet<>();
    Statement.walk(
        List.of(statement), (Assign assign) -> targets.add(assign.target()), condition -> {});
    return targets;
  }
}
