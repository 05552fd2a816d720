package org.clockhand.rtl.hdl;

import java.util.List;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.Property;

/**
 * A hardware module. A subclass builds its logic in its constructor, and offers its ports as
 * fields. The methods are public so that a plain helper class can add logic to a component.
 *
 * <p>There is one implicit clock, {@code clk}, and one synchronous active-high reset, {@code rst}.
 */
public abstract class Component {
  private final Body body;

  /** Starts a component whose module is called {@code <top>_<name>} inside a larger design. */
  protected Component(String name) {
    body = new Body(name);
    body.component = this;
  }

  static Body bodyOf(Component component) {
    return component.body;
  }

  /** Adds a paragraph to the comment above the module. */
  public final void comment(String text) {
    body.comments.add(text);
  }

  /** Opens the module with what it does, when its results come, and what it relies on. */
  public final void header(String purpose, String latency, String assumptions) {
    body.comments.addAll(0, List.of(purpose, "Latency: " + latency, "Assumes: " + assumptions));
  }

  /**
   * Puts the statements and instances that follow under a heading, with the registers that they
   * drive. A heading that was used before is continued.
   */
  public final void section(String heading) {
    body.outline.open(heading, "");
  }

  /** As {@link #section(String)}, with a paragraph below the heading. */
  public final void section(String heading, String explanation) {
    body.outline.open(heading, explanation);
  }

  /** A comment above the next statement, {@code when}, instance or property. */
  public final void note(String text) {
    body.outline.note(text);
  }

  /** Prints {@code (* name = "value" *)} before a port, which may be {@code clk} or {@code rst}. */
  public final void attribute(String port, String name, String value) {
    body.attribute(port, name, value);
  }

  public final Wire input(String name, int width) {
    return body.port(name, width, Kind.INPUT);
  }

  public final Wire output(String name, int width) {
    return body.port(name, width, Kind.OUTPUT);
  }

  /** An output that always has {@code value}. */
  public final Wire output(String name, Signal value) {
    Wire port = output(name, value.width());
    port.assignAlways(value);
    return port;
  }

  /** The port that a spec declares, with its meaning as the comment. */
  public final Wire port(Pin pin) {
    Field field = pin.field();
    Kind kind = pin.isInput() ? Kind.INPUT : Kind.OUTPUT;
    return body.port(field.name(), field.bits(), kind).comment(field.comment());
  }

  public final Wire wire(String name, int width) {
    body.claim("signal", name);
    return body.wire(name, width, Kind.WIRE, false);
  }

  /** Names an expression. Enclosing {@code when}s do not affect it. */
  public final Signal wire(String name, Signal value) {
    Wire wire = wire(name, value.width());
    wire.assignAlways(value);
    return wire;
  }

  /** A register with no reset. */
  public final Reg reg(String name, int width) {
    body.claim("register", name);
    return body.register(name, width, null);
  }

  public final Reg reg(String name, int width, long resetValue) {
    body.claim("register", name);
    return body.register(name, width, Signals.constant(resetValue, width));
  }

  /** A register as wide as its reset value, which must be a constant. */
  public final Reg reg(String name, Signal resetValue) {
    if (!(resetValue instanceof Literal)) {
      throw Origin.errorHere(
          "the reset value of '%s' is %s. Use constant, zeros or ones; to delay a signal, use delay."
              .formatted(name, resetValue));
    }
    body.claim("register", name);
    return body.register(name, resetValue.width(), resetValue);
  }

  /**
   * What {@code value} was a cycle ago, with no reset. Enclosing {@code when}s do not affect it.
   */
  public final Signal delay(String name, Signal value) {
    Reg register = reg(name, value.width());
    register.assignAlways(value);
    return register;
  }

  /** As {@link #delay(String, Signal)}, with a reset value. */
  public final Signal delay(String name, Signal value, long resetValue) {
    Reg register = reg(name, value.width(), resetValue);
    register.assignAlways(value);
    return register;
  }

  /** The implicit reset, for logic that must know of it within the cycle. */
  public final Signal inReset() {
    return body.reset;
  }

  /** Makes the sets, nexts and properties in {@code statements} depend on {@code condition}. */
  public final When when(Signal condition, Runnable statements) {
    return new When(body).branch(condition, statements);
  }

  /** Places {@code child} inside this component, which must then set each of its inputs. */
  public final <C extends Component> C instance(String name, C child) {
    body.adopt(name, bodyOf(child));
    return child;
  }

  public final <E extends Enum<E>> StateMachine<E> stateMachine(
      String name, Class<E> states, E initial) {
    return new StateMachine<>(this, name, states, initial);
  }

  /** A synchronous RAM with one read port, one write port and no initial contents. */
  public final Ram ram(String name, int depth, int width, ReadDuringWrite rule) {
    return new Ram(body, name, depth, width, rule);
  }

  /** Says that nothing reads these values on purpose, and keeps them for waveforms. */
  public final void unused(Signal... values) {
    for (Signal value : values) {
      body.kept.add(new Body.Kept(value, new Origin()));
    }
  }

  /** Claims that {@code condition} holds, outside reset and under the enclosing {@code when}s. */
  public final void assertThat(String name, Signal condition) {
    body.check(Property.Kind.ASSERT, name, condition);
  }

  /** Lets a prover consider only runs in which {@code condition} holds. */
  public final void assume(String name, Signal condition) {
    body.check(Property.Kind.ASSUME, name, condition);
  }

  /** Asks a prover for a run that reaches {@code condition}. */
  public final void cover(String name, Signal condition) {
    body.check(Property.Kind.COVER, name, condition);
  }

  /** A value that a prover picks freely and then keeps: "for every key". For properties only. */
  public final Signal anyConstant(String name, int width) {
    body.claim("signal", name);
    return body.wire(name, width, Kind.ANY_CONSTANT, true);
  }
}
