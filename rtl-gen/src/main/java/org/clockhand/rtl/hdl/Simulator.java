package org.clockhand.rtl.hdl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Circuit;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Property;

/**
 * Interprets a circuit, for unit tests that need no external tool. Inputs start at zero and
 * registers at their reset values. What the circuit leaves undefined is random: other registers,
 * RAM contents, and reads that collide with a write or go past the end.
 */
public final class Simulator {
  private final Circuit circuit;
  private final Random random;
  private final Map<Signal, BigInteger> state = new HashMap<>();
  private final Map<Ram, Map<Integer, BigInteger>> memories = new HashMap<>();
  private final Map<Signal, Constant> settled = new HashMap<>();
  private PostOrder<Signal> order;
  private long cycle;

  public Simulator(Component top) {
    this(top, 1);
  }

  /** A simulator whose undefined values follow from {@code seed}. */
  public Simulator(Component top, long seed) {
    circuit = new Circuit(top);
    random = new Random(seed);
    order = new PostOrder<>(circuit::dependencies);
    for (Body body : circuit.bodies) {
      for (Variable variable : body.variables) {
        if (variable instanceof Reg register && register.resetValue != null) {
          state.put(register, register.resetValue.constant.value());
        } else if (variable.kind == Kind.INPUT && body == circuit.top) {
          state.put(variable, BigInteger.ZERO);
        }
      }
    }
    setReset(false);
  }

  /** Sets an input of the top component, until the next poke. */
  public Simulator poke(Wire input, BigInteger value) {
    if (input.kind != Kind.INPUT || input.owner != circuit.top) {
      throw Origin.errorHere(
          input.description() + " cannot be poked. Poke an input of the top component.");
    }
    state.put(input, ((Literal) Signals.constant(value, input.width())).constant.value());
    unsettle();
    return this;
  }

  public Simulator poke(Wire input, long value) {
    return poke(input, ((Literal) Signals.constant(value, input.width())).constant.value());
  }

  public Simulator poke(Wire input, boolean value) {
    return poke(input, value ? 1 : 0);
  }

  /** The present value of any signal of the circuit, or of an expression over them. */
  public BigInteger peekWide(Signal signal) {
    order.walk(signal, each -> settled.put(each, evaluate(each)));
    return valueOf(signal).value();
  }

  /** As {@link #peekWide}, for up to 64 bits. */
  public long peek(Signal signal) {
    if (signal.width() > Long.SIZE) {
      throw Origin.errorHere(signal + " does not fit a long. Use peekWide.");
    }
    return peekWide(signal).longValue();
  }

  /** Whether any bit of {@code signal} is set. */
  public boolean isSet(Signal signal) {
    return peekWide(signal).signum() != 0;
  }

  /**
   * One rising edge.
   *
   * @throws AssertionError if an assertion of the circuit fails in the cycle that it ends
   */
  public void tick() {
    checkAssertions();
    edge(false);
  }

  public void tick(int edges) {
    for (int i = 0; i < edges; i++) {
      tick();
    }
  }

  /** One rising edge with the reset high. */
  public void reset() {
    setReset(true);
    edge(true);
    setReset(false);
  }

  private void setReset(boolean high) {
    circuit.bodies.forEach(body -> state.put(body.reset, high ? BigInteger.ONE : BigInteger.ZERO));
    unsettle();
  }

  private void unsettle() {
    if (!settled.isEmpty()) {
      settled.clear();
      order = new PostOrder<>(circuit::dependencies);
    }
  }

  private void checkAssertions() {
    for (Body body : circuit.bodies) {
      for (Body.Check check : body.checks) {
        if (check.kind() == Property.Kind.ASSERT && !isSet(check.condition())) {
          throw new AssertionError(
              "%s: assertion '%s%s' fails in cycle %d."
                  .formatted(check.origin(), body.path(), check.name(), cycle));
        }
      }
    }
  }

  private void edge(boolean inReset) {
    Map<Signal, BigInteger> next = new HashMap<>();
    List<Runnable> writes = new ArrayList<>();
    for (Body body : circuit.bodies) {
      for (Variable variable : body.variables) {
        if (variable instanceof Reg register) {
          Literal resetValue = inReset ? register.resetValue : null;
          next.put(register, peekWide(resetValue != null ? resetValue : circuit.driver(register)));
        }
      }
      if (body.ram != null) {
        accessRam(body.ram, next, writes);
      }
    }
    writes.forEach(Runnable::run);
    state.putAll(next);
    unsettle();
    cycle++;
  }

  private void accessRam(Ram ram, Map<Signal, BigInteger> next, List<Runnable> writes) {
    Ram.Write write = ram.arrayWrite();
    int written = isSet(write.enable()) ? (int) peek(write.address()) : -1;
    if (isSet(ram.arrayRead.enable())) {
      int address = (int) peek(ram.arrayRead.address());
      next.put(ram.arrayData, address == written ? anything(ram.width()) : word(ram, address));
    }
    if (written >= 0) {
      BigInteger mask =
          peekWide(Objects.requireNonNullElse(write.mask(), Signals.ones(ram.width())));
      BigInteger word = word(ram, written).andNot(mask).or(peekWide(write.data()).and(mask));
      writes.add(() -> words(ram).put(written, word));
    }
  }

  private Map<Integer, BigInteger> words(Ram ram) {
    return memories.computeIfAbsent(ram, key -> new HashMap<>());
  }

  private BigInteger word(Ram ram, int address) {
    return address < ram.depth()
        ? words(ram).computeIfAbsent(address, key -> anything(ram.width()))
        : anything(ram.width());
  }

  private BigInteger anything(int width) {
    return new BigInteger(width, random);
  }

  private Constant valueOf(Signal signal) {
    return Objects.requireNonNull(settled.get(signal));
  }

  private Constant evaluate(Signal signal) {
    if (signal instanceof Literal literal) {
      return literal.constant;
    }
    List<Constant> inputs = circuit.dependencies(signal).stream().map(this::valueOf).toList();
    if (signal instanceof Computed computed) {
      return computed.op.apply(computed.width(), computed.low, inputs);
    }
    Variable variable = (Variable) signal;
    if (!circuit.knows(variable)) {
      throw Origin.errorHere(
          "%s is not in the simulated circuit. Declare it there before making the Simulator."
              .formatted(variable.description()));
    }
    if (inputs.isEmpty()) {
      return Constant.of(
          state.computeIfAbsent(signal, key -> anything(key.width())), signal.width());
    }
    Ram ram = variable.owner.ram;
    return ram != null && variable.kind == Kind.OUTPUT
        ? Constant.of(word(ram, inputs.get(0).value().intValueExact()), ram.width())
        : inputs.get(0);
  }
}
