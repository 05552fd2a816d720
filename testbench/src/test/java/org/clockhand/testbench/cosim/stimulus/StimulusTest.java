package org.clockhand.testbench.cosim.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.check.Driver;
import org.clockhand.testbench.cosim.check.TimedDriver;
import org.clockhand.testbench.cosim.simulator.PortStyle;
import org.clockhand.testbench.cosim.simulator.RunEnding;
import org.clockhand.testbench.cosim.simulator.Toy;
import org.junit.jupiter.api.Test;

class StimulusTest {
  private static final Source KEYS = Source.of(LongStream.range(0, 50_000).toArray());

  /** A character for each cycle of a run against the toy's model. */
  private static String drawn(double stall, long resetEvery, Function<Pins, Character> symbol) {
    StringBuilder text = new StringBuilder();
    Stimulus.Noise noise = new Stimulus.Noise(stall, resetEvery, 1);
    try (Driver driver =
        new TimedDriver(
            Toy.SPEC, noise, KEYS.open(), Toy.simulator(), PortStyle.PLAIN, new Toy())) {
      while (driver.step()) {
        text.append(symbol.apply(driver.pins));
      }
      assertThat(driver.judge(new RunEnding.Agreed())).isEqualTo(new RunEnding.Agreed());
    }
    return text.toString();
  }

  @Test
  void backPressureHasItsShareAndComesInLongRunsToo() {
    String ready = drawn(0.3, 0, pins -> pins.rspReady ? '1' : '0');
    double share = ready.replace("1", "").length() / (double) ready.length();
    assertThat(share).isCloseTo(0.3, within(0.02));
    assertThat(ready).contains("101", "0".repeat(64));
  }

  @Test
  void requestIsHeldUntilItIsAccepted() {
    String handshakes = drawn(0.5, 0, pins -> !pins.reqValid ? '.' : pins.reqReady ? 'A' : 'w');
    assertThat(handshakes).contains("A.", ".w", "wA").doesNotContain("w.");
  }

  @Test
  void idleInputsCarryGarbageThatFitsThePort() {
    Set<Long> keys = new HashSet<>();
    String ops =
        drawn(
            0.5,
            0,
            pins -> {
              keys.add(pins.reqKey);
              return pins.reqValid ? '.' : Character.forDigit(pins.reqOp.code(), 4);
            });
    assertThat(ops).contains("0", "1", "2", "3");
    assertThat(keys).anyMatch(key -> key > 50_000).allMatch(key -> key >>> 16 == 0);
  }

  @Test
  void resetsAreShortAndLongAndInterruptTheClearing() {
    String resets = drawn(0, 50, pins -> pins.rst ? 'R' : pins.reqReady ? '+' : '-');
    assertThat(resets).startsWith("R-----+").contains("+R-", "-RRRR-", "R-R", "R----R");
  }
}
