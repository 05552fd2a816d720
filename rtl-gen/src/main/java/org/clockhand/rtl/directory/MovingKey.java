package org.clockhand.rtl.directory;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * Holds a key that was picked from its key RAM, for the cycle in which its cell is freed or pointed
 * at its new id.
 *
 * @param loads a key is read from the key RAM in this cycle
 */
public record MovingKey(
    KeyRam keyRam, Signal loads, Fate next, Signal holds, Fate fate, Signal name, Signal cell) {
  /** What becomes of a key: it is forgotten, or goes to an id. */
  public record Fate(Signal isFreed, Signal id) {}

  /** Where keys can do nothing but leave, their fate needs no registers. */
  static MovingKey of(
      Component in,
      String name,
      Signal runs,
      KeyRam keyRam,
      Signal loads,
      Fate next,
      boolean moves) {
    Reg holds =
        in.reg(name + "_holds", 1, 0)
            .comment("The " + name + " that was read from its key RAM in the last step is here.");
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
    return new MovingKey(
        keyRam,
        loads,
        next,
        holds,
        fate,
        kept.load("name", "The carried " + name + "'s name.", keyRam.names.picked()),
        kept.load("cell", "The carried " + name + "'s cell.", keyRam.pickedCell));
  }

  private interface Loader {
    Signal load(String field, String meaning, Signal value);
  }

  /** It holds a key that goes to an id. */
  public Signal delivers() {
    return holds.andNot(fate.isFreed);
  }
}
