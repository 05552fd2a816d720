package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexHashShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Hashes;

/** The hash of an {@link IndexHashShape}, with one register stage. */
final class IndexHash extends Component {
  /** A key's fingerprint, and its bucket in each table. */
  record Hash(Signal fingerprint, List<Signal> buckets) {}

  final Wire advance = input("advance", 1);
  final Wire key;
  final Signal fingerprint;
  final List<Signal> buckets = new ArrayList<>();
  final Reg mixed;

  IndexHash(IndexHashShape shape, int keyBits) {
    super("hash");
    comment("Hashes a key to a fingerprint and a bucket of each table, in one cycle.");
    key = input("key", keyBits);
    mixed = reg("mixed", shape.lowBits() + shape.tag().outputBits());
    when(advance, () -> mixed.next(mix(shape, key)));
    Hash hash = finish(shape, mixed);
    fingerprint = output("fingerprint", hash.fingerprint());
    hash.buckets().forEach(bucket -> buckets.add(output("bucket" + buckets.size(), bucket)));
  }

  /** The logic before the register: the key's low bits with their offset, and the tag. */
  static Signal mix(IndexHashShape shape, Signal key) {
    Signal rest = key.shiftRight(shape.lowBits());
    Signal base = key.resize(shape.lowBits()).xor(Hashes.linear(shape.offset(), rest));
    return concat(base, Hashes.linear(shape.tag(), rest));
  }

  /** The logic after it. */
  static Hash finish(IndexHashShape shape, Signal mixed) {
    Signal twisted = twist(mixed.low(shape.tag().outputBits()));
    List<Signal> buckets = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      Signal spread = Hashes.linear(shape.spread().get(table), twisted);
      Signal low = mixed.high(shape.lowBits()).xor(spread).named("low" + table);
      Signal group = Hashes.linear(shape.group().get(table), twisted);
      group = group.xor(concat(low, zeros(group.width())).high(group.width()));
      buckets.add(
          shape.groups() == 1
              ? low
              : concat(Hashes.scaled(group.named("group" + table), shape.groups()), low));
    }
    Signal fingerprint = mixed.low(shape.fingerprintBits());
    return new Hash(fingerprint.or(fingerprint.none().zeroExtend(fingerprint.width())), buckets);
  }

  /** The whole key, from all but its low bits and from the cell that it lies in. */
  static Signal restore(IndexHashShape shape, Signal rest, Cell cell) {
    Signal twisted = twist(Hashes.linear(shape.tag(), rest).named("picked_tag"));
    Signal spread =
        cell.inItsTable(shape.spread().stream().map(rows -> Hashes.linear(rows, twisted)).toList());
    Signal offset = Hashes.linear(shape.offset(), rest).named("picked_offset");
    return concat(rest, cell.bucket().low(shape.lowBits()).xor(offset).xor(spread));
  }

  private static Signal twist(Signal tag) {
    Signal bits = tag.high(tag.width() - 1);
    return bits.xor(rotated(bits, 2).andNot(rotated(bits, 1))).named("twisted");
  }

  private static Signal rotated(Signal value, int distance) {
    return concat(value.low(distance), value.high(value.width() - distance));
  }
}
