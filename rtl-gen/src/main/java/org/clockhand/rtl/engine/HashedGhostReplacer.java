package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.KeyIndex;

/** A replacer that keeps its own hashes of the keys that it evicted. */
abstract class HashedGhostReplacer extends Replacer {
  final Wire touched = input("touch", 1);
  final Wire touchedSlot;
  final Wire requestKey;

  /** In the cycle after the grant: the slot, and the key that it held if it held one. */
  final Wire storedSlot;

  final Wire evicted = input("evicted", 1);
  final Wire evictedKey;
  final Wire isReady = output("ready", 1);
  final Wire isGhost = output("ghost_hit", 1);

  HashedGhostReplacer(String name, EngineSpec spec) {
    super(name, spec);
    touchedSlot = input("touch_slot", spec.slotBits());
    requestKey = input("request_key", spec.keyBits());
    storedSlot = input("stored_slot", spec.slotBits());
    evictedKey = input("evicted_key", spec.keyBits());
  }

  @Override
  final void connect(KeyIndex index, Signal touch) {
    touched.set(touch);
    touchedSlot.set(index.headNumber);
    requestKey.set(index.headKey);
    storedSlot.set(index.storedSlot);
    evicted.set(index.evicted);
    evictedKey.set(index.evictedKey);
  }

  @Override
  final Signal ready() {
    return isReady;
  }

  @Override
  final Signal ghostHit(KeyIndex index) {
    return isGhost;
  }
}
