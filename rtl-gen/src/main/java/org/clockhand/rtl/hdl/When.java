package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Scope;
import org.clockhand.rtl.hdl.elaboration.Widths;
import org.clockhand.rtl.hdl.netlist.Place;

/** A chain of branches, of which the first whose condition holds applies. */
public final class When {
  final List<Signal> conditions = new ArrayList<>();
  final List<Place> places = new ArrayList<>();
  boolean hasOtherwise;

  private final Body body;
  private final Scope outer;

  When(Body body) {
    this.body = body;
    this.outer = body.scope;
  }

  public When elseWhen(Signal condition, Runnable statements) {
    requireOpen("elseWhen");
    return branch(condition, statements);
  }

  public void otherwise(Runnable statements) {
    requireOpen("otherwise");
    branch(Signals.TRUE, statements);
    hasOtherwise = true;
  }

  When branch(Signal condition, Runnable statements) {
    conditions.add(Widths.require("the condition of when", 1, condition));
    places.add(body.outline.next());
    body.scope = outer.enter(this, conditions.size() - 1);
    try {
      statements.run();
    } finally {
      body.scope = outer;
    }
    body.lastWhen = this;
    return this;
  }

  private void requireOpen(String method) {
    if (hasOtherwise || body.lastWhen != this || body.scope != outer) {
      throw Origin.errorHere(
          method + " does not follow its when. Chain it directly, with otherwise last.");
    }
  }
}
