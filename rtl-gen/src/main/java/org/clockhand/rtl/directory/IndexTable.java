package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/** One table of the key index. A cell holds a used bit, a fingerprint and the id of a key. */
final class IndexTable extends Component {
  final Wire read = input("read", 1);
  final Wire readBucket;

  /** In the cycles after the read: what to look for, and in which ways. */
  final Wire fingerprint = input("fingerprint", IndexShape.FINGERPRINT_BITS);

  final Wire allowed;
  final Signal occupied;
  final Signal matching;

  /** The id in the matching cell; 0 if there is none, and nonsense if there are several. */
  final Signal id;

  final Wire writeWays;
  final Wire writeBucket;
  final Wire writeId;

  /** Leaves the used bit and the fingerprint as they are. */
  final Wire keepTag = input("keep_tag", 1);

  final Wire writeUsed = input("write_used", 1);
  final Wire writeFingerprint = input("write_fingerprint", IndexShape.FINGERPRINT_BITS);

  /** The RAMs of one way. */
  record Column(Ram tags, Ram ids) {}

  final List<Column> columns = new ArrayList<>();

  IndexTable(IndexShape shape, int idBits) {
    super("table");
    comment("Buckets of fingerprints and ids; a whole bucket is read at once.");
    readBucket = input("read_bucket", addressBits(shape.buckets()));
    allowed = input("allowed", shape.ways());
    writeWays = input("write_ways", shape.ways());
    writeBucket = input("write_bucket", readBucket.width());
    writeId = input("write_id", idBits);

    Signal tag = wire("write_tag", concat(writeUsed, writeFingerprint));
    List<Signal> used = new ArrayList<>();
    List<Signal> equal = new ArrayList<>();
    List<Signal> ids = new ArrayList<>();
    for (int way = 0; way < shape.ways(); way++) {
      Signal write = writeWays.bit(way);
      var column =
          new Column(
              column("tags" + way, shape, write.andNot(keepTag), tag),
              column("ids" + way, shape, write, writeId));
      columns.add(column);
      Signal found = column.tags().data();
      used.add(found.high(1));
      equal.add(found.high(1).and(found.low(fingerprint.width()).eq(fingerprint)));
      ids.add(column.ids().data());
    }
    occupied = output("occupied", fromBits(used));
    matching = output("matching", fromBits(equal).and(allowed));
    id = output("id", oneHotSelect(matching, ids));
  }

  private Ram column(String name, IndexShape shape, Signal write, Signal data) {
    Ram ram = ram(name, shape.buckets(), data.width(), ReadDuringWrite.UNDEFINED);
    ram.purpose(Storage.INDEX);
    ram.write(write, writeBucket, data);
    ram.read(read, readBucket);
    return ram;
  }
}
