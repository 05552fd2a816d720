package org.clockhand.studies.evidence;

import static java.util.Objects.requireNonNull;
import static org.clockhand.rtl.hdl.netlist.Place.NOWHERE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.elaboration.Elaborator;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Simplifier;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.jspecify.annotations.Nullable;

/**
 * A design's hardware as one module and its RAMs, with nets named by their paths. Constants are
 * carried across ports and what no output needs is left out, as synthesis would do.
 */
final class FlatNetlist {
  /** One instance of the hierarchy, and what its values have become. */
  private record Place(
      Definition definition,
      String path,
      @Nullable Place parent,
      @Nullable Instance self,
      Map<Expr, Expr> values) {}

  private final Definition flat = new Definition("flat", List.of(), null);
  private final Simplifier simplifier = new Simplifier();
  private final Map<Definition, Place> places = new HashMap<>();
  private final Map<String, Expr> named = new HashMap<>();
  private final List<Runnable> pending = new ArrayList<>();

  /** The wires, registers and outputs that an output depends on. */
  private final List<Net> live = new ArrayList<>();

  private final Map<Expr, List<Expr>> ramInputs = new HashMap<>();

  FlatNetlist(Component component) {
    Place top = new Place(Elaborator.elaborate(component), "", null, null, new HashMap<>());
    top.definition().nets().stream()
        .filter(net -> net.isPort() && !net.formalOnly())
        .forEach(port -> value(top, port));
    for (int i = 0; i < pending.size(); i++) {
      pending.get(i).run();
    }
    PostOrder<Expr> cone = new PostOrder<>(this::inputsOf);
    for (Net output : flat.nets().stream().filter(Net::isPort).toList()) {
      cone.walk(
          output,
          value -> {
            if (value instanceof Net net && net.hasDriver()) {
              live.add(net);
            }
          });
    }
  }

  /** Visits each operation once, after its operands, with the first net that it drives. */
  void walk(BiConsumer<Net, Operation> visit, Consumer<Net> afterItsOperations) {
    PostOrder<Expr> order = new PostOrder<>(Expr::operands);
    for (Net net : live) {
      order.walk(
          net.driver(),
          value -> {
            if (value instanceof Operation operation) {
              visit.accept(net, operation);
            }
          });
      afterItsOperations.accept(net);
    }
  }

  /** The signal of a path such as {@code core.tops.size1}. */
  Expr signal(String path) {
    return Objects.requireNonNull(named.get(path), () -> "The design has no signal " + path);
  }

  Expr reset() {
    return flat.reset();
  }

  Expr make(Op op, int width, Expr... operands) {
    return simplifier.make(op, width, 0, List.of(operands));
  }

  /** An operation like {@code original}, on other operands. */
  Expr remake(Operation original, List<Expr> operands) {
    return simplifier.make(original.op(), original.width(), original.low(), operands);
  }

  Net add(String name, int width, Net.Kind kind) {
    Net net = new Net(name, width, kind, false);
    flat.nets().add(net);
    return net;
  }

  VerilogDesign print() {
    return Verilog.print(flat, "flat");
  }

  private List<Expr> inputsOf(Expr value) {
    if (value instanceof Net net) {
      return net.hasDriver() ? List.of(net.driver()) : ramInputs.getOrDefault(net, List.of());
    }
    return value.operands();
  }

  private Expr value(Place place, Expr original) {
    Expr known = place.values().get(original);
    if (known == null) {
      known = translate(place, original);
      place.values().put(original, known);
    }
    return known;
  }

  private Expr translate(Place place, Expr original) {
    if (original instanceof Constant constant) {
      return Constant.of(constant.value(), constant.width());
    }
    if (original instanceof Net net) {
      Expr result = net == place.definition().reset() ? flat.reset() : translateNet(place, net);
      named.put(place.path() + net.name(), result);
      return result;
    }
    Operation operation = (Operation) original;
    List<Expr> operands = operation.operands().stream().map(each -> value(place, each)).toList();
    return operation.op() == Op.NAME
        ? wire(place.path() + operation.label(), operands.get(0))
        : remake(operation, operands);
  }

  private Expr translateNet(Place place, Net net) {
    String name = place.path() + net.name();
    if (net.kind() == Net.Kind.INSTANCE_OUTPUT) {
      return instanceOutput(place, net);
    }
    if (net.kind() == Net.Kind.INPUT && place.parent() != null) {
      Expr outer = requireNonNull(place.self()).connections().get(net);
      return wire(name, value(place.parent(), requireNonNull(outer)));
    }
    if (net.kind() != Net.Kind.REGISTER && !(net.isPort() && place.parent() == null)) {
      return wire(name, value(place, net.driver()));
    }
    Net copy = add(name, net.width(), net.kind());
    net.resetValue().ifPresent(reset -> copy.resetTo(value(place, reset)));
    if (net.hasDriver()) {
      pending.add(() -> copy.drive(value(place, net.driver())));
    }
    return copy;
  }

  /** A wire that only passes another on is that other, so that no fault is counted twice. */
  private Expr wire(String name, Expr driver) {
    if (!(driver instanceof Operation)) {
      return driver;
    }
    Net net = add(name, driver.width(), Net.Kind.WIRE);
    net.drive(driver);
    return net;
  }

  private Expr instanceOutput(Place place, Net outer) {
    for (Instance instance : place.definition().instances()) {
      for (Map.Entry<Net, Expr> connection : instance.connections().entrySet()) {
        if (connection.getValue() == outer && connection.getKey().kind() == Net.Kind.OUTPUT) {
          String path = place.path() + instance.name() + ".";
          Place child =
              places.computeIfAbsent(
                  instance.definition(),
                  inner -> new Place(inner, path, place, instance, new HashMap<>()));
          return instance.definition().memory().isPresent()
              ? ram(child, connection.getKey())
              : value(child, connection.getKey());
        }
      }
    }
    throw new IllegalStateException("Nothing drives " + outer.name());
  }

  private Net ram(Place ram, Net readData) {
    Net data = add(ram.path() + readData.name(), readData.width(), Net.Kind.INSTANCE_OUTPUT);
    Map<Net, Expr> connections = new LinkedHashMap<>(Map.of(readData, data));
    flat.instances().add(new Instance(ram.path() + "ram", ram.definition(), connections, NOWHERE));
    pending.add(
        () -> {
          List<Expr> inputs = new ArrayList<>();
          for (Net port : ram.definition().nets()) {
            if (port.kind() == Net.Kind.INPUT && !port.formalOnly()) {
              connections.put(port, value(ram, port));
              inputs.add(connections.get(port));
            } else if (port.isPort() && port != readData) {
              connections.put(port, unusedEnd(port));
            }
          }
          ramInputs.put(data, inputs);
        });
    return data;
  }

  /** What a port that only proofs have is tied to. */
  private Expr unusedEnd(Net port) {
    if (port.kind() == Net.Kind.INPUT) {
      return Constant.zeros(port.width());
    }
    Net end = new Net("peek", port.width(), Net.Kind.INSTANCE_OUTPUT, true);
    flat.nets().add(end);
    return end;
  }
}
