package org.clockhand.rtl.formal;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/** What a cache holds, going by the responses alone. */
sealed interface Contents permits Directory, Prefix {
  /** Registers that start empty, and take in the response in each cycle of {@code taken}. */
  static Contents follow(
      Component in,
      String name,
      EngineSpec spec,
      Signal anyKey,
      Signal taken,
      Request request,
      Response response) {
    return spec.freedBits() > 0
        ? Prefix.follow(in, name, spec, anyKey, taken, request, response)
        : Directory.follow(in, name, spec, taken, request, response);
  }

  Contents after(Request request, Response response);

  /** The response to a request for the prover's key is a hit exactly if that is resident. */
  Signal agreesOnResidency(Request request, Response response);

  Signal agreesOnSlots(Request request, Response response);

  /** The prover's key has at most one slot. */
  Signal holdsOnce(Signal anyKey);

  /** A value that is equal for equal contents. */
  Signal canonical();
}
