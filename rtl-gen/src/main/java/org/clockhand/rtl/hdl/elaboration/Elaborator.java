package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.assignmentsOf;
import static org.clockhand.rtl.hdl.Internals.commentOf;
import static org.clockhand.rtl.hdl.Internals.drivingBodyOf;
import static org.clockhand.rtl.hdl.Internals.holdsState;
import static org.clockhand.rtl.hdl.Internals.isFormalOnly;
import static org.clockhand.rtl.hdl.Internals.kindOf;
import static org.clockhand.rtl.hdl.Internals.memoryOf;
import static org.clockhand.rtl.hdl.Internals.nameOf;
import static org.clockhand.rtl.hdl.Internals.originOf;
import static org.clockhand.rtl.hdl.Internals.ownerOf;
import static org.clockhand.rtl.hdl.Internals.resetValueOf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Computed;
import org.clockhand.rtl.hdl.Literal;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Variable;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Property;
import org.clockhand.rtl.hdl.netlist.Simplifier;
import org.clockhand.rtl.hdl.netlist.Statement;

/** Checks a component and lowers it to a netlist. For printers; not a supported API. */
public final class Elaborator {
  private final Circuit circuit;
  private final Map<Body, Lowering> lowerings = new HashMap<>();
  private final Map<Variable, Net> nets = new HashMap<>();

  private Elaborator(Circuit circuit) {
    this.circuit = circuit;
  }

  /**
   * A new netlist of {@code top}, which is left as it was.
   *
   * @throws ElaborationException if the description has a fault
   */
  public static Definition elaborate(Component top) {
    return new Elaborator(new Circuit(top)).run();
  }

  private Definition run() {
    circuit.bodies.forEach(body -> lowerings.put(body, new Lowering(body)));
    circuit.bodies.forEach(body -> of(body).declare());
    // In this order a wire is known to be constant before anything reads it.
    circuit.wiresInOrder.forEach(wire -> of(drivingBodyOf(wire)).drive(wire));
    circuit.bodies.forEach(body -> of(body).finish());
    return of(circuit.top).definition;
  }

  private Lowering of(Body body) {
    return Objects.requireNonNull(lowerings.get(body));
  }

  private Net netOf(Variable variable) {
    return Objects.requireNonNull(nets.get(variable));
  }

  /** The netlist of one component, as it grows. */
  private final class Lowering {
    private final Body body;
    private final Definition definition;
    private final Map<Net, Expr> connections = new LinkedHashMap<>();
    private final Map<Variable, Net> driven = new LinkedHashMap<>();
    private final Simplifier simplifier = new Simplifier();
    private final PostOrder<Signal> order = new PostOrder<>(Computed::operandsOf);
    private final Map<Signal, Expr> values = new HashMap<>();

    Lowering(Body body) {
      this.body = body;
      definition =
          new Definition(body.name, body.comments, body.ram == null ? null : memoryOf(body.ram));
      definition.sections().addAll(body.outline.headings());
      definition.attributes().addAll(body.attributes);
    }

    private Lowering parent() {
      return of(Objects.requireNonNull(body.parent));
    }

    void declare() {
      if (body.parent != null) {
        parent()
            .definition
            .instances()
            .add(new Instance(body.instanceName, definition, connections, placeInParent()));
      }
      for (Variable variable : body.variables) {
        if (body.links.contains(variable)) {
          continue;
        }
        Net net = add(nameOf(variable), variable.width(), kindOf(variable), isFormalOnly(variable));
        net.comment(commentOf(variable));
        nets.put(variable, net);
        values.put(variable, net);
        if (kindOf(variable) == Kind.OUTPUT && body.parent != null) {
          parent().values.put(variable, export(net));
        }
      }
    }

    /** An instance that was made before any heading goes where its last input is set. */
    private Place placeInParent() {
      Place place = body.place;
      if (place.section() == 0) {
        for (Variable input : body.variables) {
          if (kindOf(input) == Kind.INPUT && !isFormalOnly(input)) {
            Place set = assignmentsOf(input).get(0).place();
            place = set.order() > place.order() ? set.withNote(place.note()) : place;
          }
        }
      }
      return place;
    }

    private Net add(String name, int width, Kind kind, boolean formalOnly) {
      Net net = new Net(name, width, kind, formalOnly);
      definition.nets().add(net);
      return net;
    }

    /** The parent's end of an output. */
    private Net export(Net port) {
      String name = body.instanceName + "_" + port.name();
      Net outer = parent().add(name, port.width(), Kind.INSTANCE_OUTPUT, port.formalOnly());
      connections.put(port, outer);
      return outer;
    }

    /** Connects a child's input, through a wire unless its value is as short as a name. */
    private void connect(Variable input, Expr value) {
      Lowering child = of(ownerOf(input));
      boolean isBrief =
          !(value instanceof Operation operation)
              || operation.op() == Op.SLICE
              || operation.op() == Op.NAME;
      Expr end = value;
      if (!isBrief || !assignmentsOf(input).get(0).place().note().isEmpty()) {
        Net wire =
            add(child.body.instanceName + "_" + nameOf(input), value.width(), Kind.WIRE, false);
        wire.keepName();
        wire.drive(value);
        driven.put(input, wire);
        end = wire;
      }
      child.connections.put(netOf(input), end);
      values.put(input, isBrief ? value : end);
    }

    void drive(Variable wire) {
      Expr value = lower(circuit.driver(wire));
      if (kindOf(wire) == Kind.INPUT) {
        connect(wire, value);
      } else if (body.links.contains(wire)) {
        values.put(wire, value);
      } else {
        netOf(wire).drive(value);
        driven.put(wire, netOf(wire));
        if (value instanceof Constant) {
          values.put(wire, value);
        }
      }
    }

    void finish() {
      driven.forEach(
          (wire, net) -> net.restate(Statements.of(net, assignmentsOf(wire), this::lower)));
      for (Variable variable : body.variables) {
        if (variable instanceof Reg register) {
          finish(register, netOf(register));
        }
      }
      for (Body.Check check : body.checks) {
        definition
            .properties()
            .add(new Property(check.kind(), check.name(), lower(check.condition()), check.note()));
      }
      body.kept.forEach(kept -> definition.kept().add(lower(kept.value())));
    }

    private void finish(Reg register, Net net) {
      net.drive(lower(circuit.driver(register)));
      Literal resetValue = resetValueOf(register);
      if (resetValue != null) {
        net.resetTo(resetValue.constant);
      }
      if (!holdsState(register)) {
        net.restate(Statements.of(net, assignmentsOf(register), this::lower));
        return;
      }
      // The next state is a wire, so that a waveform shows it.
      Net next = add(net.name() + "_d", net.width(), Kind.WIRE, false);
      next.drive(net.driver());
      List<Assignment> moves = new ArrayList<>(assignmentsOf(register));
      moves.add(
          0,
          new Assignment(
              Scope.ALWAYS, register, originOf(register), moves.get(0).place().withNote("")));
      next.restate(Statements.of(next, moves, this::lower));
      net.restate(List.of(new Statement.Assign(net, next, next.place().withNote(""))));
    }

    private Expr lower(Signal root) {
      order.walk(
          root,
          signal -> {
            if (signal instanceof Computed computed) {
              values.put(signal, compute(computed));
            }
          });
      return valueOf(root);
    }

    private Expr compute(Computed computed) {
      List<Expr> operands = computed.operands.stream().map(this::valueOf).toList();
      return computed.op == Op.NAME
          ? simplifier.name(computed.label, operands.get(0))
          : simplifier.make(computed.op, computed.width(), computed.low, operands);
    }

    private Expr valueOf(Signal signal) {
      Expr value = signal instanceof Literal literal ? literal.constant : values.get(signal);
      if (value == null) {
        Variable variable = (Variable) signal;
        value = variable == ownerOf(variable).reset ? definition.reset() : probe(variable);
        values.put(signal, value);
      }
      return value;
    }

    /** Brings another component's signal here, through ports that only proofs have. */
    private Expr probe(Variable variable) {
      String name = "probe_" + nameOf(variable);
      Body inner = ownerOf(variable);
      while (inner.parent != null && inner.parent != body) {
        inner = inner.parent;
      }
      if (inner.parent == null) {
        Net port = add(name, variable.width(), Kind.INPUT, true);
        connections.put(port, parent().valueOf(variable));
        return port;
      }
      Lowering child = of(inner);
      Net port = child.add(name, variable.width(), Kind.OUTPUT, true);
      port.drive(child.valueOf(variable));
      return child.export(port);
    }
  }
}
