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
 *
 * <p>A look-up and a pick, which reads what is about to leave, can share a cycle because positions
 * are spread over banks. If both need one bank, the pick gets it. A small shelf has a copy for the
 * picks instead.
 */
final class Shelf extends Component {
  /** One kind of value. Those read are there from the next cycle on, until any other read. */
  record Field(List<Ram> banks, Wire written, Signal looked, Signal picked) {}

  final Wire look = input("look", 1);
  final Wire lookAt;

  /** A look-up in this cycle gets nothing. */
  final Signal clashes;

  /** Unlike a look-up, a pick sees a write of its own cycle. */
  final Wire pick = input("pick", 1);

  final Wire pickAt;

  final Wire write = input("write", 1);
  final Wire writeAt;

  final Field names;
  final Optional<Field> slots;

  /** Only picks read the cells, which so need no banks. */
  final Ram cells;

  final Wire writtenCell;
  final Signal pickedCell;

  private final int positions;
  private final int banks;
  private final boolean hasCopy;
  private final Signal lookedBank;
  private final Signal pickedBank;
  private final Signal pickedTheWrite;

  Shelf(int positions, IndexShape.Shelving shelving, int nameBits, int cellBits, boolean hasSlots) {
    super("shelf");
    comment("Names and cells by position, of which two can be read at once.");
    this.positions = positions;
    banks = shelving.banks();
    hasCopy = shelving.hasCopy();
    int bits = addressBits(positions);
    lookAt = input("look_at", bits);
    pickAt = input("pick_at", bits);
    writeAt = input("write_at", bits);
    clashes = output("clashes", hasCopy ? FALSE : pick.and(bankOf(pickAt).eq(bankOf(lookAt))));
    lookedBank = delay("looked_bank", bankOf(lookAt));
    pickedBank = untilNextPick("picked_bank", bankOf(pickAt));
    pickedTheWrite = untilNextPick("picked_the_write", write.and(writeAt.eq(pickAt)));

    names = field("name", nameBits, Storage.KEYS);
    slots = hasSlots ? Optional.of(field("slot", bits, Storage.ORDER)) : Optional.empty();

    writtenCell = input("written_cell", cellBits);
    cells = whole("cells", writtenCell, Storage.INDEX);
    pickedCell = picked("cell", writtenCell, cells.read(pick, pickAt));
  }

  private Field field(String name, int width, String purpose) {
    Wire written = input("written_" + name, width);
    if (hasCopy) {
      Ram ram = whole(name + "s", written, purpose);
      Signal copy = whole(name + "_copies", written, purpose).read(pick, pickAt);
      Signal looked = output("looked_" + name, ram.read(look, lookAt));
      return new Field(List.of(ram), written, looked, picked(name, written, copy));
    }
    List<Ram> rams = new ArrayList<>();
    List<Signal> data = new ArrayList<>();
    for (int bank = 0; bank < banks; bank++) {
      Ram ram =
          ram(name + "s" + bank, Sizes.ceilDiv(positions, banks), width, ReadDuringWrite.UNDEFINED);
      Signal isPicked = pick.and(bankOf(pickAt).eq(bank));
      ram.purpose(purpose).write(write.and(bankOf(writeAt).eq(bank)), rowOf(writeAt), written);
      data.add(ram.read(look.or(pick), isPicked.mux(rowOf(pickAt), rowOf(lookAt))));
      rams.add(ram);
    }
    return new Field(
        rams,
        written,
        output("looked_" + name, select(lookedBank, data)),
        picked(name, written, select(pickedBank, data)));
  }

  private Ram whole(String name, Signal written, String purpose) {
    Ram ram = ram(name, positions, written.width(), ReadDuringWrite.UNDEFINED).purpose(purpose);
    ram.write(write, writeAt, written);
    return ram;
  }

  private Signal picked(String name, Signal written, Signal read) {
    Signal bypass = untilNextPick("last_" + name, written);
    return output("picked_" + name, pickedTheWrite.mux(bypass, read));
  }

  private Signal untilNextPick(String name, Signal value) {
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

  /** For proofs: a field's value at a position. */
  Signal valueAt(Field field, Signal position) {
    Signal row = rowOf(position);
    return select(bankOf(position), field.banks.stream().map(bank -> bank.word(row)).toList());
  }
}
