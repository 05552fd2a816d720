package org.clockhand.rtl.directory;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Hashes;

/** The hash of {@link IndexShape}, with one register stage. */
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
    mixed = reg("mixed", shape.mix().outputBits());
    when(advance, () -> mixed.next(mix(shape, key)));

    Hash hash = finish(this, shape, mixed);
    fingerprint = output("fingerprint", hash.fingerprint());
    hash.buckets().forEach(bucket -> buckets.add(output("bucket" + buckets.size(), bucket)));
  }

  /** The logic before the register. */
  static Signal mix(IndexShape shape, Signal key) {
    return Hashes.linear(shape.mix(), key);
  }

  /** The logic after it. */
  static Hash finish(Component in, IndexShape shape, Signal mixed) {
    Signal twisted = in.wire("twisted", mixed.xor(rotated(mixed, 1).and(rotated(mixed, 2))));
    Signal spread = in.wire("spread", Hashes.linear(shape.spread(), twisted));
    return new Hash(
        mixed.low(IndexShape.FINGERPRINT_BITS),
        split(spread, Sizes.hashBits(shape.buckets())).stream()
            .map(hash -> Hashes.scaled(hash, shape.buckets()))
            .toList());
  }

  private static Signal rotated(Signal value, int distance) {
    return concat(value.low(distance), value.high(value.width() - distance));
  }
}
