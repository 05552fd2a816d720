package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.assignmentsOf;
import static org.clockhand.rtl.hdl.Internals.conditionsOf;
import static org.clockhand.rtl.hdl.Internals.describe;
import static org.clockhand.rtl.hdl.Internals.drivingBodyOf;
import static org.clockhand.rtl.hdl.Internals.isFormalOnly;
import static org.clockhand.rtl.hdl.Internals.isVisibleIn;
import static org.clockhand.rtl.hdl.Internals.kindOf;
import static org.clockhand.rtl.hdl.Internals.originOf;
import static org.clockhand.rtl.hdl.Internals.ownerOf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.Computed;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Variable;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.PostOrder;

/**
 * Checks what one component reads. Its hardware may read its own signals and its children's ports.
 * Its properties may read anything in the design.
 */
final class Boundaries {
  private final PostOrder<Signal> operands = new PostOrder<>(Computed::operandsOf);
  private final BiConsumer<Variable, Origin> onRead;

  private Boundaries(BiConsumer<Variable, Origin> onRead) {
    this.onRead = onRead;
  }

  static void check(Body body, Set<Variable> design) {
    checkMembership(body, design);
    checkHardware(body);
  }

  private static void checkMembership(Body body, Set<Variable> design) {
    Boundaries reads =
        new Boundaries(
            (variable, origin) -> {
              if (!design.contains(variable)) {
                throw origin.error(
                    ("%s belongs to a '%s' that is not part of this design."
                            + " Pass that component to instance(name, child).")
                        .formatted(describe(variable), ownerOf(variable).name));
              }
            });
    body.variables.forEach(reads::ofStatements);
    body.checks.forEach(check -> reads.of(check.condition(), check.origin()));
    body.kept.forEach(kept -> reads.of(kept.value(), kept.origin()));
  }

  private static void checkHardware(Body body) {
    Deque<Variable> pending = new ArrayDeque<>();
    Boundaries reads =
        new Boundaries(
            (variable, origin) -> {
              requireReadable(body, variable, origin);
              pending.add(variable);
            });
    body.variables.stream().filter(port -> kindOf(port) == Kind.OUTPUT).forEach(pending::add);
    body.kept.forEach(kept -> reads.of(kept.value(), kept.origin()));
    while (!pending.isEmpty()) {
      Variable variable = pending.remove();
      Stream<Variable> sources =
          ownerOf(variable) == body || kindOf(variable) == Kind.INPUT
              ? Stream.of(variable)
              : ownerOf(variable).variables.stream().filter(port -> !isFormalOnly(port));
      sources.filter(source -> drivingBodyOf(source) == body).forEach(reads::ofStatements);
    }
  }

  private static void requireReadable(Body body, Variable variable, Origin origin) {
    if (isFormalOnly(variable)) {
      throw origin.error(
          "%s (%s) exists only in proofs, but reaches an output from here. Use it in properties only."
              .formatted(describe(variable), originOf(variable)));
    }
    if (!isVisibleIn(variable, body)) {
      throw origin.error(
          "%s (%s) is inside '%s', and '%s' cannot read it. Pass it through a port."
              .formatted(
                  describe(variable), originOf(variable), ownerOf(variable).name, body.name));
    }
  }

  private void ofStatements(Variable variable) {
    for (Assignment assignment : assignmentsOf(variable)) {
      of(assignment.value(), assignment.origin());
      for (Scope.Step step : assignment.scope().steps) {
        conditionsOf(step.when())
            .subList(0, step.branch() + 1)
            .forEach(condition -> of(condition, assignment.origin()));
      }
    }
  }

  private void of(Signal value, Origin origin) {
    operands.walk(
        value,
        signal -> {
          if (signal instanceof Variable variable) {
            onRead.accept(variable, origin);
          }
        });
  }
}
