package org.clockhand.rtl.hdl;

import java.util.LinkedHashMap;
import java.util.Map;
import org.clockhand.rtl.hdl.netlist.Net.Kind;

/** A component's ports by name and in order, for a parent that wraps whatever it is given. */
public final class Ports {
  private Ports() {}

  public static Map<String, Wire> inputs(Component component) {
    return ports(component, Kind.INPUT);
  }

  public static Map<String, Wire> outputs(Component component) {
    return ports(component, Kind.OUTPUT);
  }

  private static Map<String, Wire> ports(Component component, Kind kind) {
    Map<String, Wire> ports = new LinkedHashMap<>();
    for (Variable variable : Component.bodyOf(component).variables) {
      if (variable.kind == kind && variable instanceof Wire wire) {
        ports.put(variable.name, wire);
      }
    }
    return ports;
  }
}
