package org.clockhand.rtl.unit;

import static org.clockhand.rtl.hdl.Signals.concat;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The hash of {@link IndexShape}, with one register stage. */
final class IndexHash extends Component {
  final Wire advance = input("advance", 1);
  final Wire key;
  final Signal fingerprint;
  final List<Signal> buckets = new ArrayList<>();

  IndexHash(IndexShape shape, int keyBits) {
    super("hash");
    comment("Hashes a key to a fingerprint and a bucket of each table, in one cycle.");
    key = input("key", keyBits);
    Reg mixed = reg("mixed", shape.mix().outputBits());
    when(advance, () -> mixed.next(Hashes.linear(shape.mix(), key)));

    Signal twisted = wire("twisted", mixed.xor(rotated(mixed, 1).and(rotated(mixed, 2))));
    Signal spread = wire("spread", Hashes.linear(shape.spread(), twisted));
    fingerprint = output("fingerprint", mixed.low(IndexShape.FINGERPRINT_BITS));
    for (Signal hash : Bits.split(spread, Sizes.hashBits(shape.buckets()))) {
      buckets.add(output("bucket" + buckets.size(), Hashes.scaled(hash, shape.buckets())));
    }
  }

  private static Signal rotated(Signal value, int distance) {
    return concat(value.low(distance), value.high(value.width() - distance));
  }
}
