package org.clockhand.rtl.ndn.admit;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Storage;

/** The rows in use, from the oldest to the youngest, as a list that is linked both ways. */
final class AgeOrder {
  /** While there is any. */
  final Reg oldest;

  final Signal isOldest;

  /**
   * At most one of the three commands is given in a cycle, and each is about {@code row}.
   *
   * @param reads fetches the row's neighbours, which must come before {@code removes}
   */
  AgeOrder(Component in, int rows, Signal row, Signal reads, Signal removes, Signal appends) {
    in.section("Keep the order of age", "The bundles beyond the list's two ends are never used.");
    int bits = row.width();
    Ram older = in.ram("older", rows, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.PENDING);
    Ram younger = in.ram("younger", rows, bits, ReadDuringWrite.UNDEFINED).purpose(Storage.PENDING);
    Reg any = in.reg("any_row", 1, 0).comment("The list is not empty.");
    oldest = in.reg("oldest", bits).comment("Its first row.");
    Reg youngest = in.reg("youngest", bits).comment("Its last.");
    Signal before = older.read(reads, row);
    Signal after = younger.read(reads, row);
    isOldest = in.wire("is_oldest", row.eq(oldest));
    Signal isYoungest = in.wire("is_youngest", row.eq(youngest));

    older.write(
        appends.or(removes.andNot(isYoungest)),
        appends.mux(row, after),
        appends.mux(youngest, before));
    younger.write(
        appends.and(any).or(removes.andNot(isOldest)),
        appends.mux(youngest, before),
        appends.mux(row, after));
    in.when(
            appends,
            () -> {
              any.next(true);
              youngest.next(row);
              in.when(any.not(), () -> oldest.next(row));
            })
        .elseWhen(
            removes,
            () -> {
              any.next(isOldest.and(isYoungest).not());
              in.when(isOldest, () -> oldest.next(after));
              in.when(isYoungest, () -> youngest.next(before));
            });
  }
}
