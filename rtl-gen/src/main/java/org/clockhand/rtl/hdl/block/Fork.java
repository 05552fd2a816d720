package org.clockhand.rtl.hdl.block;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.StreamOf;

/** Gives every item of a stream to each of its branches, once. */
public final class Fork<B extends Bundle> {
  /** How the branches keep step. */
  public enum Pace {
    /** Each takes the item when it can, and the item leaves as the last one does. */
    EAGER,
    /** The same, but it leaves a cycle later. So the source's ready comes from registers. */
    REGISTERED,
    /**
     * All take it in one cycle, and it is offered only then. That needs no register, but no
     * branch's ready may depend on its valid.
     */
    TOGETHER
  }

  private final List<StreamOf<B>> branches;
  private final List<Signal> taken = new ArrayList<>();

  public Fork(Component in, Stream source, Pace pace, List<StreamOf<B>> branches) {
    this.branches = branches;
    List<Signal> lets = new ArrayList<>();
    for (Stream branch : branches) {
      Signal has = pace == Pace.TOGETHER ? FALSE : remember(in, source, branch);
      taken.add(has);
      branch.valid().set(pace == Pace.TOGETHER ? source.fire() : source.valid().andNot(has));
      lets.add(pace == Pace.REGISTERED ? has : has.or(branch.ready()));
    }
    source.ready().set(allOf(lets));
  }

  public StreamOf<B> get(int branch) {
    return branches.get(branch);
  }

  /** Whether that branch took the item in an earlier cycle. */
  public Signal hasTaken(int branch) {
    return taken.get(branch);
  }

  private static Signal remember(Component in, Stream source, Stream branch) {
    Reg has =
        in.reg(branch.name() + "_taken", 1, 0).comment("That branch has had the item on offer.");
    has.next(has.or(branch.fire()).andNot(source.fire()));
    return has;
  }
}
