package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * The ghosts of {@code cush-plus}: a cell holds a fingerprint and the lap in which it was written.
 */
public final class LapGhosts extends Component {
  public final Wire key;

  /** Looks {@link #key} up; {@link #hit} answers in the next cycle, for the lap of that cycle. */
  public final Wire lookUp = input("look_up", 1);

  /** Records {@link #key} over whatever its cell holds. Not together with {@link #nextLap}. */
  public final Wire insert = input("insert", 1);

  public final Wire nextLap = input("next_lap", 1);

  /** Empties one cell. Each must be emptied once, and none after the first insert. */
  public final Wire empty = input("empty", 1);

  public final Wire emptyCell;
  public final Signal hit;

  public LapGhosts(FlagShape shape, int lapBits, int keyBits) {
    super("ghosts");
    comment("A hash table of fingerprints, which all expire when the hot hand ends a lap.");
    key = input("key", keyBits);
    emptyCell = input("empty_cell", addressBits(shape.cells()));
    GhostAddress address = GhostAddress.of(this, shape, key);
    Signal ghost = delay("fingerprint", address.fingerprint());
    if (lapBits > 0) {
      Reg lap = reg("lap", lapBits, 0);
      when(nextLap, () -> lap.next(lap.add(1)));
      ghost = wire("ghost", concat(ghost, lap));
    }

    // The next store looks its key up in the cycle in which this one's victim is written.
    Ram cells = ram("cells", shape.cells(), ghost.width(), ReadDuringWrite.NEW_DATA);
    cells.purpose(Storage.GHOSTS);
    Signal inserting = delay("inserting", insert, 0);
    Signal written = inserting.mux(delay("last_cell", address.cell()), emptyCell);
    cells.write(inserting.or(empty), written, ghost.gate(inserting));
    hit = output("hit", cells.read(lookUp, address.cell()).eq(ghost));
  }
}
