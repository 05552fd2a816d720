package org.clockhand.rtl.policy.cush;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.model.spec.FlagShape;
import java.util.Optional;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Storage;
import org.clockhand.rtl.hdl.Wire;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.model.spec.Sizes.addressBits;
/**
 * The ghosts of {@code cush-plus}: a cell holds a fingerprint and the lap in which it was written.
 */
final class LapGhosts extends Component {
  /** Looks a hash up. {@link #hit} answers from the next cycle on, for the present lap. */
  final Wire lookUp = input("look_up", 1);

  final Wire lookUpHash;

  /** Records a hash over whatever its cell holds. A look-up in the same cycle sees it. */
  final Wire insert = input("insert", 1);

  final Wire insertHash;

  /** Absent if ghosts never expire. */
  final Optional<Wire> lap;

  /** Empties one cell. Each must be emptied once, and none after the first insert. */
  final Wire empty = input("empty", 1);

  final Wire emptyCell;
  final Signal hit;

  LapGhosts(FlagShape shape, int lapBits) {
    super("ghosts");
    comment("A hash table of fingerprints, which all expire when the hot hand ends a lap.");
    lookUpHash = input("look_up_hash", shape.hashBits());
    insertHash = input("insert_hash", shape.hashBits());
    lap = lapBits > 0 ? Optional.of(input("lap", lapBits)) : Optional.empty();
    emptyCell = input("empty_cell", addressBits(shape.cells()));
    GhostAddress sought = GhostAddress.of(this, "sought", shape, lookUpHash);
    GhostAddress inserted = GhostAddress.of(this, "inserted", shape, insertHash);

    Ram cells = ram("cells", shape.cells(), shape.cellBits() + lapBits, ReadDuringWrite.NEW_DATA);
    cells.purpose(Storage.GHOSTS);
    cells.write(
        insert.or(empty),
        insert.mux(inserted.cell(), emptyCell),
        withLap(inserted.fingerprint()).gate(insert));
    Reg fingerprint = reg("fingerprint", shape.cellBits());
    when(lookUp, () -> fingerprint.next(sought.fingerprint()));
    hit = output("hit", cells.read(lookUp, sought.cell()).eq(withLap(fingerprint)));
  }

  private Signal withLap(Signal fingerprint) {
    return lap.map(number -> concat(fingerprint, number)).orElse(fingerprint);
  }
}
