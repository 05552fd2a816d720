package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.FALSE;

import org.clockhand.rtl.formal.Request;
import org.clockhand.rtl.hdl.Signal;

/**
 * A request in one of the index's stages. It decodes the operation for the hardware, apart from the
 * {@link Request} of the properties, so that a slip in one shows against the other.
 */
record Stage(Signal valid, Signal op, Signal key) {
  /** Access and insert, the even codes below 4. */
  Signal mayStore() {
    return op.bit(0).or(isHigh()).not();
  }

  /** Access and lookup, the codes below 2. */
  Signal touches() {
    return op.bit(1).or(isHigh()).not();
  }

  Signal removes() {
    return isHigh().and(op.low(2).none());
  }

  private Signal isHigh() {
    return op.width() > 2 ? op.bit(2) : FALSE;
  }

  Request claimed() {
    return new Request(valid, op, key);
  }
}
