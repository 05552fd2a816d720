package org.clockhand.model.spec.port;

import java.util.List;
import java.util.Optional;

/** The ports of something that can be generated, beside the clock and the reset. */
public interface Ports {

  /** In the order in which the module declares them. */
  List<PortGroup> groups();

  default List<Pin> pins() {
    return groups().stream().flatMap(group -> group.pins().stream()).toList();
  }

  default List<Bus> buses() {
    return groups().stream().filter(Bus.class::isInstance).map(Bus.class::cast).toList();
  }

  default List<Field> inputs() {
    return pins().stream().filter(Pin::isInput).map(Pin::field).toList();
  }

  default List<Field> outputs() {
    return pins().stream().filter(pin -> !pin.isInput()).map(Pin::field).toList();
  }

  default Optional<Field> named(String port) {
    return pins().stream().map(Pin::field).filter(field -> field.name().equals(port)).findAny();
  }
}
