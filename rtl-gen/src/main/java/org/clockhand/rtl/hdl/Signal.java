package org.clockhand.rtl.hdl;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.math.BigInteger;
import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.elaboration.Widths;
import org.clockhand.rtl.hdl.netlist.Op;

/**
 * An unsigned value of a fixed width; bit 0 is the least significant. Nothing is widened or cut
 * unless you ask. A {@code long} operand is read as unsigned, and must fit this signal's width.
 */
public abstract sealed class Signal permits Literal, Computed, Variable {
  private final int width;

  Signal(int width) {
    this.width = Widths.legal(width);
  }

  public final int width() {
    return width;
  }

  public final Signal and(Signal other) {
    return binary("and", Op.AND, width, other);
  }

  public final Signal and(long mask) {
    return and(constant(mask, width));
  }

  public final Signal or(Signal other) {
    return binary("or", Op.OR, width, other);
  }

  public final Signal or(long mask) {
    return or(constant(mask, width));
  }

  public final Signal xor(Signal other) {
    return binary("xor", Op.XOR, width, other);
  }

  public final Signal xor(long mask) {
    return xor(constant(mask, width));
  }

  public final Signal not() {
    return Computed.of(Op.NOT, width, this);
  }

  /** The bits that are set here and clear in {@code other}. */
  public final Signal andNot(Signal other) {
    Widths.requireEqual("andNot", this, other);
    return and(other.not());
  }

  /** The sum, which wraps. Widen the operands first to keep the carry. */
  public final Signal add(Signal other) {
    return binary("add", Op.ADD, width, other);
  }

  public final Signal add(long value) {
    return add(constant(value, width));
  }

  /** The difference, which wraps. */
  public final Signal sub(Signal other) {
    return binary("sub", Op.SUB, width, other);
  }

  public final Signal sub(long value) {
    return sub(constant(value, width));
  }

  /** The whole product, as wide as both operands together. */
  public final Signal mul(Signal other) {
    int product = width + other.width;
    return Computed.of(Op.MUL, product, zeroExtend(product), other.zeroExtend(product));
  }

  /** The whole product; the factor counts with the fewest bits that hold it. */
  public final Signal mul(long factor) {
    return mul(constant(factor, Math.max(1, Literal.unsigned(factor).bitLength())));
  }

  public final Signal eq(Signal other) {
    return binary("eq", Op.EQ, 1, other);
  }

  public final Signal eq(long value) {
    return eq(constant(value, width));
  }

  /** The {@linkplain Signals#constant(Enum, int) named constant} of this width. */
  public final Signal code(Enum<?> value) {
    return constant(value, width);
  }

  /** Whether this holds a {@linkplain Signals#constant(Enum, int) named constant}. */
  public final Signal is(Enum<?> value) {
    return eq(code(value));
  }

  public final Signal ne(Signal other) {
    return binary("ne", Op.NE, 1, other);
  }

  public final Signal ne(long value) {
    return ne(constant(value, width));
  }

  public final Signal lt(Signal other) {
    return binary("lt", Op.LT, 1, other);
  }

  /** Also takes 2^width, so that {@code address.lt(size)} works for every size. */
  public final Signal lt(long value) {
    return isPastLargest(value) ? Signals.TRUE : lt(constant(value, width));
  }

  public final Signal le(Signal other) {
    return binary("le", Op.LE, 1, other);
  }

  public final Signal le(long value) {
    return le(constant(value, width));
  }

  public final Signal gt(Signal other) {
    return binary("gt", Op.GT, 1, other);
  }

  public final Signal gt(long value) {
    return gt(constant(value, width));
  }

  public final Signal ge(Signal other) {
    return binary("ge", Op.GE, 1, other);
  }

  /** Also takes 2^width, as {@link #lt(long)} does. */
  public final Signal ge(long value) {
    return isPastLargest(value) ? Signals.FALSE : ge(constant(value, width));
  }

  public final Signal bit(int index) {
    return slice(index, index);
  }

  /** The bit that {@code index}, of any width, points at; 0 past the end. */
  public final Signal bit(Signal index) {
    int bits = Math.min(index.width, Sizes.addressBits(width));
    Signal chosen = Computed.of(Op.INDEX, 1, resize(1 << bits), index.low(bits));
    return chosen.and(index.fitsIn(bits));
  }

  /** Bits {@code high} down to {@code low}, both included. */
  public final Signal slice(int high, int low) {
    if (low < 0 || high < low || high >= width) {
      throw Origin.errorHere(
          "there are no bits [%d:%d] in %s. Stay within [%d:0], the high bit first."
              .formatted(high, low, this, width - 1));
    }
    int count = high - low + 1;
    return count == width ? this : new Computed(Op.SLICE, count, List.of(this), low, "");
  }

  /** The {@code count} least significant bits. */
  public final Signal low(int count) {
    return slice(Widths.legal(count) - 1, 0);
  }

  /** The {@code count} most significant bits. */
  public final Signal high(int count) {
    return slice(width - 1, width - Widths.legal(count));
  }

  public final Signal zeroExtend(int newWidth) {
    if (newWidth < width) {
      throw Origin.errorHere(
          "zeroExtend(%d) would cut %s. Use resize or low to drop bits.".formatted(newWidth, this));
    }
    return newWidth == width ? this : concat(zeros(newWidth - width), this);
  }

  /** Adds zeros at the top, or drops bits there. */
  public final Signal resize(int newWidth) {
    return newWidth < width ? low(newWidth) : zeroExtend(newWidth);
  }

  public final Signal repeat(int times) {
    return Computed.of(Op.REPEAT, (long) width * times, this);
  }

  /** Shifts zeros in; the width stays. */
  public final Signal shiftLeft(int amount) {
    return Computed.of(Op.SHIFT_LEFT, width, this, distance(amount));
  }

  public final Signal shiftLeft(Signal amount) {
    return shift(Op.SHIFT_LEFT, amount);
  }

  /** Shifts zeros in; the width stays. */
  public final Signal shiftRight(int amount) {
    return Computed.of(Op.SHIFT_RIGHT, width, this, distance(amount));
  }

  public final Signal shiftRight(Signal amount) {
    return shift(Op.SHIFT_RIGHT, amount);
  }

  /** Whether any bit is set. */
  public final Signal any() {
    return Computed.of(Op.ANY, 1, this);
  }

  /** Whether every bit is set. */
  public final Signal all() {
    return Computed.of(Op.ALL, 1, this);
  }

  /** Whether no bit is set. */
  public final Signal none() {
    return eq(0);
  }

  /** Whether an odd number of bits is set. */
  public final Signal parity() {
    return Computed.of(Op.PARITY, 1, this);
  }

  public final Signal implies(Signal consequence) {
    Widths.require("the premise of implies", 1, this);
    return not().or(Widths.require("the consequence of implies", 1, consequence));
  }

  /** Chooses by this one bit. */
  public final Signal mux(Signal ifTrue, Signal ifFalse) {
    Widths.require("the condition of mux", 1, this);
    Widths.requireEqual("mux", ifTrue, ifFalse);
    return Computed.of(Op.MUX, ifTrue.width, this, ifTrue, ifFalse);
  }

  /** This value while {@code enable} is set, else zero. */
  public final Signal gate(Signal enable) {
    return and(Widths.require("the enable of gate", 1, enable).repeat(width));
  }

  /** The same value, which the Verilog will call {@code hint} or nearly that. */
  public final Signal named(String hint) {
    return this instanceof Computed ? new Computed(Op.NAME, width, List.of(this), 0, hint) : this;
  }

  /**
   * Says what a port, wire or register means. The Verilog has the text beside it.
   *
   * @throws ElaborationException for any other signal
   */
  public Signal comment(String text) {
    throw Origin.errorHere(
        "%s has no declaration to comment on. Give it one with wire(name, value).".formatted(this));
  }

  /** What error messages call this signal. */
  abstract String description();

  @Override
  public final String toString() {
    return description() + " (" + Widths.bits(width) + ")";
  }

  private Signal binary(String name, Op op, int resultWidth, Signal other) {
    Widths.requireEqual(name, this, other);
    return Computed.of(op, resultWidth, this, other);
  }

  private boolean isPastLargest(long value) {
    BigInteger bound = Literal.twoTo(width);
    return Literal.unsigned(value).equals(bound);
  }

  private Signal fitsIn(int bits) {
    return bits >= width ? Signals.TRUE : high(width - bits).none();
  }

  /** Tools disagree on shifts by huge amounts, so the amount is cut to the bits that matter. */
  private Signal shift(Op op, Signal amount) {
    int bits = Math.min(amount.width, Sizes.addressBits(width + 1L));
    return Computed.of(op, width, this, amount.low(bits)).gate(amount.fitsIn(bits));
  }

  private static Signal distance(int amount) {
    if (amount < 0) {
      throw Origin.errorHere("cannot shift by " + amount + ". Shift the other way.");
    }
    return constant(amount, Integer.SIZE);
  }
}
