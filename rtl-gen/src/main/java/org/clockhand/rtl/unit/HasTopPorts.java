package org.clockhand.rtl.unit;

import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Wire;

/** A component with {@link TopPorts}, which its parent finds by their declarations. */
public interface HasTopPorts {
  Wire port(Field port);
}
