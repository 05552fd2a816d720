package org.clockhand.rtl.hdl.netlist;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A declared signal of one module. Its name is a wish, which a printer makes legal and unique. */
public final class Net implements Expr {
  /** Where a net's value comes from. */
  public enum Kind {
    INPUT,
    OUTPUT,
    WIRE,
    REGISTER,
    INSTANCE_OUTPUT,
    /** A value that a prover chooses once. */
    ANY_CONSTANT
  }

  private final String name;
  private final int width;
  private final Kind kind;
  private final boolean formalOnly;
  private @Nullable Expr driver;
  private @Nullable Expr resetValue;

  public Net(String name, int width, Kind kind, boolean formalOnly) {
    this.name = name;
    this.width = width;
    this.kind = kind;
    this.formalOnly = formalOnly;
  }

  public String name() {
    return name;
  }

  @Override
  public int width() {
    return width;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isPort() {
    return kind == Kind.INPUT || kind == Kind.OUTPUT;
  }

  /** Whether the net exists only in proofs. */
  public boolean formalOnly() {
    return formalOnly;
  }

  public boolean hasDriver() {
    return driver != null;
  }

  /** The value of a wire or an output, or the next value of a register. */
  public Expr driver() {
    return Objects.requireNonNull(driver);
  }

  public void drive(Expr value) {
    driver = value;
  }

  public Optional<Expr> resetValue() {
    return Optional.ofNullable(resetValue);
  }

  public void resetTo(Expr value) {
    resetValue = value;
  }
}
