package org.clockhand.testbench.dsl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Wire;

/** Random expressions over a few inputs, each driving outputs of up to 64 bits. */
final class RandomCircuit extends Component {
  /** Simulators change their representation at 8, 16, 32 and 64 bits. */
  private static final int[] WIDTHS = {1, 1, 1, 2, 3, 5, 8, 9, 16, 31, 32, 33, 63, 64, 65, 96, 130};

  final Map<String, Wire> inputs = new LinkedHashMap<>();
  final Map<String, Wire> outputs = new LinkedHashMap<>();

  private final Random random;
  private final List<Signal> earlier = new ArrayList<>();
  private int names;

  RandomCircuit(long seed, int expressions) {
    super("random");
    random = new Random(seed);
    for (int width : new int[] {1, 2, 3, 5, 8, 17, 32, 33, 64}) {
      inputs.put("in" + width, input("in" + width, width));
    }
    for (int i = 0; i < expressions; i++) {
      Signal value = operation(width(), 2 + random.nextInt(3));
      earlier.add(value);
      for (int low = 0; low < value.width(); low += Long.SIZE) {
        String name = "out" + i + "_" + low;
        outputs.put(name, output(name, value.slice(Math.min(low + 63, value.width() - 1), low)));
      }
    }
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

  private int width() {
    return WIDTHS[random.nextInt(WIDTHS.length)];
  }

  private int below(int depth) {
    return random.nextInt(3) == 0 ? 0 : depth - 1;
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Signal constant(int width) {
    return Signals.constant(value(random, width), width);
  }

  /** Cuts or repeats a value to a width. */
  private Signal fit(Signal value, int width) {
    if (value.width() >= width) {
      int low = random.nextInt(value.width() - width + 1);
      return value.slice(low + width - 1, low);
    }
    return random.nextBoolean()
        ? value.zeroExtend(width)
        : value.repeat(width / value.width() + 1).low(width);
  }

  private Signal expression(int width, int depth) {
    if (depth > 0) {
      return operation(width, depth);
    }
    return switch (random.nextInt(8)) {
      case 0 -> constant(width);
      case 1 -> earlier.isEmpty() ? constant(width) : fit(oneOf(earlier), width);
      default -> fit(oneOf(List.copyOf(inputs.values())), width);
    };
  }

  private Signal operation(int width, int depth) {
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
            () -> fit(a.mul(any.get()), width),
            () -> a.shiftLeft(amount.get()),
            () -> a.shiftRight(amount.get()),
            () -> a.shiftLeft(random.nextInt(width + 2)),
            () -> a.shiftRight(random.nextInt(width + 2)),
            () -> a.gate(bit.get()),
            () -> fit(Signals.concat(any.get(), a, any.get()), width),
            () -> Signals.select(expression(2, 0), Stream.generate(same).limit(3).toList()),
            () -> Signals.oneHot(amount.get(), width),
            () -> fit(Signals.encode(Signals.lowestSet(small.get())), width),
            () -> fit(Signals.countOnes(small.get()), width),
            () -> a.named("hint"),
            () -> conditionalWire(a, same, bit),
            () -> register(a, bit.get()));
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

  private Signal conditionalWire(Signal byDefault, Supplier<Signal> same, Supplier<Signal> bit) {
    List<Signal> values = Stream.generate(same).limit(2).toList();
    List<Signal> conditions = Stream.generate(bit).limit(3).toList();
    Wire wire = wire("wire" + names++, byDefault.width());
    wire.set(byDefault);
    when(conditions.get(0), () -> when(conditions.get(1), () -> wire.set(values.get(0))))
        .elseWhen(conditions.get(2), () -> wire.set(values.get(1)));
    return wire;
  }

  private Signal register(Signal value, Signal enable) {
    Reg register = reg("register" + names++, constant(value.width()));
    when(enable, () -> register.next(value));
    return register;
  }
}
