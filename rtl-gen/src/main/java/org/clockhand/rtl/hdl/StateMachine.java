package org.clockhand.rtl.hdl;

import org.clockhand.model.spec.Sizes;

/** A register that holds one of an enum's constants, coded by its ordinal. */
public final class StateMachine<E extends Enum<E>> {
  private final Component owner;
  private final String name;
  private final int width;
  private final Reg state;

  StateMachine(Component owner, String name, Class<E> states, E initial) {
    this.owner = owner;
    this.name = name;
    this.width = Sizes.addressBits(states.getEnumConstants().length);
    this.state = owner.reg(name, code(initial));
    state.holdsState = true;
  }

  /** Says what the machine is for. The Verilog has the text beside its register. */
  public StateMachine<E> comment(String text) {
    state.comment(text);
    return this;
  }

  public Signal is(E value) {
    return state.eq(code(value));
  }

  /** Moves to {@code value} at the next edge, under the enclosing {@code when}s. */
  public void go(E value) {
    state.next(code(value));
  }

  /** Applies {@code statements} while the machine is in {@code value}. */
  public void in(E value, Runnable statements) {
    owner.when(is(value), statements);
  }

  /** As {@link #in(Enum, Runnable)}, with a comment on what the state is for. */
  public void in(E value, String purpose, Runnable statements) {
    owner.note(purpose);
    in(value, statements);
  }

  /** The ordinal of the present state. */
  public Signal ordinal() {
    return state;
  }

  private Signal code(E value) {
    return Signals.symbol(name, value, width);
  }
}
