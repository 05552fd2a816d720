package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.verilog.Temporaries.Root;
import org.clockhand.rtl.verilog.Temporaries.Temporary;

/** Decides which values of a region have a name, and gives each value just one. */
final class Naming {
  /** The names of this region's values, and of those that it may read. */
  final Map<Expr, String> names;

  /** The nets that have logic here, temporaries among them. */
  final List<Net> driven = new ArrayList<>();

  /** The nets that need a declaration here. */
  final Set<Net> declared = new LinkedHashSet<>();

  final List<Constant> symbols = new ArrayList<>();

  private final Region region;

  /** From a value to the one under whose name it goes. */
  private final Map<Expr, Expr> lenders = new HashMap<>();

  private final Temporaries plan;

  Naming(Region region, Namer namer, Map<Expr, String> known) {
    this.region = region;
    names = new HashMap<>(known);
    List<Root> roots = region.roots();
    plan = new Temporaries(roots, value -> value instanceof Net || known.containsKey(value));
    region.nets.stream().filter(Net::hasDriver).forEach(driven::add);
    region.nets.stream().filter(net -> !net.isPort()).forEach(declared::add);
    addTemporaries();
    List.copyOf(driven).forEach(this::dropIfOnlyARename);
    List.copyOf(driven).forEach(this::driveDirectlyIfAnOutput);
    declared.removeAll(lenders.keySet());
    for (Net net : declared) {
      boolean register = net.kind() == Net.Kind.REGISTER;
      names.put(net, register ? namer.claim(net.name(), "_q") : namer.claim(net.name()));
    }
    lenders.keySet().forEach(value -> names.put(value, of(lenderOf(value))));
    nameSymbols(roots, namer);
  }

  String of(Expr value) {
    return Objects.requireNonNull(names.get(value));
  }

  /** A value that needs a wire takes the one that it drives anyway, if there is one. */
  private void addTemporaries() {
    Map<Expr, Net> wires = new HashMap<>();
    driven.forEach(net -> net.plainValue().ifPresent(value -> wires.putIfAbsent(value, net)));
    for (Temporary temporary : plan.chosen()) {
      Net wire = wires.getOrDefault(temporary.alias(), wires.get(temporary.value()));
      boolean hasOwnName = temporary.alias().op() == Op.NAME && plan.isShared(temporary.alias());
      if (wire == null || (wire.isPort() && hasOwnName)) {
        wire = new Net(temporary.wish(), temporary.value().width(), Net.Kind.WIRE, false);
        wire.drive(temporary.value());
        driven.add(wire);
        declared.add(wire);
      }
      lenders.put(temporary.value(), wire);
      lenders.put(temporary.alias(), wire);
    }
  }

  private void dropIfOnlyARename(Net wire) {
    if (!wire.isPort() && !wire.keepsName() && !region.kept().contains(wire)) {
      renamed(wire)
          .ifPresent(
              source -> {
                lenders.put(wire, source);
                driven.remove(wire);
              });
    }
  }

  /** An instance drives an output itself, and so does logic that nothing else reads. */
  private void driveDirectlyIfAnOutput(Net port) {
    if (port.isPort()
        && renamed(port).map(this::lenderOf).orElse(port) instanceof Net source
        && declared.contains(source)
        && (source.kind() == Net.Kind.INSTANCE_OUTPUT || isReadOnlyBy(port, source))) {
      lenders.put(source, port);
      driven.remove(port);
    }
  }

  private boolean isReadOnlyBy(Net port, Net wire) {
    return wire.kind() == Net.Kind.WIRE
        && port.driver() == wire
        && !plan.isShared(wire)
        && !lenders.containsValue(wire);
  }

  /** The value with another name that {@code net} just passes on. */
  private Optional<Expr> renamed(Net net) {
    return net.plainValue()
        .map(
            value ->
                Operation.is(value, Op.NAME) && lenders.get(value) == net
                    ? value.operands().get(0)
                    : value)
        .filter(
            value ->
                value instanceof Net
                    || names.containsKey(value)
                    || lenders.getOrDefault(value, net) != net);
  }

  private Expr lenderOf(Expr value) {
    Expr lender = value;
    while (lenders.containsKey(lender)) {
      lender = lenders.get(lender);
    }
    return lender;
  }

  private void nameSymbols(List<Root> roots, Namer namer) {
    PostOrder<Expr> walk = new PostOrder<>(Expr::operands);
    for (Root root : roots) {
      walk.walk(
          root.value(),
          value -> {
            if (value instanceof Constant constant
                && !constant.symbol().isEmpty()
                && !names.containsKey(constant)) {
              symbols.add(constant);
            }
          });
    }
    symbols.sort(Comparator.comparing(Constant::family).thenComparing(Constant::value));
    symbols.forEach(constant -> names.put(constant, namer.claim(constant.symbol())));
  }
}
