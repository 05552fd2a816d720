package org.clockhand.model.spec.port;

import java.util.List;

/** Ports that belong together: a bus, or one that stands alone. */
public sealed interface PortGroup permits Pin, Bus {
  List<Pin> pins();
}
