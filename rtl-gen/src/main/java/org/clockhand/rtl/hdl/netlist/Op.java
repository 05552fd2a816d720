package org.clockhand.rtl.hdl.netlist;

import java.math.BigInteger;
import java.util.List;

/**
 * The operators. The operands of arithmetic and bitwise ones are as wide as the result, so that
 * Verilog's context never widens anything.
 */
public enum Op {
  AND,
  OR,
  XOR,
  NOT,
  ADD,
  SUB,
  MUL,
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  /** One bit of a value of 2^n bits, chosen by an index of n bits. */
  INDEX,
  SLICE,
  /** Most significant operand first. */
  CONCAT,
  REPEAT,
  ANY,
  ALL,
  PARITY,
  /** Condition, value if true, value if false. */
  MUX,
  /** Its operand, under a name. */
  NAME;

  /** The number whose low {@code width} bits are set. */
  public static BigInteger mask(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  /**
   * Computes a result of {@code width} bits.
   *
   * @param low the first bit of a slice
   */
  public Constant apply(int width, int low, List<Constant> operands) {
    BigInteger a = operands.get(0).value();
    BigInteger b = operands.get(Math.min(1, operands.size() - 1)).value();
    BigInteger result =
        switch (this) {
          case AND -> a.and(b);
          case OR -> a.or(b);
          case XOR -> a.xor(b);
          case NOT -> a.not();
          case ADD -> a.add(b);
          case SUB -> a.subtract(b);
          case MUL -> a.multiply(b);
          case EQ -> truth(a.equals(b));
          case NE -> truth(!a.equals(b));
          case LT -> truth(a.compareTo(b) < 0);
          case LE -> truth(a.compareTo(b) <= 0);
          case GT -> truth(a.compareTo(b) > 0);
          case GE -> truth(a.compareTo(b) >= 0);
          case SHIFT_LEFT -> a.shiftLeft(atMost(b, width));
          case SHIFT_RIGHT -> a.shiftRight(atMost(b, width));
          case INDEX -> truth(a.testBit(b.intValueExact()));
          case SLICE -> a.shiftRight(low);
          case CONCAT, REPEAT -> fill(width, operands);
          case ANY -> truth(a.signum() != 0);
          case ALL -> truth(a.bitCount() == operands.get(0).width());
          case PARITY -> truth(a.bitCount() % 2 == 1);
          case MUX -> a.signum() != 0 ? b : operands.get(2).value();
          case NAME -> a;
        };
    return Constant.of(result.and(mask(width)), width);
  }

  private static BigInteger truth(boolean value) {
    return value ? BigInteger.ONE : BigInteger.ZERO;
  }

  static int atMost(BigInteger value, int limit) {
    return value.min(BigInteger.valueOf(limit)).intValueExact();
  }

  private static BigInteger fill(int width, List<Constant> parts) {
    BigInteger result = BigInteger.ZERO;
    int filled = 0;
    while (filled < width) {
      for (Constant part : parts) {
        result = result.shiftLeft(part.width()).or(part.value());
        filled += part.width();
      }
    }
    return result;
  }
}
