package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.simulator.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CosimTest {
  private static final Source MIXED = Source.workload("zipf:items=9:requests=20000:ops=mixed");

  @TempDir Path folder;

  /** Keys 1 to {@code before}, then this one, then many more. */
  private static Source with(long key, int before) {
    return Source.of(LongStream.range(0, 40_000).map(i -> i == before ? key : i + 1).toArray());
  }

  private static Failure failure(CosimResult result) {
    assertThat(result.passed()).isFalse();
    return result.failure().orElseThrow();
  }

  @Test
  void countsWhatThePortsShow() {
    CosimResult result = Toy.cosim().run(Source.of(1, 2, 1, 3, 4, 5, 1)).assertPassed();
    // A reset, five cycles of clearing, two for each request and sixteen after the last.
    assertThat(result.counts()).isEqualTo(new Counts(7, 1, 0, 0, 0, 0, 1 + 5 + 14 + 16, 1));
    assertThat(result.cyclesByCause()).isEqualTo(Map.of("any", 36L));
    assertThat(result.handMoves()).isEqualTo(6);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void stallsCostCyclesAndChangeNoDecision() {
    Counts plain = Toy.cosim().run(MIXED).assertPassed().counts();
    Counts stalled = Toy.cosim().stall(0.5).run(MIXED).assertPassed().counts();
    assertThat(stalled.hits()).isEqualTo(plain.hits()).isPositive();
    assertThat(stalled.cycles()).isGreaterThan(plain.cycles() * 3 / 2);
  }

  @Test
  void fullStallStillEnds() {
    assertThat(Toy.cosim().stall(1).run(MIXED.limit(50)).assertPassed().counts().requests())
        .isEqualTo(50);
  }

  @Test
  void everyRequestIsAnsweredOrLostToAReset() {
    Cosim noisy = Toy.cosim().stall(0.3).resetEvery(100);
    Counts counts = noisy.run(MIXED).assertPassed().counts();
    assertThat(counts.resets()).isBetween(200L, 330L);
    assertThat(counts.lostToReset()).isPositive().isEqualTo(20_000 - counts.requests());
    assertThat(noisy.run(MIXED).counts()).isEqualTo(counts);
    assertThat(noisy.seed(2).run(MIXED).counts()).isNotEqualTo(counts);
  }

  @Test
  void mismatchIsReportedInFull() throws IOException {
    CosimResult result = Toy.cosim().waveCycles(50).run(with(Toy.WRONG_SLOT, 30_000));
    Failure failure = failure(result);
    assertThat(failure.cycle()).isEqualTo(60_007);
    assertThat(failure.request()).hasValue(30_001);
    assertThat(failure.differences()).containsExactly(new Difference("rsp_slot", 1, 0));
    assertThat(result.counts().cycles()).isEqualTo(60_008);
    assertThat(result.warnings()).isEmpty();
    assertThatThrownBy(result::assertPassed)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "fifo with 4 entries: Mismatch in cycle 60007, request 30001: rsp_slot is 1 in the"
                + " hardware and 0 in the model",
            "#30001 access 47824 (0xbad0), accepted in cycle 60006, response in cycle 60007: miss,"
                + " stored in slot 0, evicting 29997 (0x752d)",
            "#29997 access",
            "wave.vcd",
            "Reproduce: clockhand cosim --policy fifo --entries 4 --key-bits 16 --seed 1 --trace ");

    List<String> wave = Files.readAllLines(failure.wave().orElseThrow());
    assertThat(wave).anyMatch(line -> line.contains(" clearing "));
    assertThat(wave.stream().filter(line -> line.startsWith("#")))
        .startsWith("#599580")
        .endsWith("#600070", "#600075");
  }

  @Test
  void passingRunWritesTheWaveThatWasAskedFor() {
    Path wave = folder.resolve("new folder/a run.vcd");
    Toy.cosim().wave(wave).run(Source.of(1, 2)).assertPassed();
    assertThat(wave).content().contains("rsp_slot", "\n#0\n", "\n#255\n");
  }

  @Test
  void responseAfterTheLastRequestIsSeen() {
    Failure failure = failure(Toy.cosim().run(Source.of(1, Toy.LATE_EXTRA)));
    assertThat(failure.differences()).contains(new Difference("rsp_valid", 1, 0));
    assertThat(failure.request()).isEmpty();
  }

  @Test
  void assertionInTheVerilogFails() {
    Failure failure = failure(Toy.cosim().run(with(Toy.TWO_ASSERTIONS, 2)));
    assertThat(failure.summary())
        .isEqualTo(
            "Mismatch in cycle 10, request 3: the hardware stopped the simulation: toy assertion"
                + " failed");
  }

  @Test
  void ramsStartFromContentsThatTheSeedChooses() {
    List<Long> seen =
        LongStream.of(0, 1, 2, 0)
            .mapToObj(seed -> failure(Toy.cosim().seed(seed).run(Source.of(Toy.UNSET_RAM))))
            .map(failure -> failure.differences().get(0).hardware())
            .toList();
    assertThat(seen.subList(0, 3)).doesNotHaveDuplicates();
    assertThat(seen.get(3)).isEqualTo(seen.get(0));
  }

  @Test
  void faultThatHardwareAndModelShareIsCaught() {
    // Like the hardware, this model gives slot 1 to the first key, and to the second as well.
    Cosim both =
        Toy.cosim().model(() -> Toy.followedBy(pins -> pins.rspSlot = Math.max(1, pins.rspSlot)));
    assertThat(failure(both.run(Source.of(Toy.WRONG_SLOT, 7))).summary())
        .isEqualTo(
            "Mismatch in cycle 9, request 2: hardware and model agree, but slot 1 held key 47824"
                + " (0xbad0), which is not reported as evicted");
  }

  @Test
  void wideKeysAreFoldedWithOneWarning() {
    CosimResult result = Toy.cosim().run(Source.of(1L << 40, 2L << 40, 1L << 40)).assertPassed();
    assertThat(result.counts().hits()).isEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().contains("folded");
  }

  @Test
  void emptySourceCannotPass() {
    assertThatThrownBy(() -> Toy.cosim().run(Source.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no requests");
  }

  @Test
  void icarusAgreesDiffersAndSeesUnknowns() {
    Source few = MIXED.limit(500);
    Cosim noisy = Toy.cosim().stall(0.3).resetEvery(50);
    Counts inVerilator = noisy.run(few).counts();
    assertThat(noisy.icarus().run(few).assertPassed().counts()).isEqualTo(inVerilator);

    Failure wrong = failure(Toy.cosim().icarus().run(with(Toy.WRONG_SLOT, 4)));
    assertThat(wrong.differences()).containsExactly(new Difference("rsp_slot", 1, 0));
    assertThat(wrong.wave().orElseThrow()).content().contains("clearing");
    assertThat(failure(Toy.cosim().icarus().run(Source.of(Toy.UNSET_RAM))).summary())
        .isEqualTo(
            "Mismatch in cycle 7, request 1: rsp_evicted_key is not known in the hardware: its bits"
                + " are xxxxxxxxxxxxxxxx");
  }

  @Test
  void verilogThatDoesNotFitIsBadInput() throws IOException {
    Files.writeString(folder.resolve("toy.v"), Toy.VERILOG);
    Files.writeString(folder.resolve("other.v"), "module other(input clk, input go); endmodule");
    Cosim wide = Cosim.of(Toy.SPEC.withKeyBits(32)).quickCompile();
    Map.of(
            "toy", "req_key has 16 bits, not 32; rsp_evicted_key has 16 bits, not 32. Give the",
            "other", "there is no output rsp_evicted_key; nothing would drive the input go",
            "absent", "has no module absent")
        .forEach(
            (top, message) ->
                assertThatThrownBy(() -> wide.rtl(folder, top).run(MIXED))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> wide.icarus().rtl(folder, "toy").run(MIXED))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*\\(req_key\\) of (module )?toy expects 16 bit\\S+ (got|given) 32.*");
  }
}
