package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.PostOrder;

/** A whole hierarchy that has passed every check, with one driver for each signal. */
final class Circuit {
  final Body top;

  /** Every component, each before its children. */
  final List<Body> bodies = new ArrayList<>();

  /** The driven wires and ports, each after those it reads. */
  final List<Variable> wiresInOrder = new ArrayList<>();

  private final Map<Variable, Signal> drivers = new HashMap<>();
  private final Set<Variable> variables = new HashSet<>();

  Circuit(Component component) {
    top = Component.bodyOf(component);
    if (top.parent != null) {
      throw top.origin.error(
          "this '%s' is an instance, so it cannot be a top too. Construct a new one."
              .formatted(top.name));
    }
    collect(top);
    for (Body body : bodies) {
      for (Variable variable : body.variables) {
        if (needsDriver(variable)) {
          drivers.put(variable, Drivers.resolve(variable));
        }
      }
    }
    bodies.forEach(body -> Boundaries.check(body, variables));
    sortWires();
  }

  boolean knows(Variable variable) {
    return variables.contains(variable);
  }

  private boolean hasDriver(Variable variable) {
    return drivers.containsKey(variable);
  }

  /** The value of a wire, or the next value of a register. */
  Signal driver(Variable variable) {
    return Objects.requireNonNull(drivers.get(variable));
  }

  /** The signals that decide {@code signal} within a cycle. */
  List<Signal> dependencies(Signal signal) {
    if (!(signal instanceof Wire wire)) {
      return Computed.operandsOf(signal);
    }
    if (hasDriver(wire)) {
      return List.of(driver(wire));
    }
    Ram ram = wire.owner.ram;
    return ram == null
        ? List.of()
        : ram.peeks.stream()
            .filter(peek -> peek.stored() == wire)
            .<Signal>map(Ram.Peek::address)
            .toList();
  }

  private void collect(Body body) {
    bodies.add(body);
    variables.add(body.reset);
    variables.addAll(body.variables);
    if (body.ram != null) {
      body.ram.requireConnected();
    }
    body.children.forEach(this::collect);
  }

  private boolean needsDriver(Variable variable) {
    return variable.kind == Kind.INPUT
        ? variable.owner != top
        : variable.kind != Kind.ANY_CONSTANT && variable.owner.ram == null;
  }

  private void sortWires() {
    PostOrder<Signal> order = new PostOrder<>(this::dependencies, Circuit::reportLoop);
    for (Body body : bodies) {
      for (Variable variable : body.variables) {
        order.walk(
            variable,
            signal -> {
              if (signal instanceof Wire wire && hasDriver(wire)) {
                wiresInOrder.add(wire);
              }
            });
      }
    }
  }

  private static void reportLoop(List<Signal> cycle) {
    List<Wire> wires = new ArrayList<>();
    for (Signal signal : cycle) {
      if (signal instanceof Wire wire && !wire.assignments.isEmpty()) {
        wires.add(wire);
      }
    }
    List<Wire> rest = new ArrayList<>(wires);
    Collections.rotate(rest, -1);
    StringBuilder text = new StringBuilder("combinational loop. Break it with a register.");
    for (int i = 0; i < wires.size(); i++) {
      String lines =
          wires.get(i).assignments.stream()
              .map(assignment -> assignment.origin().toString())
              .distinct()
              .collect(Collectors.joining(", "));
      text.append(
          "\n  %s depends on %s (%s)"
              .formatted(wires.get(i).description(), rest.get(i).description(), lines));
    }
    throw wires.get(0).assignments.get(0).origin().error(text.toString());
  }
}
