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
public final class IndexHash extends Component {
  /** A key's fingerprint, and its bucket in each table. */
  public record Hash(Signal fingerprint, List<Signal> buckets) {}

  final Wire advance = input("advance", 1).comment("Takes the key.");
  final Wire key;
  final Signal fingerprint;
  public final List<Signal> buckets = new ArrayList<>();
  public final Reg mixed;

  IndexHash(IndexHashShape shape, int keyBits) {
    super("hash");
    header(
        "Hashes a key to a fingerprint and to a bucket of each table. Each ^(value & mask) is one bit of a linear hash, whose masks are drawn from the seed.",
        "one cycle. The outputs hold while advance is low.",
        "nothing.");
    key = input("key", keyBits).comment("Any value.");
    section(
        "Mix the key",
        "The key is cut into its low %d bits and the rest. The rest is hashed to a tag, and to an offset for the low bits."
            .formatted(shape.lowBits()));
    mixed =
        reg("mixed", shape.lowBits() + shape.tag().outputBits())
            .comment("{low bits ^ offset, tag} of the key that was taken.");
    Signal next = mix(this, shape, key);
    when(advance, () -> mixed.next(next));
    section(
        "Spread it over the tables",
        "Each table XORs the low bits with its own hash of the tag. So a bucket and the rest give the whole key back.");
    Hash hash = finish(this, shape, mixed);
    hash.buckets()
        .forEach(
            bucket ->
                buckets.add(
                    output("bucket" + buckets.size(), bucket)
                        .comment("The key's bucket in table " + buckets.size() + ".")));
    note("The tag's low bits, with 1 in place of 0.");
    fingerprint =
        output("fingerprint", hash.fingerprint()).comment("Never 0, which marks a free cell.");
  }

  /** The logic before the register. */
  public static Signal mix(Component in, IndexHashShape shape, Signal key) {
    Signal rest = in.wire("rest", Hashes.above(key, shape.lowBits()));
    Signal offset = in.wire("offset", Hashes.linear(shape.offset(), rest));
    Signal tag = in.wire("tag", Hashes.linear(shape.tag(), rest));
    return concat(key.resize(shape.lowBits()).xor(offset), tag);
  }

  /** The logic after it. */
  public static Hash finish(Component in, IndexHashShape shape, Signal mixed) {
    Signal twisted = twist(in, "twisted", mixed.low(shape.tag().outputBits()));
    List<Signal> buckets = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      Signal spread = Hashes.linear(shape.spread().get(table), twisted);
      Signal low = mixed.high(shape.lowBits()).xor(spread);
      buckets.add(shape.groups() == 1 ? low : inGroup(in, shape, table, twisted, low));
    }
    Signal fingerprint = mixed.low(shape.fingerprintBits());
    return new Hash(fingerprint.or(fingerprint.none().zeroExtend(fingerprint.width())), buckets);
  }

  /** The bucket with these low bits, where the number of buckets is no power of two. */
  private static Signal inGroup(
      Component in, IndexHashShape shape, int table, Signal twisted, Signal lowBits) {
    Signal low =
        in.wire("bucket_in_group" + table, lowBits)
            .comment("The low bits of the bucket in table " + table + ".");
    Signal hash = Hashes.linear(shape.group().get(table), twisted);
    Signal group =
        in.wire("group_hash" + table, hash.xor(concat(low, zeros(hash.width())).high(hash.width())))
            .comment(
                "Read as a fraction, times %d, it gives the high bits.".formatted(shape.groups()));
    return concat(Hashes.scaled(group, shape.groups()), low);
  }

  /** The whole key, from all but its low bits and from the cell that it lies in. */
  static Signal restore(Component in, IndexHashShape shape, Signal rest, Cell cell) {
    in.note("A key's low bits are not stored. They are those of its bucket, with the hash undone.");
    Signal tag = in.wire("picked_tag", Hashes.linear(shape.tag(), rest));
    Signal twisted = twist(in, "picked_twisted", tag);
    List<Signal> spreads = new ArrayList<>();
    for (int table = 0; table < IndexShape.TABLES; table++) {
      spreads.add(
          in.wire("picked_spread" + table, Hashes.linear(shape.spread().get(table), twisted)));
    }
    Signal spread =
        in.wire("picked_spread", cell.inItsTable(spreads))
            .comment("That of the table in which the key lies.");
    Signal offset = in.wire("picked_offset", Hashes.linear(shape.offset(), rest));
    return concat(rest, cell.bucket().low(shape.lowBits()).xor(offset).xor(spread));
  }

  private static Signal twist(Component in, String name, Signal tag) {
    Signal bits = tag.high(tag.width() - 1);
    return in.wire(name, bits.xor(rotated(bits, 2).andNot(rotated(bits, 1))))
        .comment("The tag made nonlinear, so that strided keys do not crowd into few buckets.");
  }

  private static Signal rotated(Signal value, int distance) {
    return concat(value.low(distance), value.high(value.width() - distance));
  }
}
