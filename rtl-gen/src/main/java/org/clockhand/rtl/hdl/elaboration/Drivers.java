package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.assignmentsOf;
import static org.clockhand.rtl.hdl.Internals.conditionsOf;
import static org.clockhand.rtl.hdl.Internals.describe;
import static org.clockhand.rtl.hdl.Internals.drivingBodyOf;
import static org.clockhand.rtl.hdl.Internals.hasOtherwise;
import static org.clockhand.rtl.hdl.Internals.originOf;
import static org.clockhand.rtl.hdl.Internals.ownerOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Variable;
import org.clockhand.rtl.hdl.When;

/** Turns the statements that drive a signal into one chain of muxes. */
final class Drivers {
  private record Case(Signal guard, Signal value) {}

  /** Cases, the strongest first. If they are complete, the last one's guard is true. */
  private record Cases(List<Case> list, boolean complete) {}

  private Drivers() {}

  /** The value of a wire, or the next value of a register. */
  static Signal resolve(Variable variable) {
    boolean holds = variable instanceof Reg;
    if (assignmentsOf(variable).isEmpty()) {
      Origin origin =
          drivingBodyOf(variable) == ownerOf(variable)
              ? originOf(variable)
              : ownerOf(variable).origin;
      throw origin.error(
          "%s is never driven. Call %s on it."
              .formatted(describe(variable), holds ? "next(...)" : "set(...)"));
    }
    Cases cases = block(assignmentsOf(variable), 0);
    if (!cases.complete() && !holds) {
      throw assignmentsOf(variable)
          .get(0)
          .origin()
          .error(
              ("%s would be a latch: some path through the whens does not set it."
                      + " Set a default before them, or add an otherwise.")
                  .formatted(describe(variable)));
    }
    Signal value = variable;
    for (int i = cases.list().size() - 1; i >= 0; i--) {
      Case next = cases.list().get(i);
      boolean isDefault = cases.complete() && i == cases.list().size() - 1;
      value = isDefault ? next.value() : next.guard().mux(next.value(), value);
    }
    return value;
  }

  /** The statements of one scope, {@code depth} whens deep. Later ones override earlier ones. */
  private static Cases block(List<Assignment> statements, int depth) {
    List<Case> cases = new ArrayList<>();
    int end = statements.size();
    while (end > 0) {
      Assignment last = statements.get(end - 1);
      if (last.scope().steps.size() == depth) {
        cases.add(new Case(Signals.TRUE, last.value()));
        return new Cases(cases, true);
      }
      When when = last.scope().steps.get(depth).when();
      int start = end - 1;
      while (start > 0 && statements.get(start - 1).scope().isUnder(when, depth)) {
        start--;
      }
      Cases chain = chain(when, statements.subList(start, end), depth);
      cases.addAll(chain.list());
      if (chain.complete()) {
        return new Cases(cases, true);
      }
      end = start;
    }
    return new Cases(cases, false);
  }

  private static Cases chain(When when, List<Assignment> statements, int depth) {
    List<Case> cases = new ArrayList<>();
    boolean complete = hasOtherwise(when);
    // A branch that always assigns hides the later ones by coming first. Others must be excluded.
    Signal noneEarlier = Signals.TRUE;
    int start = 0;
    for (int branch = 0; branch < conditionsOf(when).size(); branch++) {
      int end = start;
      while (end < statements.size() && statements.get(end).scope().branchAt(depth) == branch) {
        end++;
      }
      Cases inner = block(statements.subList(start, end), depth + 1);
      Signal condition = conditionsOf(when).get(branch);
      Signal taken = noneEarlier.and(condition);
      inner.list().forEach(each -> cases.add(new Case(taken.and(each.guard()), each.value())));
      if (!inner.complete()) {
        complete = false;
        noneEarlier = noneEarlier.andNot(condition);
      }
      start = end;
    }
    return new Cases(Collections.unmodifiableList(cases), complete);
  }
}
