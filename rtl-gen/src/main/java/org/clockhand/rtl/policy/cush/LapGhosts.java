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

  final Wire lookUp = input("look_up", 1).comment("Looks a hash up.");

  final Wire lookUpHash;

  final Wire insert = input("insert", 1).comment("Records a hash over whatever its cell holds.");

  final Wire insertHash;

  /** Absent if ghosts never expire. */
  final Optional<Wire> lap;

  final Wire empty = input("empty", 1).comment("Empties one cell.");

  final Wire emptyCell;
  final Signal hit;

  LapGhosts(FlagShape shape, int lapBits) {
    super("ghosts");
    header(
        "A hash table of fingerprints, which all expire when the hot hand ends a lap.",
        "hit answers a look-up from the next cycle on, for the present lap. It sees an insert in the same cycle.",
        "each cell is emptied once, and none after the first insert.");
    lookUpHash = input("look_up_hash", shape.hashBits()).comment("The hash to look up.");
    insertHash = input("insert_hash", shape.hashBits()).comment("The hash to record.");
    lap =
        lapBits > 0
            ? Optional.of(input("lap", lapBits).comment("The hot hand's lap."))
            : Optional.empty();
    emptyCell = input("empty_cell", addressBits(shape.cells())).comment("The cell to empty.");

    section("Inserts", "The hash comes late in its cycle, so it reaches the RAM in the next.");
    Signal inserting = delay("inserting", insert, 0).comment("The last cycle had an insert.");
    Reg hasLatest = reg("has_latest", 1, 0).comment("There has been one since the reset.");
    when(insert, () -> hasLatest.next(true));
    GhostAddress latest =
        GhostAddress.of(
            this,
            "latest",
            shape,
            kept("latest_hash", insert, insertHash).comment("The hash of the latest."));
    Optional<Signal> latestLap =
        lap.map(number -> kept("latest_lap", insert, number).comment("Its lap."));
    Signal latestGhost = wire("latest_ghost", ghost(latest.fingerprint(), latestLap));
    Ram cells = ram("cells", shape.cells(), latestGhost.width(), ReadDuringWrite.NEW_DATA);
    cells
        .purpose(Storage.GHOSTS)
        .comment("A cell is 0, or a fingerprint with the lap in which it was written.");
    cells.write(
        inserting.or(empty), inserting.mux(latest.cell(), emptyCell), latestGhost.gate(inserting));

    section(
        "Look-ups", "The latest insert may not be in the RAM yet, so it stands in for its cell.");
    GhostAddress sought = GhostAddress.of(this, "sought", shape, lookUpHash);
    Signal wanted =
        wire(
            "wanted",
            ghost(
                kept("fingerprint", lookUp, sought.fingerprint())
                    .comment("That of the last look-up."),
                lap));
    Signal isLatest =
        hasLatest.and(
            kept("looked_up_cell", lookUp, sought.cell()).comment("Its cell.").eq(latest.cell()));
    hit =
        output(
                "hit",
                isLatest.mux(latestGhost.eq(wanted), cells.read(lookUp, sought.cell()).eq(wanted)))
            .comment("The last look-up found its ghost.");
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
