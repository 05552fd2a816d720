package org.clockhand.rtl.hdl;

import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Origin;

/**
 * Finds the inner signals of a finished component by name, for properties that stand outside it.
 */
public final class Probe {
  private final Body body;

  private Probe(Body body) {
    this.body = body;
  }

  public static Probe of(Component component) {
    return new Probe(Component.bodyOf(component));
  }

  /** The probe of one of its instances. */
  public Probe instance(String name) {
    return new Probe(
        body.children.stream()
            .filter(child -> child.instanceName.equals(name))
            .findFirst()
            .orElseThrow(() -> missing("instance", name)));
  }

  /** A port or a wire. */
  public Signal wire(String name) {
    return find(Wire.class, "wire", name);
  }

  public Signal reg(String name) {
    return find(Reg.class, "register", name);
  }

  public Ram ram(String name) {
    Ram ram = instance(name).body.ram;
    if (ram == null) {
      throw missing("RAM", name);
    }
    return ram;
  }

  private Signal find(Class<? extends Variable> type, String noun, String name) {
    return body.variables.stream()
        .filter(variable -> type.isInstance(variable) && variable.name.equals(name))
        .findFirst()
        .orElseThrow(() -> missing(noun, name));
  }

  private ElaborationException missing(String noun, String name) {
    return Origin.errorHere(
        "'%s' has no %s '%s'. Use a name that it declares.".formatted(body.name, noun, name));
  }
}
