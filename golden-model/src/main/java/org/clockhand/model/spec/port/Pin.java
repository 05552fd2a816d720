package org.clockhand.model.spec.port;

import java.util.List;

/** One port of a module, of any width. */
public record Pin(Field field, boolean isInput) implements PortGroup {
  public static Pin input(Field field) {
    return new Pin(field, true);
  }

  public static Pin output(Field field) {
    return new Pin(field, false);
  }

  @Override
  public List<Pin> pins() {
    return List.of(this);
  }
}
