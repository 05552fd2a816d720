package org.clockhand.rtl.verilog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Property;

/** Which parts of a module each {@link View} needs. What none needs is not printed. */
final class Liveness {
  /** The values and child modules that something depends on. */
  private record Cone(Set<Expr> values, Set<Definition> children) {}

  private final Definition definition;
  private final Map<Definition, Liveness> children = new HashMap<>();
  private final Map<Expr, Instance> sources = new HashMap<>();
  private final Map<View, Cone> cones = new EnumMap<>(View.class);
  private final List<Property> simulated = new ArrayList<>();
  private boolean hasAssertions;
  private boolean hasProperties;

  Liveness(Definition definition) {
    this.definition = definition;
    for (Instance instance : definition.instances()) {
      children.put(instance.definition(), new Liveness(instance.definition()));
      instance.connections().entrySet().stream()
          .filter(connection -> connection.getKey().kind() == Net.Kind.OUTPUT)
          .forEach(connection -> sources.put(connection.getValue(), instance));
    }
    for (View view : View.values()) {
      cones.put(view, find(view));
    }
  }

  Definition definition() {
    return definition;
  }

  Liveness of(Instance instance) {
    return Objects.requireNonNull(children.get(instance.definition()));
  }

  boolean needs(View view, Expr value) {
    return Objects.requireNonNull(cones.get(view)).values().contains(value);
  }

  List<Instance> instances(View view) {
    Set<Definition> live = Objects.requireNonNull(cones.get(view)).children();
    return definition.instances().stream()
        .filter(each -> live.contains(each.definition()))
        .toList();
  }

  List<Property> properties(View view) {
    return switch (view) {
      case HARDWARE -> List.of();
      case SIMULATION -> simulated;
      case FORMAL -> definition.properties();
    };
  }

  /** The ports, with the clock and the reset where some view needs them. */
  List<Net> ports() {
    List<Net> ports = new ArrayList<>();
    for (Net implicit : List.of(definition.clock(), definition.reset())) {
      if (needs(View.FORMAL, implicit)) {
        ports.add(implicit);
      }
    }
    definition.nets().stream().filter(Net::isPort).forEach(ports::add);
    return ports;
  }

  /** What a port of {@code instance} is connected to. */
  Expr connection(Instance instance, Net port) {
    if (port == instance.definition().clock()) {
      return definition.clock();
    }
    return port == instance.definition().reset()
        ? definition.reset()
        : Objects.requireNonNull(instance.connections().get(port));
  }

  private Cone find(View view) {
    List<Expr> roots = new ArrayList<>(definition.kept());
    List<Instance> checkers = new ArrayList<>();
    for (Net net : definition.nets()) {
      if (net.kind() == Net.Kind.OUTPUT && (view == View.FORMAL || !net.formalOnly())) {
        roots.add(net);
      }
    }
    if (view == View.SIMULATION) {
      definition.properties().stream()
          .filter(property -> property.kind() == Property.Kind.ASSERT)
          .filter(property -> canSimulate(List.of(property.condition()), List.of()))
          .forEach(simulated::add);
      definition.instances().stream()
          .filter(child -> of(child).hasAssertions && canSimulate(List.of(), List.of(child)))
          .forEach(checkers::add);
      hasAssertions = !simulated.isEmpty() || !checkers.isEmpty();
    } else if (view == View.FORMAL) {
      definition.instances().stream().filter(each -> of(each).hasProperties).forEach(checkers::add);
      hasProperties = !definition.properties().isEmpty() || !checkers.isEmpty();
    }
    for (Property property : properties(view)) {
      roots.addAll(List.of(property.condition(), definition.clock(), definition.reset()));
    }
    if (definition.memory().isPresent()) {
      roots.add(definition.clock());
    }
    return cone(view, roots, checkers);
  }

  boolean hasProperties() {
    return hasProperties;
  }

  private boolean canSimulate(List<Expr> roots, List<Instance> instances) {
    return definition.nets().stream().noneMatch(Net::formalOnly)
        || cone(View.SIMULATION, roots, instances).values().stream()
            .noneMatch(value -> value instanceof Net net && net.formalOnly());
  }

  private Cone cone(View view, Collection<Expr> roots, List<Instance> instances) {
    Cone cone = new Cone(new HashSet<>(), new HashSet<>());
    Deque<Expr> pending = new ArrayDeque<>(roots);
    instances.forEach(instance -> enter(view, instance, cone, pending));
    while (!pending.isEmpty()) {
      Expr value = pending.remove();
      if (cone.values().add(value)) {
        pending.addAll(value instanceof Net net ? inputsOf(net) : value.operands());
        Instance source = sources.get(value);
        if (source != null) {
          enter(view, source, cone, pending);
        }
      }
    }
    return cone;
  }

  private List<Expr> inputsOf(Net net) {
    List<Expr> inputs = new ArrayList<>(net.reads());
    if (net.kind() == Net.Kind.REGISTER) {
      inputs.add(definition.clock());
    }
    net.resetValue().ifPresent(value -> inputs.add(definition.reset()));
    return inputs;
  }

  private void enter(View view, Instance instance, Cone cone, Deque<Expr> pending) {
    if (cone.children().add(instance.definition())) {
      for (Net port : of(instance).ports()) {
        if (view == View.FORMAL || !port.formalOnly()) {
          pending.add(connection(instance, port));
        }
      }
    }
  }
}
