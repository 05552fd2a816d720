package org.clockhand.rtl.hdl.netlist;

import java.util.ArrayList;
import java.util.List;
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
  private List<Statement> statements = List.of();
  private String comment = "";
  private boolean keepsName;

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
    statements = List.of(new Statement.Assign(this, value, Place.NOWHERE));
  }

  /** What {@link #driver} computes, as it is to be printed. */
  public List<Statement> statements() {
    return statements;
  }

  public void restate(List<Statement> equivalent) {
    statements = List.copyOf(equivalent);
  }

  /** The value of a wire or an output that one statement drives, under no condition. */
  public Optional<Expr> plainValue() {
    return kind != Kind.REGISTER
            && statements.size() == 1
            && statements.get(0) instanceof Statement.Assign assign
        ? Optional.of(assign.value())
        : Optional.empty();
  }

  /** The values and conditions of its statements, and its reset value. */
  public List<Expr> reads() {
    List<Expr> reads = new ArrayList<>();
    Statement.walk(statements, assign -> reads.add(assign.value()), reads::add);
    resetValue().ifPresent(reads::add);
    return reads;
  }

  /** Where a driven net belongs: with its first statement that is no default. */
  public Place place() {
    boolean hasDefault = statements.size() > 1 && statements.get(0) instanceof Statement.Assign;
    return statements.isEmpty() ? Place.NOWHERE : statements.get(hasDefault ? 1 : 0).place();
  }

  public String comment() {
    return comment;
  }

  public void comment(String text) {
    comment = text;
  }

  /** Whether it is printed even if it only renames another net. */
  public boolean keepsName() {
    return keepsName;
  }

  public void keepName() {
    keepsName = true;
  }

  public Optional<Expr> resetValue() {
    return Optional.ofNullable(resetValue);
  }

  public void resetTo(Expr value) {
    resetValue = value;
  }
}
