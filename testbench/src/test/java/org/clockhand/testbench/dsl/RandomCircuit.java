package org.clockhand.testbench.dsl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.Wire;

/** Random logic, statements and instances, under awkward names. No port has over 64 bits. */
final class RandomCircuit extends Component {
  /** Simulators change their representation at 8, 16, 32 and 64 bits. */
  static final List<Integer> NARROW =
      List.of(1, 1, 1, 2, 3, 5, 8, 9, 16, 31, 32, 33, 63, 64, 65, 96, 130);

  /** Tools have limits on a literal's length, and on a replication's. */
  static final List<Integer> WIDE = List.of(1, 1, 5, 64, 257, 8_193, 65_535, 65_536);

  private enum Level {
    LOW,
    MIDDLE,
    HIGH
  }

  final Map<String, Wire> inputs = new LinkedHashMap<>();
  final Map<String, Wire> outputs = new LinkedHashMap<>();
  private final Random random;
  private final List<Integer> widths;
  private final RandomNames names;
  private final RandomValues values;
  private final int levelsBelow;
  private int parts;

  RandomCircuit(long seed, List<Integer> widths, int expressions) {
    this(new Random(seed), widths, expressions, 2);
  }

  private RandomCircuit(Random random, List<Integer> widths, int expressions, int levelsBelow) {
    super("random");
    this.random = random;
    this.widths = widths;
    this.levelsBelow = levelsBelow;
    names = new RandomNames(random);
    values = new RandomValues(random, widths, this::stateful);
    for (int width : new int[] {1, 2, 3, 5, 8, 17, 32, 33, 64}) {
      String name = names.port();
      inputs.put(name, input(name, width).comment(names.inner()));
    }
    values.inputs.addAll(inputs.values());
    for (int i = 0; i < expressions; i++) {
      Signal value = values.operation(values.width(), 2 + random.nextInt(3));
      values.earlier.add(value);
      show(value.low(Math.min(value.width(), Long.SIZE)));
      if (value.width() > Long.SIZE) {
        show(value.high(Long.SIZE));
        show(value.parity());
      }
    }
  }

  private void show(Signal value) {
    String name = names.port();
    outputs.put(name, output(name, value));
  }

  private Signal stateful(Signal from) {
    switchSection();
    return switch (random.nextInt(levelsBelow > 0 ? 6 : 5)) {
      case 0 -> wire(names.inner(), from);
      case 1 -> machine(from);
      case 5 -> child(from);
      default -> statements(from, this::block);
    };
  }

  private void switchSection() {
    if (random.nextInt(4) == 0) {
      section("Section " + random.nextInt(4));
    }
  }

  private Signal child(Signal from) {
    var child = new RandomCircuit(random, widths, 2, levelsBelow - 1);
    String name = random.nextBoolean() ? names.inner() : "part" + ++parts;
    if (name.startsWith("part")) {
      // The printer would give the instance this very name.
      child.output("u_" + name, child.values.inputs.get(0));
    }
    instance(name, child);
    for (Wire input : child.inputs.values()) {
      input.set(random.nextBoolean() ? values.fit(from, input.width()) : leaf(input.width()));
    }
    return values.oneOf(List.copyOf(child.outputs.values()));
  }

  /** Sets a wire or a register to a random value, under the whens that are open. */
  private record Target(Signal signal, Consumer<Signal> assign) {}

  /** Wires, and registers with and without a reset, that {@code body} drives together. */
  private Signal statements(Signal from, Consumer<List<Target>> body) {
    List<Target> targets = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      targets.add(target(from));
    }
    body.accept(targets);
    for (Target target : targets) {
      values.earlier.add(target.signal);
      show(target.signal.low(Math.min(from.width(), Long.SIZE)));
    }
    return targets.stream().map(Target::signal).reduce(Signal::xor).orElseThrow();
  }

  private Target target(Signal from) {
    if (random.nextBoolean()) {
      Wire wire = wire(names.inner(), from.width());
      wire.set(from);
      return new Target(wire, wire::set);
    }
    if (random.nextBoolean()) {
      Reg register = reg(names.inner(), values.constant(from.width()));
      when(leaf(1), () -> register.next(from));
      return new Target(register, register::next);
    }
    // It has no reset, so it loads in every cycle, and is hidden until it has.
    Reg register = reg(names.inner(), from.width());
    register.next(from);
    return new Target(register.gate(delay(names.inner(), inReset().not(), 0)), register::next);
  }

  private void block(List<Target> targets) {
    for (int count = 1 + random.nextInt(5); count > 0; count--) {
      chain(targets, 2);
    }
  }

  /** A when whose branches set some of the targets, or none. */
  private void chain(List<Target> targets, int depth) {
    switchSection();
    note(names.inner());
    When chain = when(condition(), () -> branch(targets, depth));
    for (int count = random.nextInt(4) - 1; count > 0; count--) {
      chain = chain.elseWhen(condition(), () -> branch(targets, depth));
    }
    if (random.nextBoolean()) {
      chain.otherwise(() -> branch(targets, depth));
    }
  }

  private void branch(List<Target> targets, int depth) {
    // A target may read one that is set after it, as long as no loop comes of that.
    for (int i = 0; i < targets.size(); i++) {
      if (random.nextBoolean()) {
        Signal value = leaf(targets.get(i).signal.width());
        boolean readsNext = i + 1 < targets.size() && random.nextBoolean();
        targets.get(i).assign.accept(readsNext ? value.xor(targets.get(i + 1).signal) : value);
      }
    }
    if (depth > 1 && random.nextBoolean()) {
      chain(targets, depth - 1);
    }
  }

  /** Conditions come back often, so that statements are joined. */
  private Signal condition() {
    return switch (random.nextInt(4)) {
      case 0 -> values.inputs.get(0);
      case 1 -> values.inputs.get(1).is(level());
      default -> leaf(1);
    };
  }

  private Signal machine(Signal from) {
    StateMachine<Level> machine = stateMachine(names.inner(), Level.class, level());
    Signal driven =
        statements(
            from,
            targets -> {
              for (Level state : List.of(level(), Level.LOW, Level.MIDDLE, Level.HIGH)) {
                machine.in(
                    state,
                    () -> {
                      branch(targets, 2);
                      when(condition(), () -> machine.go(level()));
                    });
              }
              when(condition(), () -> machine.go(level()));
            });
    return driven.xor(machine.ordinal().resize(driven.width()));
  }

  private Level level() {
    return values.oneOf(List.of(Level.values()));
  }

  private Signal leaf(int width) {
    return values.expression(width, 0);
  }
}
