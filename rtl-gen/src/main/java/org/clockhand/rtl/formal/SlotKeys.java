package org.clockhand.rtl.formal;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** Which key is in which slot, going by the responses alone. It knows no policy. */
public record SlotKeys(Signal used, List<Signal> keys) implements Contents {
  public static SlotKeys follow(
      Component in,
      String name,
      EngineSpec spec,
      Signal anyKey,
      Signal taken,
      TrackedRequest request,
      TrackedResponse response) {
    Reg used = in.reg(name + "slots_used", spec.entries(), 0);
    List<Reg> keys =
        IntStream.range(0, spec.entries())
            .mapToObj(slot -> in.reg(name + "key_in_slot" + slot, spec.keyBits()))
            .toList();
    var now = new SlotKeys(used, List.copyOf(keys));
    SlotKeys next = now.after(request, response);
    in.when(
        taken,
        () -> {
          used.next(next.used());
          IntStream.range(0, keys.size())
              .forEach(slot -> keys.get(slot).next(next.keys().get(slot)));
        });
    return now;
  }

  @Override
  public SlotKeys after(TrackedRequest request, TrackedResponse response) {
    Signal filled =
        oneHot(response.slot(), keys.size()).gate(response.valid().and(response.stored()));
    Signal freed =
        oneHot(response.slot(), keys.size())
            .gate(response.valid().and(response.hit()).and(request.removes()));
    return new SlotKeys(
        used.or(filled).andNot(freed),
        IntStream.range(0, keys.size())
            .mapToObj(slot -> filled.bit(slot).mux(request.key(), keys.get(slot)))
            .toList());
  }

  /** A bit for each slot that holds the key. */
  public Signal slotsOf(Signal key) {
    return fromBits(keys.stream().map(key::eq).toList()).and(used);
  }

  @Override
  public Signal holdsOnce(Signal anyKey) {
    return countOnes(slotsOf(anyKey)).le(1);
  }

  @Override
  public Signal canonical() {
    return concat(
        used,
        fromBits(
            IntStream.range(0, keys.size())
                .mapToObj(slot -> keys.get(slot).gate(used.bit(slot)))
                .toList()));
  }

  @Override
  public Signal agreesOnResidency(TrackedRequest request, TrackedResponse response) {
    return response.hit().eq(slotsOf(request.key()).any());
  }

  /**
   * A hit names the slot that the key was stored in. A store takes a real slot, and names the key
   * that held it.
   */
  @Override
  public Signal agreesOnSlots(TrackedRequest request, TrackedResponse response) {
    Signal slot = response.slot();
    return allOf(
        List.of(
            response.hit().implies(slotsOf(request.key()).bit(slot)),
            response
                .stored()
                .implies(slot.lt(keys.size()).and(response.evicted().eq(used.bit(slot)))),
            response.evicted().implies(slotsOf(response.evictedKey()).bit(slot))));
  }

  @Override
  public Signal evictsInNeed(TrackedResponse response) {
    return response.evicted().implies(used.all());
  }

  @Override
  public Signal owesSlotTo(Signal key) {
    return TRUE;
  }
}
