package org.clockhand.rtl.hdl.netlist;

import java.util.List;

/** An operator applied. Within a module, equal operations are one object. */
public final class Operation implements Expr {
  /** What tells operations apart. Its hash is shallow, because operands hash by identity. */
  record Shape(Op op, int width, int low, String label, List<Expr> operands) {}

  private final Shape shape;

  Operation(Shape shape) {
    this.shape = shape;
  }

  /** Whether {@code expr} is an application of {@code op}. */
  public static boolean is(Expr expr, Op op) {
    return expr instanceof Operation operation && operation.op() == op;
  }

  public Op op() {
    return shape.op();
  }

  @Override
  public int width() {
    return shape.width();
  }

  /** The first bit of a slice. */
  public int low() {
    return shape.low();
  }

  /** The name that {@link Op#NAME} gives. */
  public String label() {
    return shape.label();
  }

  @Override
  public List<Expr> operands() {
    return shape.operands();
  }

  public Expr operand(int index) {
    return shape.operands().get(index);
  }
}
