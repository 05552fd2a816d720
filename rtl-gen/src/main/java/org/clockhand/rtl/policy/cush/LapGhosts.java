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

    // The hash to insert comes late in its cycle, so it reaches the RAM in the next.
    Signal inserting = delay("inserting", insert, 0);
    Reg hasLatest = reg("has_latest", 1, 0);
    when(insert, () -> hasLatest.next(true));
    GhostAddress latest =
        GhostAddress.of(this, "latest", shape, kept("latest_hash", insert, insertHash));
    Optional<Signal> latestLap = lap.map(number -> kept("latest_lap", insert, number));
    Signal latestGhost = wire("latest_ghost", ghost(latest.fingerprint(), latestLap));
    Ram cells = ram("cells", shape.cells(), latestGhost.width(), ReadDuringWrite.NEW_DATA);
    cells.purpose(Storage.GHOSTS);
    cells.write(
        inserting.or(empty), inserting.mux(latest.cell(), emptyCell), latestGhost.gate(inserting));

    GhostAddress sought = GhostAddress.of(this, "sought", shape, lookUpHash);
    Signal wanted = wire("wanted", ghost(kept("fingerprint", lookUp, sought.fingerprint()), lap));
    Signal isLatest =
        hasLatest.and(kept("looked_up_cell", lookUp, sought.cell()).eq(latest.cell()));
    hit =
        output(
            "hit",
            isLatest.mux(latestGhost.eq(wanted), cells.read(lookUp, sought.cell()).eq(wanted)));
  }

  private Signal kept(String name, Signal loads, Signal value) {
    Reg register = reg(name, value.width());
    when(loads, () -> register.next(value));
    return register;
  }

  private static Signal ghost(Signal fingerprint, Optional<? extends Signal> lap) {
    return lap.map(number -> concat(fingerprint, number)).orElse(fingerprint);
  }
}
