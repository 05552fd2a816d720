package org.clockhand.rtl.directory;

import java.util.function.BiFunction;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Holds a key that was picked from its shelf, for the cycle in which its cell is freed or pointed
 * at its new id.
 *
 * @param loads a key comes off the shelf in this cycle
 * @param holds the one that did so in the last step is here
 */
record Carrier(
    Shelf shelf, Signal loads, Fate next, Signal holds, Fate fate, Signal name, Signal cell) {
  /** What becomes of a key: it is forgotten, or goes to an id. */
  record Fate(Signal isFreed, Signal id) {}

  /** Where keys can do nothing but leave, their fate needs no registers. */
  static Carrier of(
      Component in, String name, Signal runs, Shelf shelf, Signal loads, Fate next, boolean moves) {
    Reg holds = in.reg(name + "_holds", 1, 0);
    in.when(runs, () -> holds.next(loads));
    BiFunction<String, Signal, Signal> kept =
        (field, value) -> {
          Reg register = in.reg(name + "_" + field, value.width());
          in.when(runs, () -> register.next(value));
          return register;
        };
    Fate fate =
        moves ? new Fate(kept.apply("frees", next.isFreed), kept.apply("id", next.id)) : next;
    return new Carrier(
        shelf,
        loads,
        next,
        holds,
        fate,
        kept.apply("name", shelf.names.picked()),
        kept.apply("cell", shelf.pickedCell));
  }

  /** It holds a key that goes to an id. */
  Signal delivers() {
    return holds.andNot(fate.isFreed);
  }
}
