package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/**
 * What the index keeps by position, for entries or for ghosts: a name to compare keys with, the
 * cell that points here, and perhaps a payload slot.
 */
public final class KeyRam extends Component {
  /** One kind of value. Those read are there from the next cycle on, until any other read. */
  public record Column(List<Ram> banks, Wire written, Signal looked, Signal picked) {}

  final Wire look = input("look", 1).comment("Reads for a look-up.");
  final Wire lookAt;

  final Signal clashes;

  final Wire pick =
      input("pick", 1).comment("Reads for a pick, which sees a write of its own cycle.");

  final Wire pickAt;

  final Wire write = input("write", 1).comment("Writes all that is kept at a position.");
  final Wire writeAt;

  public final Column names;
  public final Optional<Column> slots;

  public final Ram cells;

  final Wire writtenCell;
  public final Signal pickedCell;

  private final int positions;
  private final int banks;
  private final boolean hasCopy;
  private final Signal lookedBank;
  private final Signal pickedBank;
  private final Signal pickedTheWrite;

  KeyRam(
      String holds,
      int positions,
      IndexShape.Banking banking,
      int nameBits,
      int cellBits,
      boolean hasSlots) {
    super(holds + "_keys");
    header(
        "Keeps, by position, a name to compare keys with and the cell that points here. A look-up and a pick, which reads what is about to leave, can share a cycle. "
            + (banking.hasCopy()
                ? "For that the picks have a copy of their own."
                : "For that the positions are spread over banks by their low bits. If both need one bank, the pick gets it."),
        "one cycle. A look-up's data lasts for that cycle, and a pick's until the next look-up or pick.",
        "no use is made of a look-up of the position that is being written.");
    this.positions = positions;
    banks = banking.banks();
    hasCopy = banking.hasCopy();
    int bits = addressBits(positions);
    lookAt = input("look_at", bits).comment("The position of the look-up.");
    pickAt = input("pick_at", bits).comment("The position of the pick.");
    writeAt = input("write_at", bits).comment("The position of the write.");
    section("Share the reads", "Notes where the data of a read will come from.");
    clashes =
        output("clashes", hasCopy ? FALSE : pick.and(bankOf(pickAt).eq(bankOf(lookAt))))
            .comment("A look-up in this cycle gets nothing.");
    lookedBank =
        delay("looked_bank", bankOf(lookAt)).comment("The bank of the last cycle's look-up.");
    pickedBank = untilNextPick("picked_bank", bankOf(pickAt)).comment("The bank of the last pick.");
    pickedTheWrite =
        untilNextPick("picked_the_write", write.and(writeAt.eq(pickAt)))
            .comment("The last pick was of the position being written.");

    names = column("name", nameBits, Storage.KEYS);
    slots = hasSlots ? Optional.of(column("slot", bits, Storage.ORDER)) : Optional.empty();

    section("Cells", "Only picks read the cells, which so need no banks.");
    writtenCell = input("written_cell", cellBits).comment("The cell to write.");
    cells =
        whole("cells", writtenCell, Storage.INDEX)
            .comment("The cell that points at each position.");
    pickedCell = picked("cell", writtenCell, cells.read(pick, pickAt));
  }

  private Column column(String name, int width, String purpose) {
    section(
        Character.toUpperCase(name.charAt(0)) + name.substring(1) + "s",
        hasCopy
            ? "Both copies take every write."
            : "A bank reads the pick's row if the pick needs it, and else the look-up's.");
    Wire written = input("written_" + name, width).comment("The " + name + " to write.");
    if (hasCopy) {
      Ram ram =
          whole(name + "s", written, purpose)
              .comment("The " + name + " at each position, for look-ups.");
      Signal copy =
          whole(name + "_copies", written, purpose)
              .comment("The same, for picks.")
              .read(pick, pickAt);
      Signal looked =
          output("looked_" + name, ram.read(look, lookAt))
              .comment("The " + name + " that the look-up read.");
      return new Column(List.of(ram), written, looked, picked(name, written, copy));
    }
    List<Ram> rams = new ArrayList<>();
    List<Signal> data = new ArrayList<>();
    for (int bank = 0; bank < banks; bank++) {
      Ram ram =
          ram(name + "s" + bank, Sizes.ceilDiv(positions, banks), width, ReadDuringWrite.UNDEFINED);
      ram.comment("The %s at each position of bank %d.".formatted(name, bank));
      Signal isPicked = pick.and(bankOf(pickAt).eq(bank));
      ram.purpose(purpose).write(write.and(bankOf(writeAt).eq(bank)), rowOf(writeAt), written);
      data.add(ram.read(look.or(pick), isPicked.mux(rowOf(pickAt), rowOf(lookAt))));
      rams.add(ram);
    }
    return new Column(
        rams,
        written,
        output("looked_" + name, select(lookedBank, data))
            .comment("The " + name + " that the look-up read."),
        picked(name, written, select(pickedBank, data)));
  }

  private Ram whole(String name, Signal written, String purpose) {
    Ram ram = ram(name, positions, written.width(), ReadDuringWrite.UNDEFINED).purpose(purpose);
    ram.write(write, writeAt, written);
    return ram;
  }

  private Signal picked(String name, Signal written, Signal read) {
    Signal bypass =
        untilNextPick("last_" + name, written)
            .comment("What was being written during the last pick.");
    return output("picked_" + name, pickedTheWrite.mux(bypass, read))
        .comment("The " + name + " that the pick read.");
  }

  private Reg untilNextPick(String name, Signal value) {
    Reg kept = reg(name, value.width());
    when(pick, () -> kept.next(value));
    return kept;
  }

  private Signal bankOf(Signal position) {
    return banks == 1 ? FALSE : position.low(addressBits(banks));
  }

  private Signal rowOf(Signal position) {
    return banks == 1 ? position : position.high(position.width() - addressBits(banks));
  }

  /** For proofs: a column's value at a position. */
  public Signal valueAt(Column column, Signal position) {
    Signal row = rowOf(position);
    return select(bankOf(position), column.banks.stream().map(bank -> bank.word(row)).toList());
  }
}
