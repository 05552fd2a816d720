package org.clockhand.rtl.engine;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.KeyIndex;

/** A replacer whose ghosts keep their keys in the index, under numbers that it hands out. */
abstract class GhostKeyReplacer extends Replacer {
  final Wire touched = input("touch", 1);
  final Wire isGhost = input("request_is_ghost", 1);

  /** The slot of a touch, or the ghost's number on a ghost hit. */
  final Wire number;

  final Wire isReady = output("ready", 1);

  /** In the cycle after the grant: the victim becomes this ghost, and its old owner goes. */
  final Wire keepGhost = output("keep_ghost", 1);

  final Wire dropGhost = output("drop_ghost", 1);
  final Wire ghostNumber;

  GhostKeyReplacer(String name, EngineSpec spec) {
    super(name, spec);
    number = input("slot_or_ghost", spec.slotBits());
    ghostNumber = output("ghost_number", spec.slotBits());
  }

  /** Asserts the paper's bounds on |T1| + |B1| and |B1| + |B2|, between two steps of a store. */
  final void assertListBounds(Signal t1, Signal b1, Signal b2, int entries) {
    Signal ghosts1 = b1.zeroExtend(b1.width() + 1);
    Signal recent = ghosts1.add(t1.zeroExtend(ghosts1.width()));
    Signal ghosts = ghosts1.add(b2.zeroExtend(ghosts1.width()));
    assertThat("lists_are_in_bounds", isReady.implies(recent.le(entries).and(ghosts.le(entries))));
  }

  @Override
  final void connect(KeyIndex index, Signal touch) {
    touched.set(touch);
    number.set(index.headNumber);
    isGhost.set(index.headGhost);
    KeyIndex.GhostPorts ports = index.ghosts.orElseThrow();
    ports.keep().set(keepGhost);
    ports.drop().set(dropGhost);
    ports.number().set(ghostNumber);
  }

  @Override
  final boolean keepsGhostKeys() {
    return true;
  }

  @Override
  final Signal ready() {
    return isReady;
  }

  @Override
  final Signal ghostHit(KeyIndex index) {
    return index.headGhost;
  }
}
