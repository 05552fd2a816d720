package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/**
 * The tables of the key index. A cell holds a fingerprint, which is 0 if it is free, and an id.
 * Each column is a RAM of its own, so two cells in different columns can be written at once.
 */
final class IndexTables extends Component {
  /** A write of a cell. If it {@code redirects}, the fingerprint stays and only the id changes. */
  record WritePort(Wire valid, Wire cell, Wire redirects, Wire id) {}

  /** The RAMs of a column, which are one unless ids change alone. */
  record Column(Ram fingerprints, Ram ids) {}

  final Wire read = input("read", 1);
  final List<Wire> readBuckets = new ArrayList<>();

  /** In the cycles after the read: what to look for, and in which columns. */
  final Wire fingerprint;

  final Wire allowed;

  final Signal occupied;
  final Signal matching;

  /** The id in the first matching cell, and nonsense if there is none. */
  final Signal candidate;

  /** This port wins a column that both want. It alone writes a fingerprint other than 0. */
  final WritePort first;

  final Wire newFingerprint;
  final WritePort second;

  /** Makes the second port free its bucket in every column. */
  final Wire clear = input("clear", 1);

  final List<Column> columns = new ArrayList<>();

  private final IndexShape shape;

  /** A match, if there is any, and the id of the first. */
  private record Match(Signal exists, Signal id) {}

  IndexTables(IndexShape shape, int idBits, boolean redirects) {
    super("tables");
    comment("Buckets of fingerprints and ids; a bucket of each table is read at once.");
    this.shape = shape;
    for (int table = 0; table < IndexShape.TABLES; table++) {
      readBuckets.add(input("read_bucket" + table, addressBits(shape.buckets())));
    }
    fingerprint = input("fingerprint", shape.fingerprintBits());
    allowed = input("allowed", shape.columns());
    first = port("first", idBits, redirects);
    newFingerprint = input("first_fingerprint", fingerprint.width());
    second = port("second", idBits, redirects);

    List<Signal> used = new ArrayList<>();
    List<Match> matches = new ArrayList<>();
    for (int number = 0; number < shape.columns(); number++) {
      Column column = column(number, redirects);
      columns.add(column);
      Signal stored = column.fingerprints().data().high(fingerprint.width());
      used.add(stored.any());
      Signal match = wire("match" + number, stored.eq(fingerprint).and(allowed.bit(number)));
      matches.add(new Match(match, column.ids().data().low(idBits)));
    }
    occupied = output("occupied", fromBits(used));
    matching = output("matching", fromBits(matches.stream().map(Match::exists).toList()));
    candidate = output("candidate", firstOf(matches, 0).id());
  }

  private WritePort port(String name, int idBits, boolean redirects) {
    var port =
        new WritePort(
            input(name + "_valid", 1),
            input(name + "_cell", Cell.bits(shape)),
            input(name + "_redirects", 1),
            input(name + "_id", idBits));
    if (!redirects) {
      unused(port.redirects, port.id);
    }
    return port;
  }

  private Column column(int number, boolean redirects) {
    Signal byFirst = wire("first_writes" + number, writes(first, number));
    Signal write = wire("write" + number, byFirst.or(writes(second, number)).or(clear));
    Signal bucket =
        byFirst.mux(Cell.of(shape, first.cell).bucket(), Cell.of(shape, second.cell).bucket());
    Signal stored = newFingerprint.gate(byFirst);
    if (!redirects) {
      Ram cells = column("cells", number, write, bucket, concat(stored, first.id));
      return new Column(cells, cells);
    }
    Signal keepsFingerprint = byFirst.mux(first.redirects, second.redirects);
    return new Column(
        column("fingerprints", number, write.andNot(keepsFingerprint), bucket, stored),
        column("ids", number, write, bucket, byFirst.mux(first.id, second.id)));
  }

  private Ram column(String name, int number, Signal write, Signal bucket, Signal data) {
    Ram ram = ram(name + number, shape.buckets(), data.width(), ReadDuringWrite.UNDEFINED);
    ram.purpose(Storage.INDEX).write(write, bucket, data);
    ram.read(read, readBuckets.get(number % IndexShape.TABLES));
    return ram;
  }

  private Signal writes(WritePort port, int column) {
    return port.valid.and(Cell.of(shape, port.cell).column().eq(column));
  }

  /** A tree of halves, of the columns from {@code base} on. */
  private Match firstOf(List<Match> matches, int base) {
    if (matches.size() == 1) {
      return matches.get(0);
    }
    int half = matches.size() / 2;
    Match low = firstOf(matches.subList(0, half), base);
    Match high = firstOf(matches.subList(half, matches.size()), base + half);
    String name = "id_in_%d_to_%d".formatted(base, base + matches.size() - 1);
    return new Match(low.exists.or(high.exists), wire(name, low.exists.mux(low.id, high.id)));
  }
}
