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
