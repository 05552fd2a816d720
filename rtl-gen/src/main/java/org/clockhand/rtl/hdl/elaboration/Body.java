package org.clockhand.rtl.hdl.elaboration;

import static org.clockhand.rtl.hdl.Internals.isPort;
import static org.clockhand.rtl.hdl.Internals.nameOf;
import static org.clockhand.rtl.hdl.Internals.newReg;
import static org.clockhand.rtl.hdl.Internals.newWire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Literal;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Variable;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.hdl.netlist.Attribute;
import org.clockhand.rtl.hdl.netlist.Identifiers;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.Property;
import org.jspecify.annotations.Nullable;

/** What a component has declared. Apart from {@link Component}, so that subclasses never see it. */
public final class Body {
  public record Check(
      Property.Kind kind, String name, Signal condition, Origin origin, String note) {}

  public record Kept(Signal value, Origin origin) {}

  public final String name;
  public final List<String> comments = new ArrayList<>();
  public final List<Variable> variables = new ArrayList<>();
  public final List<Body> children = new ArrayList<>();
  public final List<Check> checks = new ArrayList<>();
  public final List<Kept> kept = new ArrayList<>();
  public final Outline outline = new Outline();
  public final List<Attribute> attributes = new ArrayList<>();
  public final Wire reset;

  /** The RAM whose array this is. */
  public @Nullable Ram ram;

  /** Null for the array of a RAM. */
  public @Nullable Component component;

  public @Nullable Body parent;
  public String instanceName = "";

  /** Where it was made an instance or, until then, constructed. */
  public Origin origin = new Origin();

  /** Where it was made an instance. */
  public Place place = Place.NOWHERE;

  public Scope scope = Scope.ALWAYS;

  /** The chain that an {@code elseWhen} or {@code otherwise} may extend now. */
  public @Nullable When lastWhen;

  /** The wires that are printed as their values. */
  final Set<Variable> links = new HashSet<>();

  private final Map<String, Origin> claimed = new HashMap<>();

  public Body(String name) {
    this.name = name;
    this.reset = newWire(this, "rst", 1, Kind.INPUT, false);
  }

  /** The instance names from the top to here, each followed by a dot. */
  public String path() {
    return parent == null ? "" : parent.path() + instanceName + ".";
  }

  /** Reserves {@code name} among things of one {@code category}. */
  public void claim(String category, String name) {
    Origin here = new Origin();
    Origin earlier = claimed.putIfAbsent(category + " " + name, here);
    if (earlier != null) {
      throw here.error(
          "the %s name '%s' is already used at %s. Choose another."
              .formatted(category, name, earlier));
    }
  }

  public Wire port(String name, int width, Kind kind) {
    if (name.equals("clk") || name.equals("rst")) {
      throw Origin.errorHere(
          "the port name '%s' belongs to the implicit clock or reset. Leave the port out."
              .formatted(name));
    }
    Identifiers.fault(name)
        .ifPresent(
            fault -> {
              throw Origin.errorHere(
                  "the port name '%s' %s. Choose another.".formatted(name, fault));
            });
    claim("signal", name);
    return wire(name, width, kind, false);
  }

  public void attribute(String port, String key, String value) {
    boolean exists =
        List.of("clk", "rst").contains(port)
            || variables.stream().anyMatch(each -> isPort(each) && nameOf(each).equals(port));
    if (!exists) {
      throw Origin.errorHere("'%s' has no port '%s'. Declare it first.".formatted(name, port));
    }
    if (Identifiers.fault(key).isPresent() || !value.matches("[\\w .,:/+-]{0,200}")) {
      throw Origin.errorHere(
          ("the attribute '%s' cannot be printed. Give it a plain name, and a value of at most 200"
                  + " letters, digits, spaces and _.,:/+-")
              .formatted(key));
    }
    claim("attribute of " + port, key);
    attributes.add(new Attribute(port, key, value));
  }

  public Wire wire(String name, int width, Kind kind, boolean formalOnly) {
    Wire wire = newWire(this, name, width, kind, formalOnly);
    variables.add(wire);
    return wire;
  }

  /** A wire between two combinators. Only messages use its name. */
  public Wire link(String name, int width) {
    Wire wire = wire(name, width, Kind.WIRE, false);
    links.add(wire);
    return wire;
  }

  public Reg register(String name, int width, @Nullable Signal resetValue) {
    Reg register = newReg(this, name, width, (Literal) resetValue);
    variables.add(register);
    return register;
  }

  public void adopt(String name, Body child) {
    if (child.parent != null) {
      throw Origin.errorHere(
          "this '%s' is already the instance made at %s. Construct a new one."
              .formatted(child.name, child.origin));
    }
    for (Body outer = this; outer != null; outer = outer.parent) {
      if (outer == child) {
        throw Origin.errorHere(
            "'%s' cannot contain itself. Construct a new one.".formatted(child.name));
      }
    }
    claim("instance", name);
    child.parent = this;
    child.instanceName = name;
    child.origin = new Origin();
    child.place = outline.next();
    children.add(child);
  }

  public void check(Property.Kind kind, String name, Signal condition) {
    Widths.require("the condition of '" + name + "'", 1, condition);
    claim("property", name);
    Signal active = scope.active();
    Signal whole = kind == Property.Kind.COVER ? active.and(condition) : active.implies(condition);
    checks.add(new Check(kind, name, whole, new Origin(), outline.next().note()));
  }
}
