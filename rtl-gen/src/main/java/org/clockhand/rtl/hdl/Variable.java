package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.elaboration.Assignment;
import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Scope;
import org.clockhand.rtl.hdl.elaboration.Widths;
import org.clockhand.rtl.hdl.netlist.Net.Kind;

/**
 * A declared signal, and the statements that drive it. It is public only because Java infers it as
 * the common type of a wire and a register.
 */
public abstract sealed class Variable extends Signal permits Wire, Reg {
  final Body owner;
  final String name;
  final Kind kind;
  final boolean formalOnly;
  final Origin origin = new Origin();
  final List<Assignment> assignments = new ArrayList<>();
  String comment = "";

  /** Whether this is the register of a {@link StateMachine}. */
  boolean holdsState;

  Variable(Body owner, String name, int width, Kind kind, boolean formalOnly) {
    super(width);
    this.owner = owner;
    this.name = name;
    this.kind = kind;
    this.formalOnly = formalOnly;
  }

  boolean isPort() {
    return kind == Kind.INPUT || kind == Kind.OUTPUT;
  }

  /** Whether the logic of {@code reader} may use this signal. */
  boolean isVisibleIn(Body reader) {
    return owner == reader || this == owner.reset || (isPort() && owner.parent == reader);
  }

  /** The component whose statements drive this signal. */
  Body driver() {
    return kind == Kind.INPUT && owner.parent != null ? owner.parent : owner;
  }

  /** A statement in the user's code, under the {@code when}s that are open. */
  void assign(Signal value) {
    if (kind == Kind.INPUT && owner.parent == null) {
      throw Origin.errorHere(
          "%s is driven from outside. Only a parent may set it, after instance(name, child)."
              .formatted(description()));
    }
    if (kind != Kind.INPUT && owner.parent != null) {
      throw Origin.errorHere(
          "%s cannot be driven from outside '%s'. Give that component an input, and set that."
              .formatted(description(), owner.name));
    }
    Widths.require("the value for " + description(), width(), value);
    driver().lastWhen = null;
    add(new Assignment(driver().scope, value, new Origin(), driver().outline.next()));
  }

  /** Drives this signal whatever {@code when}s are open. */
  void assignAlways(Signal value) {
    add(new Assignment(Scope.ALWAYS, value, new Origin(), driver().outline.next()));
  }

  private void add(Assignment next) {
    if (!assignments.isEmpty()) {
      Assignment last = assignments.get(assignments.size() - 1);
      if (last.scope().isWithin(next.scope())) {
        String fix =
            last.scope() == next.scope()
                ? "Remove one, or put this one in a when."
                : "Put the default first.";
        throw next.origin()
            .error(
                "%s is doubly driven: this always overrides %s. %s"
                    .formatted(description(), last.origin(), fix));
      }
    }
    assignments.add(next);
  }

  @Override
  String description() {
    String noun =
        switch (kind) {
          case INPUT -> "input";
          case OUTPUT -> "output";
          case REGISTER -> "register";
          default -> "wire";
        };
    return noun + " '" + owner.path() + name + "'";
  }
}
