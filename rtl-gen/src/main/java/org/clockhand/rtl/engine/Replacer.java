package org.clockhand.rtl.engine;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.KeyIndex;

/** The part of an engine that is its policy: it hears of hits, and grants slots to stores. */
abstract class Replacer extends Component {
  /** A store wants a slot. Held until the cycle of the grant. */
  final Wire request = input("request", 1);

  final Wire grant = output("grant", 1);
  final Wire slot;

  /** The granted slot holds a key. */
  final Wire evicts = output("evicts", 1);

  Replacer(String name, EngineSpec spec) {
    super(name);
    slot = output("slot", spec.slotBits());
  }

  /**
   * Connects the ports that only this policy has.
   *
   * @param touch a hit on the index's head counts as a use in this cycle
   */
  abstract void connect(KeyIndex index, Signal touch);

  /** Whether the index holds the keys of ghosts too. */
  boolean keepsGhostKeys() {
    return false;
  }

  /** Whether a touch may come in this cycle. Must not depend on this cycle's inputs. */
  Signal ready() {
    return TRUE;
  }

  /** Whether its tables are still being cleared after a reset. */
  Signal clearing() {
    return FALSE;
  }

  /** In the last cycle of a store, whether it was a ghost hit. */
  Signal ghostHit(KeyIndex index) {
    return FALSE;
  }

  /** Hands out unused slots in order while there are any, and then the victim's. */
  final Signal grantUnusedOr(Signal victim, int entries) {
    Reg full = reg("full", 1, 0);
    Reg unusedSlot = reg("spare_slot", slot.width(), 0);
    when(
        grant.and(full.not()),
        () -> {
          unusedSlot.next(unusedSlot.add(1));
          full.next(unusedSlot.eq(entries - 1));
        });
    slot.set(full.mux(victim, unusedSlot));
    evicts.set(full);
    return unusedSlot;
  }
}
