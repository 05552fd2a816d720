package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Muxes;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;
import org.clockhand.rtl.hdl.netlist.PostOrder;

/**
 * Decides which operations get a wire of their own: those the user named, those Verilog cannot
 * slice in place, large shared ones, very deep ones, and those that would make a chain of muxes too
 * long.
 */
final class Temporaries {
  /** A value to be printed, and the name of what it drives. */
  record Root(String name, Expr value) {}

  /**
   * A wire to declare, and the name it would like.
   *
   * @param alias the operation that only gives the value that name, or else the value again
   */
  record Temporary(Operation value, String wish, Operation alias) {}

  /** A shared expression of up to this many gates reads better repeated than named. */
  private static final int REPEATABLE = 3;

  /** A level of parentheses weighs as much as this many links of a flat chain. */
  private static final int NESTING = 16;

  private static final int MAX_DEPTH = 7 * NESTING;

  private final Predicate<Expr> isNamed;
  private final List<Operation> order = new ArrayList<>();
  private final Map<Expr, Integer> uses = new HashMap<>();
  private final Set<Expr> sliced = new HashSet<>();
  private final Map<Expr, String> feeds = new HashMap<>();
  private final Map<Expr, Operation> labels = new HashMap<>();
  private final Map<Expr, Integer> sizes = new HashMap<>();
  private final Map<Expr, Integer> depths = new HashMap<>();

  /** How many muxes an operation would print, if it has no name. */
  private final Map<Expr, Integer> muxes = new HashMap<>();

  private final List<Temporary> chosen = new ArrayList<>();

  /** The labels that have a wire. */
  private final Set<Operation> aliases = new HashSet<>();

  /** Plans the wires that {@code roots} need beyond those that have a name already. */
  Temporaries(List<Root> roots, Predicate<Expr> isNamed) {
    this.isNamed = isNamed;
    survey(roots);
    order.forEach(this::decide);
  }

  List<Temporary> chosen() {
    return chosen;
  }

  /** Whether several places read this value. */
  boolean isShared(Expr value) {
    return uses.getOrDefault(value, 0) > 1;
  }

  private void survey(List<Root> roots) {
    PostOrder<Expr> walk =
        new PostOrder<>(value -> isNamed.test(value) ? List.of() : value.operands());
    for (Root root : roots) {
      uses.merge(root.value(), 1, Integer::sum);
      feeds.putIfAbsent(root.value(), root.name());
      walk.walk(
          root.value(),
          value -> {
            if (value instanceof Operation operation && !isNamed.test(value)) {
              order.add(operation);
            }
          });
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      Operation operation = order.get(i);
      String target = operation.op() == Op.NAME ? operation.label() : target(operation);
      for (Expr operand : operation.operands()) {
        uses.merge(operand, 1, Integer::sum);
        feeds.put(operand, target);
      }
      if (operation.op() == Op.SLICE || operation.op() == Op.INDEX) {
        sliced.add(operation.operand(0));
      } else if (operation.op() == Op.NAME) {
        labels.put(operation.operand(0), operation);
      }
    }
  }

  private String target(Operation operation) {
    return Objects.requireNonNull(feeds.get(operation));
  }

  private void decide(Operation operation) {
    if (operation.op() == Op.NAME) {
      if (aliases.add(operation)) {
        chosen.add(new Temporary(operation, operation.label(), operation));
      }
      return;
    }
    while (countMuxes(operation) > Muxes.LONGEST_CHAIN) {
      name((Operation) Collections.max(operation.operands(), Comparator.comparing(this::muxesIn)));
    }
    int size = weight(operation);
    int depth = 0;
    for (Expr operand : operation.operands()) {
      size += sizes.getOrDefault(operand, 0);
      int step = ExprPrinter.continuesChain(operation, operand) ? 1 : NESTING;
      depth = Math.max(depth, depths.getOrDefault(operand, 0) + step);
    }
    if (sliced.contains(operation)
        || (isShared(operation) && size > REPEATABLE)
        || depth > MAX_DEPTH) {
      name(operation);
    } else {
      sizes.put(operation, size);
      depths.put(operation, depth);
      muxes.put(operation, countMuxes(operation));
    }
  }

  /** The parts of a concatenation are read one by one, and so are the entries of a table. */
  private int countMuxes(Operation operation) {
    IntStream counts = operation.operands().stream().mapToInt(this::muxesIn);
    return operation.op() == Op.CONCAT || Muxes.isTable(operation)
        ? counts.max().orElse(0)
        : counts.sum() + (operation.op() == Op.MUX ? 1 : 0);
  }

  private int muxesIn(Expr value) {
    return muxes.getOrDefault(value, 0);
  }

  private void name(Operation operation) {
    List.of(sizes, depths, muxes).forEach(measure -> measure.remove(operation));
    Operation label = labels.get(operation);
    // A label that has its wire already cannot lend its name.
    if (label != null && aliases.add(label)) {
      chosen.add(new Temporary(operation, label.label(), label));
    } else {
      chosen.add(new Temporary(operation, stem(operation) + "_" + noun(operation), operation));
    }
  }

  private static int weight(Operation operation) {
    return switch (operation.op()) {
      case SLICE, NOT -> 0;
      case AND, OR, XOR, EQ, NE, ANY, ALL, REPEAT -> 1;
      case CONCAT -> operation.operands().size() - 1;
      default -> REPEATABLE + 1;
    };
  }

  /** A value with several readers is named after where it comes from, if that is plain. */
  private String stem(Operation operation) {
    Expr first = operation.operand(0);
    if (isShared(operation) && operation.op() != Op.MUX && first.width() > 1) {
      if (first instanceof Net net) {
        return net.name();
      } else if (first instanceof Operation named && named.op() == Op.NAME) {
        return named.label();
      }
    }
    return target(operation);
  }

  private static String noun(Operation operation) {
    boolean bit = operation.width() == 1;
    return switch (operation.op()) {
      case AND -> bit ? "cond" : "masked";
      case OR -> bit ? "cond" : "merged";
      case XOR -> "xor";
      case NOT -> "inverted";
      case ADD -> "sum";
      case SUB -> "difference";
      case MUL -> "product";
      case EQ -> "equal";
      case NE -> "differs";
      case LT, LE -> "below";
      case GT, GE -> "above";
      case SHIFT_LEFT, SHIFT_RIGHT -> "shifted";
      case INDEX -> "bit";
      case SLICE, CONCAT, REPEAT, NAME -> "bits";
      case ANY -> "any";
      case ALL -> "all";
      case PARITY -> "parity";
      case MUX -> "choice";
    };
  }
}
