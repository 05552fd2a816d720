package org.clockhand.rtl.hdl;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Widths;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Op;

/** Constants, and combinational building blocks. Meant for static import. */
public final class Signals {
  public static final Signal TRUE = ones(1);
  public static final Signal FALSE = zeros(1);

  private Signals() {}

  /** A constant; {@code value} is read as unsigned and must fit. */
  public static Signal constant(long value, int width) {
    return constant(width < Long.SIZE ? BigInteger.valueOf(value) : Literal.unsigned(value), width);
  }

  public static Signal constant(BigInteger value, int width) {
    Widths.legal(width);
    if (value.signum() < 0) {
      throw Origin.errorHere(
          "the constant %d is negative, and signals are unsigned. Use sub, or ones(%d)."
              .formatted(value, width));
    }
    if (value.bitLength() > width) {
      throw Origin.errorHere(
          "the constant %d does not fit in %s. Widen the signal to %s."
              .formatted(value, Widths.bits(width), Widths.bits(value.bitLength())));
    }
    return new Literal(Constant.of(value, width));
  }

  /**
   * The ordinal of {@code value}, which the Verilog names after its type: {@code RingOp.SEEK} is
   * the {@code localparam RING_OP_SEEK}.
   */
  public static Signal constant(Enum<?> value, int width) {
    String type = value.getDeclaringClass().getSimpleName();
    return symbol(type.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_"), value, width);
  }

  static Signal symbol(String family, Enum<?> value, int width) {
    BigInteger code = ((Literal) constant(value.ordinal(), width)).constant.value();
    String symbol = (family + "." + value.name()).toUpperCase(Locale.ROOT);
    return new Literal(new Constant(code, width, symbol));
  }

  public static Signal constant(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Signal zeros(int width) {
    return new Literal(Constant.zeros(width));
  }

  public static Signal ones(int width) {
    return new Literal(Constant.ones(Widths.legal(width)));
  }

  public static Signal concat(Signal... msbFirst) {
    requireSome("concat", List.of(msbFirst));
    long width = 0;
    for (Signal part : msbFirst) {
      width += part.width();
    }
    return Computed.of(Op.CONCAT, width, msbFirst);
  }

  /** Joins bits, or wider parts, with the first at bit 0. */
  public static Signal fromBits(List<? extends Signal> lsbFirst) {
    requireSome("fromBits", lsbFirst);
    List<Signal> parts = new ArrayList<>(lsbFirst);
    Collections.reverse(parts);
    return concat(parts.toArray(Signal[]::new));
  }

  /** The bits of {@code value}, bit 0 first. */
  public static List<Signal> toBits(Signal value) {
    return split(value, 1);
  }

  /** Cuts {@code value} into parts of equal width, the least significant first. */
  public static List<Signal> split(Signal value, int partWidth) {
    if (value.width() % Widths.legal(partWidth) != 0) {
      throw Origin.errorHere(
          "%s does not split into parts of %s. Resize it first."
              .formatted(value, Widths.bits(partWidth)));
    }
    return IntStream.range(0, value.width() / partWidth)
        .mapToObj(i -> value.slice((i + 1) * partWidth - 1, i * partWidth))
        .toList();
  }

  /** The bitwise or; {@link #FALSE} for an empty list. */
  public static Signal anyOf(List<? extends Signal> values) {
    return values.isEmpty() ? FALSE : tree(values, Signal::or);
  }

  public static Signal anyOf(Signal... values) {
    return anyOf(List.of(values));
  }

  /** The bitwise and; {@link #TRUE} for an empty list. */
  public static Signal allOf(List<? extends Signal> values) {
    return values.isEmpty() ? TRUE : tree(values, Signal::and);
  }

  public static Signal allOf(Signal... values) {
    return allOf(List.of(values));
  }

  /** The choice at {@code index}. An index past the end gives one of the choices. */
  public static Signal select(Signal index, List<? extends Signal> choices) {
    requireSome("select", choices);
    if (index.width() < Sizes.addressBits(choices.size())) {
      throw Origin.errorHere(
          "%s cannot select among %d choices. Widen it to %s."
              .formatted(index, choices.size(), Widths.bits(Sizes.addressBits(choices.size()))));
    }
    if (choices.size() == 1) {
      return choices.get(0);
    }
    int bit = Sizes.addressBits(choices.size()) - 1;
    return index
        .bit(bit)
        .mux(
            select(index, choices.subList(1 << bit, choices.size())),
            select(index, choices.subList(0, 1 << bit)));
  }

  /** The or of the choices whose bits are set; zero if none is. */
  public static Signal oneHotSelect(Signal oneHot, List<? extends Signal> choices) {
    requireSome("oneHotSelect", choices);
    Widths.require("the selector of oneHotSelect", choices.size(), oneHot);
    return anyOf(
        IntStream.range(0, choices.size())
            .mapToObj(i -> choices.get(i).gate(oneHot.bit(i)))
            .toList());
  }

  /** Bit {@code index} set and the others clear; all clear past the end. */
  public static Signal oneHot(Signal index, int width) {
    return constant(1, width).shiftLeft(index);
  }

  /** The position of the one set bit; zero if none is set. */
  public static Signal encode(Signal oneHot) {
    List<Signal> bits = new ArrayList<>();
    for (int bit = 0; bit < Sizes.addressBits(oneHot.width()); bit++) {
      BigInteger positions = BigInteger.ZERO;
      for (int position = 0; position < oneHot.width(); position++) {
        positions = (position >> bit & 1) == 1 ? positions.setBit(position) : positions;
      }
      bits.add(oneHot.and(constant(positions, oneHot.width())).any());
    }
    return fromBits(bits);
  }

  /** Only the lowest set bit of {@code value}; zero if none is set. */
  public static Signal lowestSet(Signal value) {
    // Plain gates, which synthesis shares and balances. The shorter x & -x is a carry chain, and
    // in simulation one unknown bit would spoil all of it.
    List<Signal> anyBelow = new ArrayList<>(List.of(FALSE));
    for (int bit = 1; bit < value.width(); bit++) {
      anyBelow.add(value.low(bit).any());
    }
    return value.andNot(fromBits(anyBelow));
  }

  /** How many bits are set, in the fewest bits that hold {@code value.width()}. */
  public static Signal countOnes(Signal value) {
    return sumOfBits(toBits(value));
  }

  /** The next of 0 to {@code size - 1}, in a ring. */
  public static Signal wrapIncrement(Signal value, long size) {
    return isWholeRange(value, size)
        ? value.add(1)
        : value.eq(size - 1).mux(zeros(value.width()), value.add(1)).gate(constant(size > 1));
  }

  /** The one before among 0 to {@code size - 1}, in a ring. */
  public static Signal wrapDecrement(Signal value, long size) {
    return isWholeRange(value, size)
        ? value.sub(1)
        : value
            .none()
            .mux(constant(size - 1, value.width()), value.sub(1))
            .gate(constant(size > 1));
  }

  public static Signal min(Signal a, Signal b) {
    return a.lt(b).mux(a, b);
  }

  public static Signal max(Signal a, Signal b) {
    return a.lt(b).mux(b, a);
  }

  /** The bits of {@code update} where {@code mask} is set, and those of {@code base} elsewhere. */
  public static Signal merge(Signal base, Signal update, Signal mask) {
    return base.andNot(mask).or(update.and(mask));
  }

  private static boolean isWholeRange(Signal value, long size) {
    int order = BigInteger.valueOf(size).compareTo(Literal.twoTo(value.width()));
    if (size < 1 || order > 0) {
      throw Origin.errorHere(
          "%s cannot count round a ring of %d. Use a size from 1 to %d, or widen it."
              .formatted(value, size, Literal.twoTo(value.width())));
    }
    return order == 0;
  }

  private static Signal sumOfBits(List<Signal> bits) {
    if (bits.size() == 1) {
      return bits.get(0);
    }
    int half = bits.size() / 2;
    int width = Sizes.addressBits(bits.size() + 1L);
    return sumOfBits(bits.subList(0, half))
        .zeroExtend(width)
        .add(sumOfBits(bits.subList(half, bits.size())).zeroExtend(width));
  }

  private static Signal tree(List<? extends Signal> values, BinaryOperator<Signal> operator) {
    if (values.size() == 1) {
      return values.get(0);
    }
    int half = (values.size() + 1) / 2;
    return operator.apply(
        tree(values.subList(0, half), operator),
        tree(values.subList(half, values.size()), operator));
  }

  private static void requireSome(String operation, List<? extends Signal> values) {
    if (values.isEmpty()) {
      throw Origin.errorHere(operation + " was given no signals. Pass at least one.");
    }
  }
}
