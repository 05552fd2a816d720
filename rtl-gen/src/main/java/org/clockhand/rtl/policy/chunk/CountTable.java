package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.RxiShape.COUNT_BITS;
import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/** The requests for each file in one window, in a list that is searched a row per cycle. */
final class CountTable extends Component {
  /** Held from the cycle after {@link #start} until the next. */
  final Wire file;

  final Wire start = input("start", 1);

  /** Read with {@link #start}: the table is emptied first. */
  final Wire clear = input("clear", 1);

  /** While this is high and for one more cycle, {@link #count} is not yet known. */
  final Signal searching;

  final Signal count;

  /** Counts a request, once after a search. A full table takes no new file. */
  final Wire add = input("add", 1);

  final Reg size;
  final Reg unread;
  final Signal comparing;

  /** Whether the row that was read is the file's. */
  final Signal isFile;

  CountTable(int files, int fileBits) {
    super("count_table");
    comment("Counts the requests for each file in a window.");
    file = input("file", fileBits);
    int rowBits = addressBits(files);
    Ram rows = ram("rows", files, fileBits + COUNT_BITS, ReadDuringWrite.UNDEFINED);
    rows.purpose(Storage.POLICY);
    size = reg("size", addressBits(files + 1L), 0);
    unread = reg("unread", size.width(), 0);
    Reg found = reg("found", 1);
    Reg row = reg("row", rowBits);
    Reg requests = reg("requests", COUNT_BITS);

    searching = output("searching", unread.any());
    Signal nextUnread = wire("next_unread", unread.sub(1));
    rows.read(searching, nextUnread.low(rowBits));
    when(searching, () -> unread.next(nextUnread));
    comparing = delay("comparing", searching, 0);
    isFile = wire("is_file", rows.data().high(fileBits).eq(file));
    when(
        comparing.and(isFile),
        () -> {
          found.next(true);
          row.next(unread.low(rowBits));
          requests.next(rows.data().low(COUNT_BITS));
        });

    Signal writes = wire("writes", add.and(found.mux(requests.all().not(), size.ne(files))));
    Signal oneMore = wire("one_more", requests.add(1));
    rows.write(writes, found.mux(row, size.low(rowBits)), concat(file, oneMore));
    when(writes, () -> requests.next(oneMore));
    when(writes.andNot(found), () -> size.next(size.add(1)));
    when(
        start,
        () -> {
          size.next(size.gate(clear.not()));
          unread.next(size.gate(clear.not()));
          found.next(false);
          requests.next(0);
        });
    count = output("count", requests);
  }
}
