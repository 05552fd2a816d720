package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.FALSE;

import org.clockhand.model.spec.Op;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.hdl.Signal;

/**
 * A request in one of the index's stages. It decodes the operation for the hardware, apart from the
 * {@link TrackedRequest} of the properties, so that a slip in one shows against the other.
 */
public record Stage(Signal valid, Signal op, Signal key) {
  public Signal mayStore() {
    return op.is(Op.ACCESS).or(op.is(Op.INSERT));
  }

  public Signal touches() {
    return op.is(Op.ACCESS).or(op.is(Op.LOOKUP));
  }

  public Signal removes() {
    return op.width() > 2 ? op.is(Op.REMOVE) : FALSE;
  }

  public TrackedRequest claimed() {
    return new TrackedRequest(valid, op, key);
  }
}
