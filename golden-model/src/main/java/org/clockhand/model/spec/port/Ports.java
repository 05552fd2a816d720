package org.clockhand.model.spec.port;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;

/** The ports of something that can be generated, beside the clock and the reset. */
public sealed interface Ports permits PartPorts, ContentStorePorts {
  static Ports of(EngineSpec spec) {
    return spec.part() == Part.CONTENT_STORE ? new ContentStorePorts(spec) : PartPorts.of(spec);
  }

  List<Field> inputs();

  List<Field> outputs();

  default Optional<Field> named(String port) {
    return Stream.concat(inputs().stream(), outputs().stream())
        .filter(field -> field.name().equals(port))
        .findAny();
  }
}
