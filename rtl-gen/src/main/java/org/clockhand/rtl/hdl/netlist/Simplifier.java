package org.clockhand.rtl.hdl.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes the operations of one module: shares equal ones and folds those with a known result, which
 * degenerate sizes produce and linters complain of.
 */
public final class Simplifier {
  private static final Constant FALSE = Constant.zeros(1);
  private static final Constant TRUE = Constant.ones(1);

  private final Map<Operation.Shape, Operation> made = new HashMap<>();

  /** Gives {@code value} a name, unless it is as short as a name already. */
  public Expr name(String label, Expr value) {
    if (!(value instanceof Operation) || Operation.is(value, Op.NAME)) {
      return value;
    }
    return share(new Operation.Shape(Op.NAME, value.width(), 0, label, List.of(value)));
  }

  /** The simplest known form of an operation; {@code low} is the first bit of a slice. */
  public Expr make(Op op, int width, int low, List<Expr> operands) {
    if (op != Op.MUX && operands.stream().allMatch(Constant.class::isInstance)) {
      return op.apply(width, low, operands.stream().map(Constant.class::cast).toList());
    }
    Expr folded = fold(op, width, low, operands);
    return folded != null ? folded : keep(op, width, low, operands);
  }

  private Expr make(Op op, int width, Expr... operands) {
    return make(op, width, 0, List.of(operands));
  }

  private Expr keep(Op op, int width, int low, List<Expr> operands) {
    return share(new Operation.Shape(op, width, low, "", List.copyOf(operands)));
  }

  private Expr share(Operation.Shape shape) {
    return made.computeIfAbsent(shape, Operation::new);
  }

  private @Nullable Expr fold(Op op, int width, int low, List<Expr> operands) {
    Expr a = operands.get(0);
    Expr b = operands.get(Math.min(1, operands.size() - 1));
    return switch (op) {
      case AND -> andOr(a, b, Constant.zeros(width), Constant.ones(width));
      case OR -> andOr(a, b, Constant.ones(width), Constant.zeros(width));
      case XOR -> a.equals(b) ? Constant.zeros(width) : withoutZero(a, b);
      case NOT -> not(a);
      case ADD -> withoutZero(a, b);
      case SUB -> a.equals(b) ? Constant.zeros(width) : isZero(b) ? a : null;
      case MUL -> isZero(a) || isZero(b) ? Constant.zeros(width) : null;
      case EQ, NE -> equality(op == Op.EQ, a, b);
      case LT -> neverLess(a, b) ? FALSE : null;
      case GT -> neverLess(b, a) ? FALSE : null;
      case GE -> neverLess(a, b) ? TRUE : null;
      case LE -> neverLess(b, a) ? TRUE : null;
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(op, a, b);
      case INDEX -> index(a, b);
      case SLICE -> slice(a, low, width);
      case CONCAT -> concat(width, operands);
      case REPEAT, PARITY -> a.width() == width ? a : null;
      case ANY -> a.width() == 1 ? a : hasConstantPart(a, part -> !isZero(part)) ? TRUE : null;
      case ALL -> a.width() == 1 ? a : hasConstantPart(a, part -> !isOnes(part)) ? FALSE : null;
      case MUX -> mux(a, b, operands.get(2));
      case NAME -> a;
    };
  }

  private static boolean isZero(Expr expr) {
    return expr instanceof Constant constant && constant.value().signum() == 0;
  }

  private static boolean isOnes(Expr expr) {
    return expr instanceof Constant constant && constant.value().bitCount() == constant.width();
  }

  private static boolean hasConstantPart(Expr value, Predicate<Expr> test) {
    return Operation.is(value, Op.CONCAT)
        && value.operands().stream().filter(Constant.class::isInstance).anyMatch(test);
  }

  private static boolean inverts(Expr a, Expr b) {
    return Operation.is(a, Op.NOT) && a.operands().get(0).equals(b);
  }

  private static @Nullable Expr andOr(Expr a, Expr b, Constant dominant, Constant neutral) {
    if (a.equals(dominant) || b.equals(dominant) || inverts(a, b) || inverts(b, a)) {
      return dominant;
    }
    if (a.equals(neutral) || a.equals(b)) {
      return b;
    }
    return b.equals(neutral) ? a : null;
  }

  private static @Nullable Expr withoutZero(Expr a, Expr b) {
    return isZero(a) ? b : isZero(b) ? a : null;
  }

  private static boolean neverLess(Expr a, Expr b) {
    return isOnes(a) || isZero(b) || a.equals(b);
  }

  private @Nullable Expr not(Expr a) {
    if (!(a instanceof Operation inner)) {
      return null;
    }
    return switch (inner.op()) {
      case NOT -> inner.operand(0);
      case EQ -> make(Op.NE, 1, 0, inner.operands());
      case NE -> make(Op.EQ, 1, 0, inner.operands());
      default -> null;
    };
  }

  private @Nullable Expr equality(boolean equal, Expr a, Expr b) {
    if (a.equals(b)) {
      return equal ? TRUE : FALSE;
    }
    if (b.equals(TRUE) || b.equals(FALSE)) {
      return b.equals(TRUE) == equal ? a : make(Op.NOT, 1, a);
    }
    return null;
  }

  private @Nullable Expr shift(Op op, Expr value, Expr amount) {
    if (isZero(value) || isZero(amount)) {
      return value;
    }
    if (!(amount instanceof Constant constant)) {
      return null;
    }
    int width = value.width();
    int gap = Op.atMost(constant.value(), width);
    if (gap == width) {
      return Constant.zeros(width);
    }
    return op == Op.SHIFT_LEFT
        ? make(Op.CONCAT, width, part(value, 0, width - gap), Constant.zeros(gap))
        : make(Op.CONCAT, width, Constant.zeros(gap), part(value, gap, width - gap));
  }

  private @Nullable Expr index(Expr value, Expr index) {
    if (index instanceof Constant constant) {
      return part(value, constant.value().intValueExact(), 1);
    }
    // Verilog cannot index a literal.
    return value instanceof Constant
        ? part(make(Op.SHIFT_RIGHT, value.width(), value, index), 0, 1)
        : null;
  }

  private Expr part(Expr value, int low, int width) {
    return make(Op.SLICE, width, low, List.of(value));
  }

  private @Nullable Expr slice(Expr value, int low, int width) {
    if (width == value.width()) {
      return value;
    }
    if (!(value instanceof Operation inner)) {
      return null;
    }
    return switch (inner.op()) {
      case SLICE -> part(inner.operand(0), inner.low() + low, width);
      case NOT ->
          inner.operand(0) instanceof Net || Operation.is(inner.operand(0), Op.SLICE)
              ? make(Op.NOT, width, part(inner.operand(0), low, width))
              : null;
      case CONCAT -> sliceOfConcat(inner, low, width);
      case REPEAT ->
          inner.operand(0).width() == 1 ? make(Op.REPEAT, width, inner.operand(0)) : null;
      default -> null;
    };
  }

  private Expr sliceOfConcat(Operation concat, int low, int width) {
    List<Expr> parts = new ArrayList<>();
    int top = concat.width();
    for (Expr operand : concat.operands()) {
      int bottom = top - operand.width();
      int from = Math.max(low, bottom);
      int to = Math.min(low + width, top);
      if (from < to) {
        parts.add(part(operand, from - bottom, to - from));
      }
      top = bottom;
    }
    return make(Op.CONCAT, width, 0, parts);
  }

  private Expr concat(int width, List<Expr> operands) {
    List<Expr> parts = new ArrayList<>();
    for (Expr operand : operands) {
      for (Expr next : Operation.is(operand, Op.CONCAT) ? operand.operands() : List.of(operand)) {
        Expr joined = parts.isEmpty() ? null : join(parts.get(parts.size() - 1), next);
        if (joined == null) {
          parts.add(next);
        } else {
          parts.set(parts.size() - 1, joined);
        }
      }
    }
    return parts.size() == 1 ? parts.get(0) : keep(Op.CONCAT, width, 0, parts);
  }

  /** Two constants, or two neighbouring slices of one value, as one. */
  private @Nullable Expr join(Expr upper, Expr lower) {
    int width = upper.width() + lower.width();
    if (upper instanceof Constant && lower instanceof Constant) {
      return make(Op.CONCAT, width, upper, lower);
    }
    if (upper instanceof Operation high
        && lower instanceof Operation low
        && high.op() == Op.SLICE
        && low.op() == Op.SLICE
        && high.operands().equals(low.operands())
        && high.low() == low.low() + low.width()) {
      return part(low.operand(0), low.low(), width);
    }
    return null;
  }

  private @Nullable Expr mux(Expr condition, Expr ifTrue, Expr ifFalse) {
    if (isOnes(condition) || ifTrue.equals(ifFalse)) {
      return ifTrue;
    }
    if (isZero(condition)) {
      return ifFalse;
    }
    if (ifFalse.equals(FALSE)) {
      return make(Op.AND, 1, condition, ifTrue);
    }
    if (ifFalse.equals(TRUE)) {
      return make(Op.OR, 1, make(Op.NOT, 1, condition), ifTrue);
    }
    // Other one-bit muxes stay: synthesis finds clock enables in a register's path back to itself.
    return null;
  }
}
