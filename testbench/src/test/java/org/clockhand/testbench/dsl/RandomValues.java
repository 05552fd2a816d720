package org.clockhand.testbench.dsl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;

/** Random expressions over a component's inputs, and over the values that it has made so far. */
final class RandomValues {
  final List<Signal> inputs = new ArrayList<>();
  final List<Signal> earlier = new ArrayList<>();
  private final Random random;
  private final List<Integer> widths;
  private final UnaryOperator<Signal> stateful;

  /** {@code stateful} makes a value from another by statements or an instance. */
  RandomValues(Random random, List<Integer> widths, UnaryOperator<Signal> stateful) {
    this.random = random;
    this.widths = widths;
    this.stateful = stateful;
  }

  /** A value that is often at an edge of its range. */
  static BigInteger value(Random random, int width) {
    return switch (random.nextInt(8)) {
      case 0 -> BigInteger.ZERO;
      case 1 -> BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
      case 2 -> BigInteger.ONE.shiftLeft(random.nextInt(width));
      case 3 -> new BigInteger(Math.min(width, 6), random);
      default -> new BigInteger(width, random);
    };
  }

  int width() {
    return oneOf(widths);
  }

  private int below(int depth) {
    return random.nextInt(3) == 0 ? 0 : depth - 1;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  Signal constant(int width) {
    return Signals.constant(value(random, width), width);
  }

  /** Cuts or repeats a value to a width. */
  Signal fit(Signal value, int width) {
    if (value.width() >= width) {
      int low = random.nextInt(value.width() - width + 1);
      return value.slice(low + width - 1, low);
    }
    return random.nextBoolean()
        ? value.zeroExtend(width)
        : value.repeat(width / value.width()).zeroExtend(width);
  }

  Signal expression(int width, int depth) {
    if (depth > 0) {
      return operation(width, depth);
    }
    return switch (random.nextInt(8)) {
      case 0 -> constant(width);
      case 1 -> earlier.isEmpty() ? constant(width) : fit(oneOf(earlier), width);
      default -> fit(oneOf(inputs), width);
    };
  }

  Signal operation(int width, int depth) {
    Supplier<Signal> same = () -> expression(width, below(depth));
    Supplier<Signal> any = () -> expression(width(), below(depth));
    Supplier<Signal> bit = () -> expression(1, below(depth));
    Supplier<Signal> small = () -> expression(1 + random.nextInt(8), below(depth));
    Supplier<Signal> amount = () -> random.nextInt(4) == 0 ? any.get() : small.get();
    Signal a = same.get();
    Supplier<Signal> other = () -> random.nextInt(12) == 0 ? a : same.get();
    if (width == 1 && random.nextBoolean()) {
      return predicate(any.get(), amount, depth);
    }
    // Half are plain operators, so that each often nests in each and precedence is tested.
    List<Supplier<Signal>> plain =
        List.of(
            () -> a.and(other.get()),
            () -> a.or(other.get()),
            () -> a.xor(other.get()),
            () -> a.andNot(other.get()),
            () -> a.add(other.get()),
            () -> a.sub(other.get()),
            () -> a.not(),
            () -> bit.get().mux(a, other.get()));
    List<Supplier<Signal>> others =
        List.of(
            () -> fit(part(a).mul(part(any.get())), width),
            () -> a.shiftLeft(amount.get()),
            () -> a.shiftRight(amount.get()),
            () -> a.shiftLeft(random.nextInt(width + 2)),
            () -> a.shiftRight(random.nextInt(width + 2)),
            () -> a.gate(bit.get()),
            () -> fit(Signals.concat(part(any.get()), part(a), part(any.get())), width),
            () -> Signals.select(expression(2, 0), Stream.generate(same).limit(3).toList()),
            () -> Signals.oneHot(amount.get(), width),
            () -> fit(Signals.encode(Signals.lowestSet(small.get())), width),
            () -> fit(Signals.countOnes(small.get()), width),
            () -> a.named("hint"),
            () -> fit(stateful.apply(a), width),
            () -> fit(stateful.apply(a), width));
    return oneOf(random.nextBoolean() ? plain : others).get();
  }

  private Signal predicate(Signal a, Supplier<Signal> index, int depth) {
    Signal b = expression(a.width(), below(depth));
    return oneOf(
        List.of(
            a.eq(b),
            a.ne(b),
            a.lt(b),
            a.le(b),
            a.gt(b),
            a.ge(b),
            a.any(),
            a.all(),
            a.none(),
            a.parity(),
            a.bit(index.get()),
            a.bit(index.get())));
  }

  /** So much of a value that three such fit the widest signal. */
  private Signal part(Signal value) {
    return fit(value, Math.min(value.width(), 20_000));
  }
}
