package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;

/** Prints expressions, and notes which bits of each named value they read. */
final class ExprPrinter {
  private static final Set<Op> ASSOCIATIVE = Set.of(Op.AND, Op.OR, Op.XOR);
  private static final Set<Op> COMPARISONS = Set.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);
  private static final Set<Op> TIGHT = Set.of(Op.NOT, Op.INDEX, Op.SLICE, Op.CONCAT, Op.REPEAT);

  /** Icarus needs time with the square of a replication's count, so long ones are nested. */
  private static final int MOST_COPIES = 1024;

  private final Map<Expr, String> names;
  private final Map<String, BitSet> read = new LinkedHashMap<>();

  /** Prints a value that is in {@code names} by that name. */
  ExprPrinter(Map<Expr, String> names) {
    this.names = names;
  }

  /** Whether {@code operand} is printed as further links of {@code outer}, with no parentheses. */
  static boolean continuesChain(Operation outer, Expr operand) {
    return Operation.is(operand, outer.op())
        && (ASSOCIATIVE.contains(outer.op())
            || (outer.op() == Op.MUX && operand.equals(outer.operand(2))));
  }

  Layout print(Expr value) {
    if (names.containsKey(value)) {
      return Layout.text(read(value, 0, value.width()));
    }
    return value instanceof Constant constant ? Syntax.number(constant) : define((Operation) value);
  }

  String nameOf(Expr value) {
    return Objects.requireNonNull(names.get(value));
  }

  /** Notes that bits of a named value are read, and returns its name. */
  String read(Expr value, int low, int width) {
    String name = nameOf(value);
    read.computeIfAbsent(name, key -> new BitSet()).set(low, low + width);
    return name;
  }

  /** The names that were read so far, in order. */
  Set<String> namesRead() {
    return read.keySet();
  }

  /** The value that drives {@code target}, spelt out if it goes by the target's own name. */
  Layout source(Net target, Expr value) {
    if (value instanceof Operation operation
        && Objects.equals(names.get(value), names.get(target))) {
      return operation.op() == Op.NAME ? source(target, operation.operand(0)) : define(operation);
    }
    return print(value);
  }

  /** The parts of a named value that nothing printed so far reads. */
  List<Layout> unread(Expr value) {
    String name = nameOf(value);
    BitSet bits = read.getOrDefault(name, new BitSet());
    if (bits.isEmpty()) {
      return List.of(Layout.text(name));
    }
    List<Layout> parts = new ArrayList<>();
    int high = bits.previousClearBit(value.width() - 1);
    while (high >= 0) {
      int low = bits.previousSetBit(high) + 1;
      parts.add(Layout.text(name + Syntax.bits(low, high - low + 1)));
      high = bits.previousClearBit(low - 1);
    }
    return parts;
  }

  /** The operation itself, even if it has a name. */
  private Layout define(Operation operation) {
    Expr first = operation.operand(0);
    boolean bit = operation.width() == 1;
    return switch (operation.op()) {
      case AND -> infix(operation, bit ? "&&" : "&");
      case OR -> infix(operation, bit ? "||" : "|");
      case XOR -> infix(operation, "^");
      case ADD -> infix(operation, "+");
      case SUB -> infix(operation, "-");
      case MUL -> infix(operation, "*");
      case EQ -> infix(operation, "==");
      case NE -> infix(operation, "!=");
      case LT -> infix(operation, "<");
      case LE -> infix(operation, "<=");
      case GT -> infix(operation, ">");
      case GE -> infix(operation, ">=");
      case SHIFT_LEFT -> infix(operation, "<<");
      case SHIFT_RIGHT -> infix(operation, ">>");
      case NOT -> prefix(bit ? "!" : "~", first);
      case ANY -> prefix("|", first);
      case ALL -> prefix("&", first);
      case PARITY -> prefix("^", first);
      case INDEX -> print(operation.operand(1)).between(read(first, 0, first.width()) + "[", "]");
      case SLICE ->
          Layout.text(
              read(first, operation.low(), operation.width())
                  + Syntax.bits(operation.low(), operation.width()));
      case CONCAT ->
          Layout.filled(operation.operands().stream().map(this::print).toList(), ",")
              .between("{", "}");
      case REPEAT -> repeat(first, operation.width() / first.width());
      case MUX -> choices(operation);
      case NAME -> print(first);
    };
  }

  /** {@code !value}, for one bit. */
  Layout negate(Expr value) {
    if (isInline(value) && value instanceof Operation operation) {
      switch (operation.op()) {
        case NOT -> {
          return print(operation.operand(0));
        }
        case EQ -> {
          return infix(operation, "!=");
        }
        case NE -> {
          return infix(operation, "==");
        }
        default -> {}
      }
    }
    return prefix("!", value);
  }

  private Layout repeat(Expr value, int times) {
    if (times <= MOST_COPIES) {
      return print(value).between("{" + times + "{", "}}");
    }
    Layout most = repeat(value, MOST_COPIES).between("{" + times / MOST_COPIES + "{", "}}");
    int rest = times % MOST_COPIES;
    return rest == 0
        ? most
        : Layout.filled(List.of(most, repeat(value, rest)), ",").between("{", "}");
  }

  private boolean isInline(Expr value) {
    return value instanceof Operation && !names.containsKey(value);
  }

  private Layout prefix(String operator, Expr operand) {
    boolean doubled = isInline(operand) && Operation.is(operand, Op.NOT);
    return (doubled ? print(operand).between("(", ")") : nested(operand)).between(operator, "");
  }

  private Layout nested(Expr value) {
    boolean loose = isInline(value) && !TIGHT.contains(((Operation) value).op());
    return loose ? print(value).between("(", ")") : print(value);
  }

  private Layout infix(Operation operation, String operator) {
    List<Layout> terms = new ArrayList<>();
    addTerms(operation, operator.equals("&&") || operator.equals("||"), terms);
    return Layout.filled(terms, " " + operator);
  }

  private void addTerms(Operation operation, boolean logical, List<Layout> terms) {
    for (Expr operand : operation.operands()) {
      if (isInline(operand) && continuesChain(operation, operand)) {
        addTerms((Operation) operand, logical, terms);
      } else if (ASSOCIATIVE.contains(operation.op())
          && operand instanceof Constant mask
          && mask.symbol().isEmpty()) {
        terms.add(Syntax.pattern(mask));
      } else {
        boolean plain =
            logical && operand instanceof Operation inner && COMPARISONS.contains(inner.op());
        terms.add(plain ? print(operand) : nested(operand));
      }
    }
  }

  private Layout choices(Operation first) {
    List<Layout> lines = new ArrayList<>();
    Expr rest = first;
    do {
      Operation mux = (Operation) rest;
      Expr value = mux.operand(1);
      Layout chosen = Operation.is(value, Op.MUX) ? nested(value) : print(value);
      lines.add(Layout.filled(List.of(nested(mux.operand(0)), chosen), " ?"));
      rest = mux.operand(2);
    } while (isInline(rest) && Operation.is(rest, Op.MUX));
    lines.add(print(rest));
    return Layout.stacked(lines, " :");
  }
}
