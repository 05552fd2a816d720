package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engine;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.testbench.cosim.simulator.Toy;
import org.clockhand.testbench.tool.ToolException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Untimed runs of hardware that is slow or wrong. {@code EngineCosimTest} has the sound engines.
 */
class UntimedTest {
  private static final Source MIXED = Source.workload("zipf:items=9:requests=3000:ops=mixed");

  @TempDir Path folder;

  /** An engine that takes a request in one cycle of eight, and answers a cycle late. */
  private static final class Slowed extends Component {
    Slowed(EngineSpec spec) {
      super("slowed");
      Engine engine = instance("engine", Engines.elaborate(spec));
      Reg phase = reg("phase", 3, 0);
      when(engine.requests.stalled().not(), () -> phase.next(phase.add(1)));
      Signal open = phase.none();

      Stream requests = Stream.input(this, "req", engine.requests.fields());
      requests.connectTo(engine.requests);
      when(
          open.not(),
          () -> {
            engine.requests.valid().set(false);
            requests.ready().set(false);
          });
      RegisterStage.after(this, "late", engine.responses)
          .connectTo(Stream.output(this, "rsp", engine.responses.fields()));
    }
  }

  private static Cosim toy(boolean icarus) {
    return icarus ? Toy.cosim().untimed().icarus() : Toy.cosim().untimed();
  }

  private static Failure failure(Cosim cosim, long... keys) {
    return cosim.run(Source.of(keys)).failure().orElseThrow();
  }

  @Test
  void slowerEnginePassesThoughItsCyclesDiffer() {
    EngineSpec spec = EngineSpec.of("clock", 4).withFixedSeed().withKeyBits(8);
    Cosim cosim = Cosim.of(spec).design(Verilog.print(new Slowed(spec), "slowed")).icarus();
    assertThat(cosim.run(MIXED).failure().orElseThrow().reproduce()).contains("--timed");

    CosimResult result = cosim.untimed().run(MIXED.limit(500)).assertPassed();

    assertThat(result.timed()).isFalse();
    assertThat(result.counts().requests()).isEqualTo(500);
    assertThat(result.counts().cyclesPerRequest()).isGreaterThan(8);
  }

  @Test
  void bothSimulatorsSeeTheSameCyclesOnEveryRun() {
    CosimResult first = toy(false).stall(0.4).resetEvery(50).run(MIXED).assertPassed();

    assertThat(toy(true).stall(0.4).resetEvery(50).run(MIXED)).isEqualTo(first);
    Counts counts = first.counts();
    assertThat(counts.lostToReset()).isPositive().isEqualTo(3000 - counts.requests());
    assertThat(counts.resets()).isBetween(50L, 100L);
    assertThat(first.cyclesByCause().values().stream().mapToLong(n -> n).sum())
        .isEqualTo(counts.cycles());
    assertThat(first.cyclesByCause().get("back_pressure")).isPositive();
  }

  @Test
  void countsAsATimedRunDoes() {
    Counts timed = Toy.cosim().run(MIXED).counts();

    Counts untimed = toy(false).run(MIXED).assertPassed().counts();

    assertThat(untimed).usingRecursiveComparison().ignoringFields("cycles").isEqualTo(timed);
    assertThat(toy(false).stall(1).run(MIXED.limit(50)).assertPassed().counts().requests())
        .isEqualTo(50);
  }

  @ParameterizedTest(name = "in Icarus: {0}")
  @ValueSource(booleans = {false, true})
  void wrongResponseIsReportedWithItsWaveform(boolean icarus) throws IOException {
    Source keys =
        Source.of(LongStream.range(1, 999).map(i -> i == 501 ? Toy.WRONG_SLOT : i).toArray());

    CosimResult result = toy(icarus).waveCycles(50).run(keys);

    Failure failure = result.failure().orElseThrow();
    assertThat(failure.summary())
        .isEqualTo(
            "Mismatch in cycle 1007, request 501: rsp_slot is 1 in the hardware and 0 in the model");
    assertThat(failure.report()).contains("miss, stored in slot 0, evicting 497", "--untimed");
    assertThat(result.warnings()).isEmpty();
    List<String> times =
        Files.readAllLines(failure.wave().orElseThrow()).stream()
            .filter(line -> line.startsWith("#"))
            .toList();
    assertThat(times).startsWith("#9580").contains("#10070").doesNotContain("#10090");
  }

  @Test
  void anotherPolicyIsFoundOut() {
    Cosim lru =
        Cosim.of(EngineSpec.of("lru", 4).withFixedSeed().withKeyBits(16))
            .design(Toy.design(Toy.VERILOG));

    assertThat(failure(lru.quickCompile().untimed(), 1, 2, 3, 4, 1, 5).differences())
        .containsExactly(new Difference("rsp_slot", 0, 1), new Difference("rsp_evicted_key", 1, 2));
  }

  @Test
  void refusedStoreFails() {
    assertThat(failure(toy(false), 1, Toy.REFUSED, 2).summary())
        .contains("request 2: the engine refused to store a key", "--allow-refusals");
  }

  @Test
  void allowedRefusalIsCountedAndChangesNothing() {
    CosimResult result =
        toy(false).allowRefusals().run(Source.of(1, Toy.REFUSED, 2, 3, 4, Toy.REFUSED, 1));

    assertThat(result.assertPassed().counts().refused()).isEqualTo(2);
    assertThat(result.counts().hits()).isEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().contains("refused 2 stores");
  }

  @Test
  void engineThatRefusesEverythingFails() {
    assertThat(failure(toy(false).allowRefusals(), Toy.REFUSED, Toy.REFUSED + 1).cause())
        .isEqualTo("the engine refused every store");

    long[] afterOne = LongStream.range(0, 1_100).map(i -> i == 0 ? 1 : Toy.REFUSED + i).toArray();
    Failure many = failure(toy(false).allowRefusals(), afterOne);
    assertThat(many.reproduce()).contains("--allow-refusals");
    assertThat(many.summary())
        .endsWith("request 1001: the engine refused to store 1000 different keys in a row");
  }

  @Test
  void engineThatStopsTakingOrAnsweringFails() {
    String hang = "no request was accepted or answered for 100256 cycles";

    assertThat(failure(toy(false), 1, Toy.DEAF, 2).summary()).endsWith("request 3: " + hang);
    assertThat(failure(toy(false), 1, Toy.MUTE).summary()).endsWith("request 2: " + hang);
  }

  @Test
  void resetsDoNotHideThatNothingIsAnswered() {
    long[] keys = LongStream.generate(() -> Toy.MUTE).limit(20).toArray();

    assertThat(failure(toy(false).resetEvery(1), keys).cause())
        .startsWith("no request was answered");
  }

  @Test
  void handshakeRulesAreChecked() {
    long[] fickle = LongStream.generate(() -> Toy.FICKLE).limit(50).toArray();
    toy(false).run(Source.of(fickle)).assertPassed();
    assertThat(failure(toy(false).stall(0.5), fickle).cause()).contains("before it was taken");

    assertThat(failure(toy(false), 1, Toy.LATE_EXTRA).cause())
        .contains("a response with no request");
  }

  @ParameterizedTest(name = "in Icarus: {0}")
  @ValueSource(booleans = {false, true})
  void assertionInTheVerilogFails(boolean icarus) {
    assertThat(failure(toy(icarus), 1, 2, Toy.TWO_ASSERTIONS, 3).summary())
        .isEqualTo(
            "Mismatch in cycle 10, request 3: the hardware stopped the simulation: toy assertion failed");
  }

  @Test
  void responseThatWaitsForReadyHangsASinkThatWaitsForIt() {
    toy(false).run(Source.of(Toy.COY, 1)).assertPassed();

    assertThat(failure(toy(false).stall(0.1), Toy.COY, 1).cause()).contains("accepted or answered");
  }

  @Test
  void icarusSeesUnknowns() {
    assertThat(failure(toy(true), Toy.UNSET_RAM).summary())
        .startsWith("Mismatch in cycle 7, request 1: rsp_evicted_key is not known");
  }

  @Test
  void hungSimulatorIsStopped() {
    assertThatThrownBy(() -> toy(false).timeout(Duration.ofMillis(500)).run(Source.of(Toy.HANG)))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("did not answer within 0.5 s");
  }

  @Test
  void failureIsShrunk() {
    Source keys =
        Source.of(LongStream.range(1, 40).map(i -> i == 30 ? Toy.WRONG_SLOT : i).toArray());

    Failure failure =
        toy(false).stall(0.3).shrink(folder.resolve("few.txt")).run(keys).failure().orElseThrow();

    assertThat(failure.shrunk().orElseThrow().requests()).isEqualTo(1);
    assertThat(failure.shrunk().orElseThrow().reproduce()).contains("--untimed");
  }

  @Test
  void passingRunWritesTheWaveThatWasAskedFor() {
    Path wave = folder.resolve("a.vcd");

    toy(false).wave(wave).run(Source.of(1, 2)).assertPassed();

    assertThat(wave).content().contains("rsp_slot", "\n#0\n", "\n#265\n").doesNotContain("#270");
  }
}
