package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.List;

/** One branch of a {@code when}, or the unconditional level of a component. */
final class Scope {
  record Step(When when, int branch) {}

  static final Scope ALWAYS = new Scope(List.of());

  /** The branches that lead here, the outermost first. */
  final List<Step> steps;

  private Scope(List<Step> steps) {
    this.steps = steps;
  }

  Scope enter(When when, int branch) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(when, branch));
    return new Scope(longer);
  }

  boolean isWithin(Scope outer) {
    int depth = outer.steps.size();
    return steps.size() >= depth && steps.subList(0, depth).equals(outer.steps);
  }

  /** Whether this scope's statements apply in the present cycle. */
  Signal active() {
    Signal active = Signals.TRUE;
    for (Step step : steps) {
      List<Signal> conditions = step.when().conditions;
      for (Signal earlier : conditions.subList(0, step.branch())) {
        active = active.andNot(earlier);
      }
      active = active.and(conditions.get(step.branch()));
    }
    return active;
  }
}
