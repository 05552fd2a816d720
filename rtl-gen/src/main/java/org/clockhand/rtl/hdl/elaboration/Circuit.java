package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.assignmentsOf;
import static org.clockhand.rtl.hdl.Internals.bodyOf;
import static org.clockhand.rtl.hdl.Internals.describe;
import static org.clockhand.rtl.hdl.Internals.kindOf;
import static org.clockhand.rtl.hdl.Internals.ownerOf;
import static org.clockhand.rtl.hdl.Internals.peekAddresses;
import static org.clockhand.rtl.hdl.Internals.requireConnected;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Computed;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Variable;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.PostOrder;

/** A whole hierarchy that has passed every check, with one driver for each signal. */
public final class Circuit {
  public final Body top;

  /** Every component, each before its children. */
  public final List<Body> bodies = new ArrayList<>();

  /** The driven wires and ports, each after those it reads. */
  final List<Variable> wiresInOrder = new ArrayList<>();

  private final Map<Variable, Signal> drivers = new HashMap<>();
  private final Set<Variable> variables = new HashSet<>();

  public Circuit(Component component) {
    top = bodyOf(component);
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

  public boolean knows(Variable variable) {
    return variables.contains(variable);
  }

  private boolean hasDriver(Variable variable) {
    return drivers.containsKey(variable);
  }

  /** The value of a wire, or the next value of a register. */
  public Signal driver(Variable variable) {
    return Objects.requireNonNull(drivers.get(variable));
  }

  /** The signals that decide {@code signal} within a cycle. */
  public List<Signal> dependencies(Signal signal) {
    if (!(signal instanceof Wire wire)) {
      return Computed.operandsOf(signal);
    }
    if (hasDriver(wire)) {
      return List.of(driver(wire));
    }
    Ram ram = ownerOf(wire).ram;
    return ram == null ? List.of() : peekAddresses(ram, wire);
  }

  private void collect(Body body) {
    bodies.add(body);
    variables.add(body.reset);
    variables.addAll(body.variables);
    if (body.ram != null) {
      requireConnected(body.ram);
    }
    body.children.forEach(this::collect);
  }

  private boolean needsDriver(Variable variable) {
    return kindOf(variable) == Kind.INPUT
        ? ownerOf(variable) != top
        : kindOf(variable) != Kind.ANY_CONSTANT && ownerOf(variable).ram == null;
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
      if (signal instanceof Wire wire && !assignmentsOf(wire).isEmpty()) {
        wires.add(wire);
      }
    }
    List<Wire> rest = new ArrayList<>(wires);
    Collections.rotate(rest, -1);
    StringBuilder text = new StringBuilder("combinational loop. Break it with a register.");
    for (int i = 0; i < wires.size(); i++) {
      String lines =
          assignmentsOf(wires.get(i)).stream()
              .map(assignment -> assignment.origin().toString())
              .distinct()
              .collect(Collectors.joining(", "));
      text.append(
          "\n  %s depends on %s (%s)"
              .formatted(describe(wires.get(i)), describe(rest.get(i)), lines));
    }
    throw assignmentsOf(wires.get(0)).get(0).origin().error(text.toString());
  }
}
