package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Property;
import org.clockhand.rtl.verilog.Temporaries.Root;
import org.clockhand.rtl.verilog.Temporaries.Temporary;

/** The declarations and statements of a module's hardware, or those that another view adds. */
final class Region {
  private final View view;
  private final Liveness live;
  private final Definition definition;
  private final Namer namer;
  private final Map<Expr, String> names;
  private final ExprPrinter printer;
  private final List<Net> nets;
  private final List<Instance> instances;
  private final String sinkName;
  private final Map<String, String> instanceNames = new HashMap<>();
  private final List<Root> roots = new ArrayList<>();
  private final List<Constant> symbols = new ArrayList<>();
  private final List<Operation> temporaries = new ArrayList<>();
  private final Set<Expr> unassigned = new HashSet<>();
  private final PostOrder<Expr> assignments = new PostOrder<>(Expr::operands);
  private final StringBuilder logic = new StringBuilder();

  /** The hardware, given the names of the module's nets. */
  Region(Liveness live, Namer namer, Map<Expr, String> names) {
    this(View.HARDWARE, live, namer, names);
  }

  private Region(View view, Liveness live, Namer namer, Map<Expr, String> known) {
    this.view = view;
    this.live = live;
    this.definition = live.definition();
    this.namer = namer;
    this.names = new HashMap<>(known);
    this.printer = new ExprPrinter(names);
    this.nets = definition.nets().stream().filter(this::isHere).toList();
    this.instances = new ArrayList<>(live.instances(view));
    if (view != View.HARDWARE) {
      instances.removeAll(live.instances(View.HARDWARE));
    }
    this.sinkName = namer.claim("unused_bits");
    instances.forEach(each -> instanceNames.put(each.name(), namer.claim("u_" + each.name())));
    findRoots();
    nameSymbols();
    for (Temporary temporary : Temporaries.plan(roots, names::containsKey)) {
      String name = namer.claim(temporary.wish());
      names.put(temporary.value(), name);
      names.put(temporary.alias(), name);
      temporaries.add(temporary.value());
    }
    unassigned.addAll(temporaries);
  }

  /** What {@code other} adds to this, the hardware. */
  Region extend(View other) {
    return new Region(other, live, namer.copy(), names);
  }

  private boolean isHere(Net net) {
    return live.needs(view, net) && (view == View.HARDWARE || !live.needs(View.HARDWARE, net));
  }

  private void findRoots() {
    for (Net net : nets) {
      if (net.hasDriver()) {
        roots.add(new Root(net.name(), net.driver()));
      }
      net.resetValue().ifPresent(value -> roots.add(new Root(net.name(), value)));
    }
    for (Instance instance : live.instances(view)) {
      for (Net port : live.of(instance).ports()) {
        boolean here = port.formalOnly() ? view == View.FORMAL : instances.contains(instance);
        if (here && port.kind() == Net.Kind.INPUT) {
          roots.add(new Root(instance.name() + "_" + port.name(), live.connection(instance, port)));
        }
      }
    }
    live.properties(view).forEach(each -> roots.add(new Root(each.name(), each.condition())));
    kept().forEach(value -> roots.add(new Root("unused", value)));
  }

  private List<Expr> kept() {
    return view == View.HARDWARE
        ? definition.kept().stream().filter(value -> !(value instanceof Constant)).toList()
        : List.of();
  }

  private void nameSymbols() {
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
    symbols.sort(
        Comparator.comparing((Constant each) -> each.symbol().replaceFirst("_.*", ""))
            .thenComparing(Constant::value));
    symbols.forEach(constant -> names.put(constant, namer.claim(constant.symbol())));
  }

  private String name(Expr value) {
    return Objects.requireNonNull(names.get(value));
  }

  private String nextName(Net register) {
    return name(register).replaceFirst("q$", "d");
  }

  String declarations() {
    StringBuilder text = new StringBuilder();
    for (Constant symbol : symbols) {
      String range = Syntax.range(symbol.width());
      text.append("  localparam " + range + name(symbol) + " = " + Syntax.number(symbol) + ";\n");
    }
    for (Net net : nets) {
      switch (net.kind()) {
        case INPUT, OUTPUT -> {}
        case REGISTER -> {
          text.append(declare("reg ", net, name(net)));
          text.append(declare("wire", net, nextName(net)));
        }
        case ANY_CONSTANT -> text.append(declare("(* anyconst *) reg", net, name(net)));
        default -> text.append(declare("wire", net, name(net)));
      }
    }
    temporaries.forEach(value -> text.append(declare("wire", value, name(value))));
    return text.toString();
  }

  private static String declare(String type, Expr value, String name) {
    return "  " + type + " " + Syntax.range(value.width()) + name + ";\n";
  }

  /**
   * The statements. Call once.
   *
   * @param formal the region whose values the ports that only proofs have are connected to
   */
  String statements(Function<Instance, String> moduleNames, Region formal) {
    for (Net net : nets) {
      if (net.kind() == Net.Kind.REGISTER) {
        register(net);
      } else if (net.hasDriver()) {
        assign(name(net), value(net.driver()));
      }
    }
    instances.forEach(instance -> instance(instance, moduleNames.apply(instance), formal));
    roots.forEach(root -> assignTemporaries(root.value()));
    properties();
    if (view != View.FORMAL) {
      sinkUnreadBits();
    }
    return logic.toString().replaceFirst("\n\n$", "\n");
  }

  private void paragraph() {
    int length = logic.length();
    if (length > 1 && logic.charAt(length - 2) != '\n') {
      logic.append('\n');
    }
  }

  /** Prints {@code value}, having assigned the temporaries that it needs. */
  private Layout value(Expr value) {
    assignTemporaries(value);
    return printer.print(value);
  }

  private void assignTemporaries(Expr root) {
    assignments.walk(
        root,
        value -> {
          if (unassigned.remove(value)) {
            assign(name(value), printer.define((Operation) value));
          }
        });
  }

  private void assign(String target, Layout value) {
    logic.append(value.between("", ";").after("assign " + target + " =", 2));
  }

  private void register(Net net) {
    paragraph();
    assign(nextName(net), value(net.driver()));
    String always = "always @(posedge " + printer.read(definition.clock(), 0, 1) + ")";
    Layout update =
        Layout.filled(List.of(Layout.text(name(net)), Layout.text(nextName(net))), " <=")
            .between("", ";");
    if (net.resetValue().isPresent()) {
      String reset = "if (" + printer.read(definition.reset(), 0, 1) + ") " + name(net) + " <=";
      logic.append("  " + always + " begin\n");
      logic.append(printer.print(net.resetValue().get()).between("", ";").after(reset, 4));
      logic.append(update.after("else", 4)).append("  end\n");
    } else {
      logic.append(update.after(always, 2));
    }
    paragraph();
  }

  private void instance(Instance instance, String module, Region formal) {
    paragraph();
    List<String> always = new ArrayList<>();
    List<String> inProofs = new ArrayList<>();
    Map<Expr, String> portNames = ModulePrinter.namePorts(live.of(instance), new Namer());
    for (Net port : live.of(instance).ports()) {
      Expr outer = live.connection(instance, port);
      Layout connected;
      if (port.kind() == Net.Kind.OUTPUT) {
        connected = Layout.text(name(outer));
      } else {
        connected = port.formalOnly() ? formal.printer.print(outer) : value(outer);
      }
      String head = "." + portNames.get(port) + "(";
      (port.formalOnly() ? inProofs : always)
          .add(connected.between("", ")").after(head, 4).stripTrailing());
    }
    logic.append("  " + module + " " + instanceNames.get(instance.name()) + " (\n");
    logic.append(Syntax.commaList(inProofs, always)).append("  );\n");
    paragraph();
  }

  private void properties() {
    List<Property> properties = live.properties(view);
    if (properties.isEmpty()) {
      return;
    }
    paragraph();
    String clock = printer.read(definition.clock(), 0, 1);
    String event = view == View.FORMAL ? "*" : "(posedge " + clock + ")";
    logic.append("  always @" + event + " begin\n");
    logic.append("    if (!" + printer.read(definition.reset(), 0, 1) + ") begin\n");
    for (Property property : properties) {
      String label = namer.claim(property.name());
      if (view == View.FORMAL) {
        String head = label + ": " + property.kind().name().toLowerCase(Locale.ROOT);
        logic.append(printer.print(property.condition()).between("(", ");").after(head, 6));
      } else {
        logic.append(printer.negate(property.condition()).between("(", ") begin").after("if", 6));
        logic.append(Layout.text("\"Assertion failed: %m." + label + "\");").after("$display(", 8));
        logic.append("        $finish;\n      end\n");
      }
    }
    logic.append("    end\n  end\n");
  }

  /** Linters take a wire called unused as the place where unread bits are meant to end. */
  private void sinkUnreadBits() {
    paragraph();
    List<Layout> parts = new ArrayList<>(List.of(Layout.text("1'b0")));
    kept().forEach(value -> parts.add(printer.print(value)));
    List<Expr> declared = new ArrayList<>();
    if (view == View.HARDWARE) {
      live.ports().stream()
          .filter(port -> port.kind() == Net.Kind.INPUT && !port.formalOnly())
          .forEach(declared::add);
    }
    nets.stream().filter(net -> !net.isPort()).forEach(declared::add);
    declared.addAll(temporaries);
    declared.forEach(value -> parts.addAll(printer.unread(value)));
    if (parts.size() > 1) {
      String head = "wire " + sinkName + " =";
      logic.append(Layout.filled(parts, ",").between("&{", "};").after(head, 2));
    }
  }
}
