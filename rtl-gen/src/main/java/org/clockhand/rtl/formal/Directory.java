package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Signal;

/** Which key is in which slot, going by the responses alone. It knows no policy. */
record Directory(Signal used, List<Signal> keys) {
  Directory after(Request request, Response response) {
    Signal filled =
        oneHot(response.slot(), keys.size()).gate(response.valid().and(response.stored()));
    return new Directory(
        used.or(filled),
        IntStream.range(0, keys.size())
            .mapToObj(slot -> filled.bit(slot).mux(request.key(), keys.get(slot)))
            .toList());
  }

  /** A bit for each slot that holds the key. */
  Signal slotsOf(Signal key) {
    return fromBits(keys.stream().map(key::eq).toList()).and(used);
  }

  /** The response is a hit exactly if the key is resident. */
  Signal agreesOnResidency(Request request, Response response) {
    return response.hit().eq(slotsOf(request.key()).any());
  }

  /**
   * A hit names the slot that the key was stored in. A store takes a real slot, names the key that
   * held it, and evicts only from a full cache.
   */
  Signal agreesOnSlots(Request request, Response response) {
    Signal slot = response.slot();
    return allOf(
        List.of(
            response.hit().implies(slotsOf(request.key()).bit(slot)),
            response
                .stored()
                .implies(slot.lt(keys.size()).and(response.evicted().eq(used.bit(slot)))),
            response.evicted().implies(used.all().and(slotsOf(response.evictedKey()).bit(slot)))));
  }
}
