package org.clockhand.model.spec.port;

import java.util.List;

/** A standard interface at the edge of a design. The names of its ports start with its own. */
public sealed interface Bus extends PortGroup permits AxiStream, Axi4, Axi4Lite {
  /** A channel, of a bus or alone, and whether the items enter the design or leave it. */
  record End(Channel<?> channel, boolean enters) implements PortGroup {
    @Override
    public List<Pin> pins() {
      return channel.pins(enters);
    }
  }

  String name();

  /** In the order of the ports. */
  List<End> ends();

  @Override
  default List<Pin> pins() {
    return ends().stream().flatMap(end -> end.pins().stream()).toList();
  }
}
