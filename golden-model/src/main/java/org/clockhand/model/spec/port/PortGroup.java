package org.clockhand.model.spec.port;

import java.util.List;

/** Ports that belong together: a bus, a stream, or one that stands alone. */
public sealed interface PortGroup permits Pin, Bus.End, Bus {
  List<Pin> pins();
}
