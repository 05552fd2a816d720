package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.conditionsOf;
import static org.clockhand.rtl.hdl.Internals.placesOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Muxes;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.Statement;
import org.clockhand.rtl.hdl.netlist.Statement.Assign;
import org.clockhand.rtl.hdl.netlist.Statement.Branch;
import org.clockhand.rtl.hdl.netlist.Statement.Choice;

/** Lowers the statements that drive one net, keeping their shape but for what can never apply. */
final class Statements {
  /** Tools parse each {@code else} a level deeper, and their stacks end. */
  private static final int MOST_BRANCHES = 200;

  private static final Constant ALWAYS = Constant.ones(1);

  private final Net target;
  private final Function<Signal, Expr> lower;

  /** Whether a register keeps its value wherever a statement is silent. */
  private final boolean holdsByDefault;

  private Statements(Net target, Function<Signal, Expr> lower, boolean holdsByDefault) {
    this.holdsByDefault = holdsByDefault;
    this.target = target;
    this.lower = lower;
  }

  /** The statements for a net that already has their value as its driver. */
  static List<Statement> of(Net target, List<Assignment> source, Function<Signal, Expr> lower) {
    List<Statement> whole = List.of(new Assign(target, target.driver(), source.get(0).place()));
    if (!(target.driver() instanceof Operation)) {
      return whole;
    }
    List<Statement> shaped = new Statements(target, lower, source.size() == 1).block(source, 0);
    return depth(shaped) > MOST_BRANCHES ? whole : shaped;
  }

  private List<Statement> block(List<Assignment> source, int depth) {
    List<Statement> result = new ArrayList<>();
    int end = source.size();
    while (end > 0 && !alwaysAssigns(result)) {
      Assignment last = source.get(end - 1);
      if (last.scope().steps.size() == depth) {
        result.add(0, assign(lower.apply(last.value()), last.place()));
        break;
      }
      When when = last.scope().steps.get(depth).when();
      int start = end - 1;
      while (start > 0 && source.get(start - 1).scope().isUnder(when, depth)) {
        start--;
      }
      result.addAll(0, chain(when, source.subList(start, end), depth));
      end = start;
    }
    return result;
  }

  private List<Statement> chain(When when, List<Assignment> source, int depth) {
    Map<Integer, List<Assignment>> byBranch =
        source.stream().collect(Collectors.groupingBy(each -> each.scope().branchAt(depth)));
    List<Branch> branches = new ArrayList<>();
    for (int i = 0; i <= Collections.max(byBranch.keySet()); i++) {
      Expr condition = lower.apply(conditionsOf(when).get(i));
      if (!(condition instanceof Constant constant) || constant.value().signum() != 0) {
        List<Statement> body = block(byBranch.getOrDefault(i, List.of()), depth + 1);
        branches.add(new Branch(condition, body, placesOf(when).get(i)));
        if (condition instanceof Constant) {
          break;
        }
      }
    }
    while (!branches.isEmpty() && branches.get(branches.size() - 1).body().isEmpty()) {
      branches.remove(branches.size() - 1);
    }
    if (branches.isEmpty()) {
      return List.of();
    }
    return branches.get(0).isOtherwise() ? branches.get(0).body() : List.of(new Choice(branches));
  }

  /** A long chain of muxes reads better as branches, and so does one that ends in "hold". */
  private Statement assign(Expr value, Place place) {
    List<Branch> branches = new ArrayList<>();
    Place bare = place.withNote("");
    Expr rest = value;
    while (Operation.is(rest, Op.MUX)
        && !Muxes.isTable(rest)
        && branches.size() < MOST_BRANCHES / 2) {
      List<Expr> mux = rest.operands();
      List<Statement> body = List.of(new Assign(target, mux.get(1), bare));
      branches.add(new Branch(mux.get(0), body, branches.isEmpty() ? place : bare));
      rest = mux.get(2);
    }
    boolean holds = holdsByDefault && rest == target && !branches.isEmpty();
    if (!holds && branches.size() <= Muxes.LONGEST_CHAIN) {
      return new Assign(target, value, place);
    }
    if (!holds) {
      branches.add(new Branch(ALWAYS, List.of(new Assign(target, rest, bare)), bare));
    }
    return new Choice(branches);
  }

  private static boolean alwaysAssigns(List<Statement> statements) {
    return statements.stream()
        .anyMatch(
            statement ->
                !(statement instanceof Choice choice)
                    || (choice.branches().stream().anyMatch(Branch::isOtherwise)
                        && choice.branches().stream()
                            .allMatch(each -> alwaysAssigns(each.body()))));
  }

  private static int depth(List<Statement> statements) {
    int deepest = 0;
    for (Statement statement : statements) {
      if (statement instanceof Choice choice) {
        for (int i = 0; i < choice.branches().size(); i++) {
          deepest = Math.max(deepest, i + 1 + depth(choice.branches().get(i).body()));
        }
      }
    }
    return deepest;
  }
}
