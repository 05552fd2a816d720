package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.Wire;
import org.junit.jupiter.api.Test;

class WhenTest {
  private enum Light {
    RED,
    GREEN,
    AMBER
  }

  private final Blank top = new Blank();
  private final Wire flags = top.input("flags", 4);

  /** Describes random nested statements, and returns the same program as plain Java. */
  private LongBinaryOperator statements(Random random, int depth, LongConsumer assign) {
    List<LongBinaryOperator> steps = new ArrayList<>();
    if (depth > 0 && random.nextBoolean()) {
      long value = random.nextInt(256);
      assign.accept(value);
      steps.add((inputs, old) -> value);
    }
    for (int i = depth == 3 ? 0 : random.nextInt(3); i > 0; i--) {
      steps.add(chain(random, depth + 1, assign));
    }
    return (inputs, old) -> {
      long value = old;
      for (LongBinaryOperator step : steps) {
        value = step.applyAsLong(inputs, value);
      }
      return value;
    };
  }

  private LongBinaryOperator chain(Random random, int depth, LongConsumer assign) {
    int[] bits = random.ints(1 + random.nextInt(3), 0, flags.width()).toArray();
    List<LongBinaryOperator> branches = new ArrayList<>();
    Runnable branch = () -> branches.add(statements(random, depth, assign));
    When when = top.when(flags.bit(bits[0]), branch);
    for (int i = 1; i < bits.length; i++) {
      when.elseWhen(flags.bit(bits[i]), branch);
    }
    if (random.nextBoolean()) {
      when.otherwise(branch);
    }
    return (inputs, old) -> {
      int taken = 0;
      while (taken < bits.length && (inputs >> bits[taken] & 1) == 0) {
        taken++;
      }
      return taken < branches.size() ? branches.get(taken).applyAsLong(inputs, old) : old;
    };
  }

  @Test
  void randomNestedWhensMeanWhatIfAndElseMean() {
    Random random = new Random(1);
    List<Wire> wires = new ArrayList<>();
    List<LongBinaryOperator> programs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      Wire wire = top.wire("w" + i, 8);
      wire.set(0);
      wires.add(wire);
      programs.add(statements(random, 0, wire::set));
    }
    Simulator simulator = new Simulator(top);
    for (int inputs = 0; inputs < 16; inputs++) {
      simulator.poke(flags, inputs);
      for (int i = 0; i < wires.size(); i++) {
        assertThat(simulator.peek(wires.get(i))).isEqualTo(programs.get(i).applyAsLong(inputs, 0));
      }
    }
  }

  @Test
  void registersHoldAndOnlyThoseWithAResetValueAreReset() {
    Reg counted = top.reg("counted", 4, 9);
    Reg loaded = top.reg("loaded", 4);
    top.when(
        flags.any(),
        () -> {
          counted.next(counted.add(1));
          loaded.next(flags);
        });
    Signal resetSeen = top.delay("reset_seen", top.inReset());
    Simulator simulator = new Simulator(top);

    simulator.poke(flags, 5).tick(2);
    simulator.poke(flags, 0).tick();
    assertThat(List.of(counted, loaded)).map(simulator::peek).containsExactly(11L, 5L);
    simulator.reset();
    assertThat(List.of(counted, loaded, resetSeen))
        .map(simulator::peek)
        .containsExactly(9L, 5L, 1L);
  }

  @Test
  void namedExpressionIgnoresTheWhenAroundIt() {
    List<Signal> named = new ArrayList<>();
    top.when(flags.all(), () -> named.add(top.wire("next", flags.add(1))));
    assertThat(new Simulator(top).poke(flags, 3).peek(named.get(0))).isEqualTo(4);
  }

  @Test
  void stateMachineFollowsItsTransitions() {
    StateMachine<Light> light = top.stateMachine("light", Light.class, Light.AMBER);
    light.in(Light.AMBER, () -> light.go(Light.RED));
    light.in(Light.RED, () -> top.when(flags.any(), () -> light.go(Light.GREEN)));
    Simulator simulator = new Simulator(top);

    assertThat(simulator.isSet(light.is(Light.AMBER))).isTrue();
    simulator.tick(3);
    assertThat(simulator.isSet(light.is(Light.RED))).isTrue();
    simulator.poke(flags, 1).tick();
    assertThat(simulator.peek(light.ordinal())).isEqualTo(Light.GREEN.ordinal());
  }

  @Test
  void assertionAppliesOnlyInItsBranchAndOutsideReset() {
    top.when(flags.bit(0), () -> {})
        .elseWhen(flags.bit(1), () -> top.assertThat("top", flags.bit(3)));
    Simulator simulator = new Simulator(top);

    simulator.poke(flags, 0b0000).tick();
    simulator.poke(flags, 0b0011).tick();
    simulator.poke(flags, 0b1010).tick();
    simulator.poke(flags, 0b0010).reset();
    assertThatThrownBy(simulator::tick)
        .isInstanceOf(AssertionError.class)
        .hasMessageMatching("WhenTest.java:\\d+: assertion 'top' fails in cycle 4.");
  }
}
