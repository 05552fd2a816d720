package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.split;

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

  IndexHash(IndexShape shape, int keyBits) {
    super("hash");
    comment("Hashes a key to a fingerprint and a bucket of each table, in one cycle.");
    key = input("key", keyBits);
    Signal mixing = mix(shape, key);
    mixed = reg("mixed", mixing.width());
    when(advance, () -> mixed.next(mixing));
    Hash hash = finish(shape, mixed);
    fingerprint = output("fingerprint", hash.fingerprint());
    hash.buckets().forEach(bucket -> buckets.add(output("bucket" + buckets.size(), bucket)));
  }

  /** The logic before the register: the low bits of each bucket, and below them the tag. */
  static Signal mix(IndexShape shape, Signal key) {
    IndexHashShape hash = shape.hash();
    Signal rest = key.shiftRight(hash.lowBits());
    List<Signal> parts = new ArrayList<>(List.of(Hashes.linear(hash.fingerprint(), rest)));
    if (hash.groups() > 1) {
      parts.add(Hashes.linear(hash.check(), rest));
    }
    offsets(hash, rest).forEach(offset -> parts.add(key.resize(hash.lowBits()).xor(offset)));
    return fromBits(parts);
  }

  /** The logic after it. */
  static Hash finish(IndexShape shape, Signal mixed) {
    IndexHashShape hash = shape.hash();
    int lowsWidth = shape.tables() * hash.lowBits();
    Signal tag = mixed.low(mixed.width() - lowsWidth);
    List<Signal> buckets = new ArrayList<>(split(mixed.high(lowsWidth), hash.lowBits()));
    for (int table = 0; table < buckets.size() && hash.groups() > 1; table++) {
      Signal low = buckets.get(table);
      Signal group = Hashes.linear(hash.group().get(table), concat(low, tag).shiftRight(1));
      buckets.set(table, concat(Hashes.scaled(group.named("group" + table), hash.groups()), low));
    }
    Signal fingerprint = tag.low(shape.fingerprintBits());
    return new Hash(fingerprint.or(fingerprint.none().zeroExtend(fingerprint.width())), buckets);
  }

  /** The whole key, from all but its low bits and from the cell that it lies in. */
  static Signal restore(IndexShape shape, Signal rest, Cell cell) {
    Signal offset = cell.inItsTable(offsets(shape.hash(), rest));
    return concat(rest, cell.bucket().low(offset.width()).xor(offset));
  }

  /** For each table, how the low bits of a key's bucket differ from its own. */
  private static List<Signal> offsets(IndexHashShape hash, Signal rest) {
    Signal twist = Hashes.linear(hash.twist(), rest).named("twist");
    Signal twisted = twist.low(hash.lowBits()).and(twist.high(hash.lowBits())).named("twisted");
    return hash.offsets().stream().map(rows -> Hashes.linear(rows, rest).xor(twisted)).toList();
  }
}
