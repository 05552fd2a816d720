package org.clockhand.rtl.hdl.netlist;

import java.util.List;
import java.util.function.Consumer;

/**
 * What drives a net, in the shape in which it was written. Of several that apply, the last wins.
 */
public sealed interface Statement {
  Place place();

  /** Gives {@code target} a value: at once, or at the next edge if it is a register. */
  record Assign(Net target, Expr value, Place place) implements Statement {}

  /** The first branch whose condition holds applies. */
  record Choice(List<Branch> branches) implements Statement {
    @Override
    public Place place() {
      return branches.get(0).place();
    }
  }

  /** A branch. Only the last may have a constant for its condition, and that is then true. */
  record Branch(Expr condition, List<Statement> body, Place place) {
    public boolean isOtherwise() {
      return condition instanceof Constant;
    }

    public Branch with(List<Statement> otherBody) {
      return new Branch(condition, otherBody, place);
    }
  }

  /** Visits every assignment and every condition, in order. */
  static void walk(
      List<Statement> statements, Consumer<Assign> assigns, Consumer<Expr> conditions) {
    for (Statement statement : statements) {
      if (statement instanceof Choice choice) {
        for (Branch branch : choice.branches()) {
          conditions.accept(branch.condition());
          walk(branch.body(), assigns, conditions);
        }
      } else {
        assigns.accept((Assign) statement);
      }
    }
  }
}
