package org.clockhand.testbench.cosim.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.simulator.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShrinkTest {
  private static final Source REQUESTS = Source.workload("zipf:items=12:requests=5000");

  @TempDir Path folder;

  /** A bench whose model shows a wrong slot whenever a new {@code trigger} says so. */
  private static Cosim failingWhen(Supplier<Predicate<Pins>> triggers) {
    return Toy.cosim()
        .model(
            () -> {
              Predicate<Pins> trigger = triggers.get();
              return Toy.followedBy(pins -> pins.rspSlot ^= trigger.test(pins) ? 1 : 0);
            });
  }

  /** Shrinks a noisy run, and checks that the file fails again under its command's options. */
  private Failure.Shrunk shrink(Supplier<Predicate<Pins>> triggers) {
    Cosim noisy =
        failingWhen(triggers).stall(0.3).resetEvery(300).shrink(folder.resolve("few.txt"));
    Failure.Shrunk shrunk = noisy.run(REQUESTS).failure().orElseThrow().shrunk().orElseThrow();
    List<String> words = List.of(shrunk.reproduce().split(" "));
    Cosim replay =
        failingWhen(triggers)
            .stall(option(words, "--stall", 0))
            .resetEvery((long) option(words, "--reset-every", 0))
            .seed((long) option(words, "--stimulus-seed", Toy.SPEC.seed()));
    assertThat(replay.run(Source.file(shrunk.trace())).passed()).isFalse();
    return shrunk;
  }

  private static double option(List<String> words, String flag, double otherwise) {
    return words.contains(flag)
        ? Double.parseDouble(words.get(words.indexOf(flag) + 1))
        : otherwise;
  }

  @Test
  void noiseThatDoesNotMatterGoes() {
    Failure.Shrunk shrunk = shrink(() -> pins -> pins.rspValid && pins.rspEvicted);
    assertThat(shrunk.requests()).isEqualTo(5);
    assertThat(shrunk.reproduce()).doesNotContain("--stall", "--reset-every");
  }

  @Test
  void stallsThatMatterStay() {
    Failure.Shrunk shrunk =
        shrink(() -> pins -> pins.rspValid && pins.rspHit && !pins.rspReady && !pins.rst);
    assertThat(shrunk.requests()).isBetween(2, 5);
    assertThat(shrunk.reproduce()).contains("--stall").doesNotContain("--reset-every");
  }

  @Test
  void resetsThatMatterStay() {
    Failure.Shrunk shrunk =
        shrink(
            () ->
                new Predicate<>() {
                  private boolean answered;
                  private boolean wiped;

                  @Override
                  public boolean test(Pins pins) {
                    answered |= pins.rspValid;
                    wiped |= answered && pins.rst;
                    return wiped && pins.rspValid && !pins.rst;
                  }
                });
    assertThat(shrunk.requests()).isBetween(1, 6);
    assertThat(shrunk.reproduce()).contains("--reset-every");
  }

  @Test
  void passingRunSavesNothing() {
    Toy.cosim().shrink(folder.resolve("few.txt")).run(REQUESTS).assertPassed();
    assertThat(folder).isEmptyDirectory();
  }
}
