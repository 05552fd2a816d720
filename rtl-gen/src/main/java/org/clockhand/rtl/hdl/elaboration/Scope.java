package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.conditionsOf;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.When;

/** One branch of a {@code when}, or the unconditional level of a component. */
public final class Scope {
  record Step(When when, int branch) {}

  public static final Scope ALWAYS = new Scope(List.of());

  /** The branches that lead here, the outermost first. */
  final List<Step> steps;

  private Scope(List<Step> steps) {
    this.steps = steps;
  }

  public Scope enter(When when, int branch) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(when, branch));
    return new Scope(longer);
  }

  public boolean isWithin(Scope outer) {
    int depth = outer.steps.size();
    return steps.size() >= depth && steps.subList(0, depth).equals(outer.steps);
  }

  /** Whether {@code when} is the one that encloses this scope, {@code depth} whens deep. */
  boolean isUnder(When when, int depth) {
    return steps.size() > depth && steps.get(depth).when() == when;
  }

  int branchAt(int depth) {
    return steps.get(depth).branch();
  }

  /** Whether this scope's statements apply in the present cycle. */
  Signal active() {
    Signal active = Signals.TRUE;
    for (Step step : steps) {
      List<Signal> conditions = conditionsOf(step.when());
      for (Signal earlier : conditions.subList(0, step.branch())) {
        active = active.andNot(earlier);
      }
      active = active.and(conditions.get(step.branch()));
    }
    return active;
  }
}
