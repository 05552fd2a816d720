package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.KeyIndex;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;

/** LRU: one doubly linked list of slots. */
final class LruReplacer extends Replacer {
  private final Wire touched = input("touch", 1);
  private final Wire touchedSlot;
  private final Signal isReady;

  LruReplacer(EngineSpec spec) {
    super("lru", spec);
    comment("LRU: a use or a store moves its slot to the new end of a list.");
    touchedSlot = input("touch_slot", spec.slotBits());
    LinkedLists order = instance("order", new LinkedLists(spec.entries(), 1, Storage.ORDER));
    grantUnusedOr(order.oldest.get(0), spec.entries());

    Signal moves = wire("moves", grant.or(touched.and(touchedSlot.ne(order.pickedItem))));
    Signal unlinking = delay("unlinking", moves, 0);
    isReady = output("ready", unlinking.not());
    grant.set(request.and(isReady));
    order.pick.set(moves);
    order.item.set(request.mux(slot, touchedSlot));
    order.commit.set(unlinking);
    order.listed.set(delay("was_listed", touched.or(evicts)));
    order.toSecond.set(false);
  }

  @Override
  void connect(KeyIndex index, Signal touch) {
    touched.set(touch);
    touchedSlot.set(index.headNumber);
  }

  @Override
  Signal ready() {
    return isReady;
  }
}
