package org.clockhand.rtl.directory;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Holds a key that was picked from its shelf, for the cycle in which its cell is freed or pointed
 * at its new id.
 *
 * @param loads a key comes off the shelf in this cycle
 */
record Carrier(
    Shelf shelf, Signal loads, Fate next, Signal holds, Fate fate, Signal name, Signal cell) {
  /** What becomes of a key: it is forgotten, or goes to an id. */
  record Fate(Signal isFreed, Signal id) {}

  /** Where keys can do nothing but leave, their fate needs no registers. */
  static Carrier of(
      Component in, String name, Signal runs, Shelf shelf, Signal loads, Fate next, boolean moves) {
    Reg holds =
        in.reg(name + "_holds", 1, 0)
            .comment("The " + name + " that came off its shelf in the last step is here.");
    in.when(runs, () -> holds.next(loads));
    Loader kept =
        (field, meaning, value) -> {
          Reg register = in.reg(name + "_" + field, value.width()).comment(meaning);
          in.when(runs, () -> register.next(value));
          return register;
        };
    Fate fate =
        moves
            ? new Fate(
                kept.load(
                    "frees",
                    "The carried " + name + " is forgotten, and its cell freed.",
                    next.isFreed),
                kept.load(
                    "id",
                    "The id that the carried " + name + " goes to, unless it is forgotten.",
                    next.id))
            : next;
    return new Carrier(
        shelf,
        loads,
        next,
        holds,
        fate,
        kept.load("name", "The carried " + name + "'s name.", shelf.names.picked()),
        kept.load("cell", "The carried " + name + "'s cell.", shelf.pickedCell));
  }

  private interface Loader {
    Signal load(String field, String meaning, Signal value);
  }

  /** It holds a key that goes to an id. */
  Signal delivers() {
    return holds.andNot(fate.isFreed);
  }
}
