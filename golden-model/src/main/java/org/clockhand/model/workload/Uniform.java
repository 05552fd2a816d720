package org.clockhand.model.workload;

import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Sizes;

/** Equally likely keys that use every one of {@code bits} bits, with 0 and all-ones among them. */
record Uniform(int items, int bits) implements KeyPattern {
  static final List<Option> OPTIONS =
      List.of(
          new Option.Whole("items", "200", 1, Integer.MAX_VALUE, "how many different keys"),
          new Option.Whole("bits", "64", 1, Long.SIZE, "the width of the keys"));

  Uniform {
    if (bits < Integer.SIZE && items > 1L << bits) {
      throw new InputException(
          "There are no %d different keys of %d bits. Use at most items=%d, or more bits."
              .formatted(items, bits, 1L << bits));
    }
  }

  static Uniform of(Options options) {
    return new Uniform(options.integer("items"), options.integer("bits"));
  }

  @Override
  public long span() {
    // Wider keys are too sparse to be met by chance.
    return bits <= Integer.SIZE ? 1L << bits : 1;
  }

  @Override
  public LongSupplier start(UniformRandomProvider random) {
    long multiplier = random.nextLong() | 1;
    long ones = Sizes.mask(bits);
    long displaced = scramble(1, multiplier, ones);
    return () -> {
      // Item 1 trades keys with whichever item would be all-ones.
      long key = scramble(random.nextInt(items), multiplier, ones);
      return key == displaced ? ones : key == ones ? displaced : key;
    };
  }

  /** A bijection on keys of this width that leaves 0 in place. */
  private long scramble(long item, long oddMultiplier, long ones) {
    long key = (item * oddMultiplier) & ones;
    key ^= key >>> ((bits + 1) / 2);
    return (key * 0x9e3779b97f4a7c15L) & ones;
  }
}
