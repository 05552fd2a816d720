package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/** What a cache holds, going by the responses alone. */
public interface Contents {
  /** Makes registers that start empty, and take in the response in each cycle of {@code taken}. */
  interface Follower {
    Contents follow(
        Component in,
        String name,
        EngineSpec spec,
        Signal anyKey,
        Signal taken,
        TrackedRequest request,
        TrackedResponse response);
  }

  Contents after(TrackedRequest request, TrackedResponse response);

  /** The response to a request for the prover's key is a hit exactly if that is resident. */
  Signal agreesOnResidency(TrackedRequest request, TrackedResponse response);

  Signal agreesOnSlots(TrackedRequest request, TrackedResponse response);

  /** The response evicts no sooner than it must. */
  Signal evictsInNeed(TrackedResponse response);

  /** Whether an access or an insert must store this key if it misses. */
  Signal owesSlotTo(Signal key);

  /** Whether the response leaves out a store that is owed. */
  default Signal isRefusal(TrackedRequest request, TrackedResponse response) {
    return request
        .mayStore()
        .and(owesSlotTo(request.key()))
        .andNot(response.hit().or(response.stored()));
  }

  /** All that is claimed of one response, which may refuse a store only if {@code excused}. */
  default Signal allows(
      TrackedRequest request, TrackedResponse response, Signal anyKey, Signal excused) {
    return allOf(
        List.of(
            response.isWellFormed(request),
            agreesOnSlots(request, response),
            evictsInNeed(response),
            isRefusal(request, response).implies(excused),
            request.key().eq(anyKey).implies(agreesOnResidency(request, response))));
  }

  /** The prover's key has at most one slot. */
  Signal holdsOnce(Signal anyKey);

  /** A value that is equal for equal contents. */
  Signal canonical();
}
