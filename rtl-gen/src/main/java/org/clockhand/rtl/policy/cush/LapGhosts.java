package org.clockhand.rtl.policy.cush;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;

import java.util.Optional;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/**
 * The ghosts of {@code cush-plus}: a cell holds a fingerprint and the lap in which it was written.
 */
final class LapGhosts extends Component {
  final Wire hash;

  /** Looks {@link #hash} up. {@link #hit} answers from the next cycle on, for the present lap. */
  final Wire lookUp = input("look_up", 1);

  /** Records {@link #hash} over whatever its cell holds, with the lap of the next cycle. */
  final Wire insert = input("insert", 1);

  /** Absent if ghosts never expire. */
  final Optional<Wire> lap;

  /** Empties one cell. Each must be emptied once, and none after the first insert. */
  final Wire empty = input("empty", 1);

  final Wire emptyCell;
  final Signal hit;

  LapGhosts(FlagShape shape, int lapBits) {
    super("ghosts");
    comment("A hash table of fingerprints, which all expire when the hot hand ends a lap.");
    hash = input("hash", shape.hashBits());
    lap = lapBits > 0 ? Optional.of(input("lap", lapBits)) : Optional.empty();
    emptyCell = input("empty_cell", addressBits(shape.cells()));
    GhostAddress address = GhostAddress.of(this, shape, hash);
    Reg fingerprint = reg("fingerprint", shape.cellBits());
    when(lookUp.or(insert), () -> fingerprint.next(address.fingerprint()));
    Signal ghost =
        lap.map(number -> wire("ghost", concat(fingerprint, number))).orElse(fingerprint);

    // The next newcomer is looked up in the cycle in which this one's victim is written.
    Ram cells = ram("cells", shape.cells(), ghost.width(), ReadDuringWrite.NEW_DATA);
    cells.purpose(Storage.GHOSTS);
    Signal inserting = delay("inserting", insert, 0);
    Signal written = inserting.mux(delay("last_cell", address.cell()), emptyCell);
    cells.write(inserting.or(empty), written, ghost.gate(inserting));
    hit = output("hit", cells.read(lookUp, address.cell()).eq(ghost));
  }
}
