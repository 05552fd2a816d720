package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.max;
import static org.clockhand.rtl.hdl.Signals.merge;
import static org.clockhand.rtl.hdl.Signals.min;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.oneHotSelect;
import static org.clockhand.rtl.hdl.Signals.select;
import static org.clockhand.rtl.hdl.Signals.split;
import static org.clockhand.rtl.hdl.Signals.toBits;
import static org.clockhand.rtl.hdl.Signals.wrapDecrement;
import static org.clockhand.rtl.hdl.Signals.wrapIncrement;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each operator against Java's own arithmetic, on every value of a few small widths. */
class SignalTest {
  private final Simulator simulator = new Simulator(new Blank());

  private void expect(Signal signal, int width, long value) {
    assertThat(List.of((long) signal.width(), simulator.peek(signal)))
        .as("width and value of %s", signal)
        .containsExactly((long) width, value & ((1L << width) - 1));
  }

  private void expect(Signal signal, boolean value) {
    expect(signal, 1, value ? 1 : 0);
  }

  private static int bitsOf(long value) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(value));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void binaryOperators(int width) {
    for (long x = 0; x < 1 << width; x++) {
      for (long y = 0; y < 1 << width; y++) {
        Signal a = constant(x, width);
        Signal b = constant(y, width);
        expect(a.and(y), width, x & y);
        expect(a.or(y), width, x | y);
        expect(a.xor(y), width, x ^ y);
        expect(a.andNot(b), width, x & ~y);
        expect(a.add(y), width, x + y);
        expect(a.sub(y), width, x - y);
        expect(a.mul(b), 2 * width, x * y);
        expect(a.mul(y), width + bitsOf(y), x * y);
        expect(a.eq(y), x == y);
        expect(a.ne(y), x != y);
        expect(a.lt(y), x < y);
        expect(a.le(y), x <= y);
        expect(a.gt(y), x > y);
        expect(a.ge(y), x >= y);
        expect(min(a, b), width, Math.min(x, y));
        expect(max(a, b), width, Math.max(x, y));
        expect(concat(a, b), 2 * width, x << width | y);
        expect(fromBits(List.of(a, b)), 2 * width, y << width | x);
        expect(anyOf(a, b, a), width, x | y);
        expect(allOf(a, b, a), width, x & y);
        expect(merge(a, a.not(), b), width, x ^ y);
        expect(a.gate(b.bit(0)), width, y % 2 * x);
        expect(a.bit(0).mux(a, b), width, x % 2 == 1 ? x : y);
        expect(a.bit(0).implies(b.bit(0)), x % 2 <= y % 2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8})
  void operatorsOfOneValue(int width) {
    for (long x = 0; x < 1 << width; x++) {
      Signal a = constant(x, width);
      expect(a.not(), width, ~x);
      expect(a.any(), x != 0);
      expect(a.none(), x == 0);
      expect(a.all(), Long.bitCount(x) == width);
      expect(a.parity(), Long.bitCount(x) % 2 == 1);
      expect(a.high(1), 1, x >> (width - 1));
      expect(a.resize(3), 3, x);
      expect(a.repeat(2), 2 * width, x << width | x);
      expect(a.lt(1L << width), true);
      expect(a.ge(1L << width), false);
      expect(fromBits(toBits(a)), width, x);
      expect(split(concat(a, a.not()), width).get(1), width, x);
      expect(countOnes(a), bitsOf(width), Long.bitCount(x));
      expect(lowestSet(a), width, Long.lowestOneBit(x));
      expect(encode(lowestSet(a)), bitsOf(width - 1), x == 0 ? 0 : Long.numberOfTrailingZeros(x));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8})
  void indexesAndAmountsMayBeNarrowOrWide(int width) {
    long x = 0b1011_0101 & ((1 << width) - 1);
    Signal a = constant(x, width);
    for (int indexWidth = 1; indexWidth <= 5; indexWidth++) {
      for (int i = 0; i < 1 << indexWidth; i++) {
        Signal index = constant(i, indexWidth);
        expect(a.bit(index), 1, x >> i);
        expect(a.shiftLeft(index), width, x << i);
        expect(a.shiftLeft(i), width, x << i);
        expect(a.shiftRight(index), width, x >> i);
        expect(a.shiftRight(i), width, x >> i);
        expect(oneHot(index, width), width, 1L << i);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 7, 8})
  void selectionAndRingsTakeAnySize(int size) {
    List<Signal> choices = IntStream.range(0, size).mapToObj(i -> constant(3L * i + 1, 5)).toList();
    int width = bitsOf(size - 1);
    for (int i = 0; i < size; i++) {
      Signal index = constant(i, width);
      expect(select(index, choices), 5, 3L * i + 1);
      expect(oneHotSelect(oneHot(index, size), choices), 5, 3L * i + 1);
      expect(wrapIncrement(index, size), width, (i + 1) % size);
      expect(wrapDecrement(index, size), width, (i + size - 1) % size);
    }
  }

  @Test
  void longsAreUnsignedAndProductsGoPastSixtyFourBits() {
    Signal product = constant(-1, 64).mul(-1);
    assertThat(product.width()).isEqualTo(128);
    assertThat(simulator.peekWide(product))
        .isEqualTo(new BigInteger("fffffffffffffffe0000000000000001", 16));
  }

  @Test
  void emptyListsGiveTheNeutralBit() {
    expect(anyOf(List.of()), false);
    expect(allOf(List.of()), true);
  }
}
