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
  final Wire file;

  final Wire start = input("start", 1).comment("Starts a search.");

  final Wire clear = input("clear", 1).comment("With start: the table is emptied first.");

  final Signal searching;

  final Signal count;

  final Wire add = input("add", 1).comment("Counts a request for the file.");

  final Reg size;
  final Reg unread;
  final Signal comparing;

  final Signal isFile;

  CountTable(int files, int fileBits) {
    super("count_table");
    header(
        "Counts the requests for each file in one window of time, in a list that is searched a row per cycle.",
        "count is known r + 2 cycles after start, where r rows are in use.",
        "no start during a search, and at most one add after each, once count is known.");
    file =
        input("file", fileBits)
            .comment("The file to find; held from the cycle after start until the next start.");
    int rowBits = addressBits(files);
    Ram rows = ram("rows", files, fileBits + COUNT_BITS, ReadDuringWrite.UNDEFINED);
    rows.purpose(Storage.POLICY).comment("{file, requests} of each file that has been counted.");
    section("Search", "Every row in use is read, the last first, and compared a cycle later.");
    size = reg("size", addressBits(files + 1L), 0).comment("The rows in use.");
    unread = reg("unread", size.width(), 0).comment("The rows that the search has yet to read.");
    Reg found = reg("found", 1).comment("The file has a row.");
    Reg row = reg("row", rowBits).comment("That row.");
    Reg requests = reg("requests", COUNT_BITS).comment("The file's count, or 0.");

    searching =
        output("searching", unread.any())
            .comment("While this is high and for one more cycle, count is not yet known.");
    Signal nextUnread = wire("next_unread", unread.sub(1));
    rows.read(searching, nextUnread.low(rowBits));
    when(searching, () -> unread.next(nextUnread));
    comparing = delay("comparing", searching, 0).comment("A row was read in the last cycle.");
    isFile =
        wire("is_file", rows.data().high(fileBits).eq(file)).comment("That row is the file's.");
    when(
        comparing.and(isFile),
        () -> {
          found.next(true);
          row.next(unread.low(rowBits));
          requests.next(rows.data().low(COUNT_BITS));
        });

    section(
        "Count a request",
        "A count stops at its highest value, and a full table takes no new file.");
    Signal writes = wire("writes", add.and(found.mux(requests.all().not(), size.ne(files))));
    Signal oneMore = wire("one_more", requests.add(1));
    rows.write(writes, found.mux(row, size.low(rowBits)), concat(file, oneMore));
    when(writes, () -> requests.next(oneMore));
    when(writes.andNot(found), () -> size.next(size.add(1)));
    note("A new search begins with nothing found.");
    when(
        start,
        () -> {
          size.next(size.gate(clear.not()));
          unread.next(size.gate(clear.not()));
          found.next(false);
          requests.next(0);
        });
    count = output("count", requests).comment("The requests for the file in this table.");
  }
}
