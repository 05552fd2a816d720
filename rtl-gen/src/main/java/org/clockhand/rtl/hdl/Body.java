package org.clockhand.rtl.hdl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.rtl.hdl.netlist.Identifiers;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.Property;
import org.jspecify.annotations.Nullable;

/** What a component has declared. Apart from {@link Component}, so that subclasses never see it. */
final class Body {
  record Check(Property.Kind kind, String name, Signal condition, Origin origin) {}

  record Kept(Signal value, Origin origin) {}

  final String name;
  final List<String> comments = new ArrayList<>();
  final List<Variable> variables = new ArrayList<>();
  final List<Body> children = new ArrayList<>();
  final List<Check> checks = new ArrayList<>();
  final List<Kept> kept = new ArrayList<>();
  final Wire reset;

  /** The RAM whose array this is. */
  @Nullable Ram ram;

  @Nullable Body parent;
  String instanceName = "";

  /** Where it was made an instance or, until then, constructed. */
  Origin origin = new Origin();

  Scope scope = Scope.ALWAYS;

  /** The chain that an {@code elseWhen} or {@code otherwise} may extend now. */
  @Nullable When lastWhen;

  private final Map<String, Origin> claimed = new HashMap<>();

  Body(String name) {
    this.name = name;
    this.reset = new Wire(this, "rst", 1, Kind.INPUT, false);
  }

  /** The instance names from the top to here, each followed by a dot. */
  String path() {
    return parent == null ? "" : parent.path() + instanceName + ".";
  }

  /** Reserves {@code name} among things of one {@code category}. */
  void claim(String category, String name) {
    Origin here = new Origin();
    Origin earlier = claimed.putIfAbsent(category + " " + name, here);
    if (earlier != null) {
      throw here.error(
          "the %s name '%s' is already used at %s. Choose another."
              .formatted(category, name, earlier));
    }
  }

  Wire port(String name, int width, Kind kind) {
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

  Wire wire(String name, int width, Kind kind, boolean formalOnly) {
    Wire wire = new Wire(this, name, width, kind, formalOnly);
    variables.add(wire);
    return wire;
  }

  Reg register(String name, int width, @Nullable Signal resetValue) {
    Reg register = new Reg(this, name, width, (Literal) resetValue);
    variables.add(register);
    return register;
  }

  void adopt(String name, Body child) {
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
    children.add(child);
  }

  void check(Property.Kind kind, String name, Signal condition) {
    Widths.require("the condition of '" + name + "'", 1, condition);
    claim("property", name);
    Signal active = scope.active();
    Signal whole = kind == Property.Kind.COVER ? active.and(condition) : active.implies(condition);
    checks.add(new Check(kind, name, whole, new Origin()));
  }
}
