package org.clockhand.testbench.cosim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.testbench.cosim.bench.RegisterAccess.read;
import static org.clockhand.testbench.cosim.bench.RegisterAccess.write;
import static org.clockhand.testbench.cosim.bench.TestDesign.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.simulator.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The AXI4-Lite master, on a file of four registers. */
class RegisterBenchTest {
  enum Fault {
    NONE,
    IGNORES_STROBES,
    NEVER_FAILS,
    ANSWERS_BEFORE_THE_DATA,
    ANSWERS_WITH_THE_ADDRESS,
    EXPECTS_BOTH_AT_ONCE,
    FORGETS_ITS_ANSWER,
    VALID_IN_RESET,
    KEEPS_VALUES,
    NEVER_DONE
  }

  private static final int SLVERR = 2;

  /** A plain stream beside them has the first register added to it. The third counts its beats. */
  private static final class Registers extends TestDesign {
    Registers() {
      super("registers");
      declare(new Axi4Lite("s_axil", 5, 32));
      List<Reg> values = IntStream.range(0, 4).mapToObj(i -> reg("value" + i, 32)).toList();
      write(values);
      read(values);
      Signal valid = input("in_valid", 1);
      Signal ready = input("out_ready", 1);
      Signal counts = valid.and(ready).andNot(inReset()).andNot(has(Fault.NEVER_DONE));
      when(counts, () -> values.get(2).next(values.get(2).add(1)));
      output("out_valid", valid);
      output("in_ready", ready);
      output("out_sum", input("in_term", 7).zeroExtend(32).add(values.get(0)));
    }

    private void write(List<Reg> values) {
      Reg answers = reg("answers_write", 1, 0);
      Reg failed = reg("failed", 1);
      Signal address = pin("s_axil_awaddr");
      Signal both = pin("s_axil_wvalid").or(has(Fault.EXPECTS_BOTH_AT_ONCE));
      Signal takes = pin("s_axil_awvalid").and(both).andNot(answers);
      pin("s_axil_awready").set(takes);
      pin("s_axil_wready").set(takes);
      Signal early = has(Fault.ANSWERS_BEFORE_THE_DATA).and(pin("s_axil_awvalid"));
      Signal stray = has(Fault.VALID_IN_RESET).and(inReset());
      pin("s_axil_bvalid").set(answers.or(early).and(awake).or(stray));
      pin("s_axil_bresp").set(Signals.concat(failed.and(answers), Signals.FALSE));
      when(pin("s_axil_bready").or(has(Fault.FORGETS_ITS_ANSWER)), () -> answers.next(false));
      when(takes, () -> answers.next(true));
      when(takes, () -> failed.next(address.bit(4).andNot(has(Fault.NEVER_FAILS))));
      Signal strobes = pin("s_axil_wstrb").or(has(Fault.IGNORES_STROBES).repeat(4));
      Signal mask =
          Signals.concat(
              IntStream.of(3, 2, 1, 0)
                  .mapToObj(i -> strobes.bit(i).repeat(8))
                  .toArray(Signal[]::new));
      // A write takes effect as late as AXI allows, with its answer.
      Reg where = reg("where", 5);
      Reg data = reg("data", 32);
      Reg bits = reg("bits", 32);
      when(takes, () -> where.next(address));
      when(takes, () -> data.next(pin("s_axil_wdata")));
      when(takes, () -> bits.next(mask));
      Signal answered = answers.and(pin("s_axil_bready"));
      for (int i = 0; i < values.size(); i++) {
        Reg value = values.get(i);
        Signal written = Signals.merge(value, data, bits);
        when(answered.and(where.eq(4L * i)), () -> value.next(written));
        when(inReset().andNot(has(Fault.KEEPS_VALUES)), () -> value.next(0));
      }
    }

    private void read(List<Reg> values) {
      Reg answers = reg("answers_read", 1, 0);
      Reg value = reg("read", 32);
      Signal takes = pin("s_axil_arvalid").andNot(answers);
      pin("s_axil_arready").set(answers.not());
      pin("s_axil_rvalid")
          .set(answers.or(has(Fault.ANSWERS_WITH_THE_ADDRESS).and(takes)).and(awake));
      pin("s_axil_rdata").set(value);
      pin("s_axil_rresp").set(0);
      when(pin("s_axil_rready"), () -> answers.next(false));
      when(takes, () -> answers.next(true));
      when(takes, () -> value.next(Signals.select(pin("s_axil_araddr").slice(3, 2), values)));
    }
  }

  private static final VerilogDesign REGISTERS = new Registers().print();

  private static BenchResult run(Fault fault, double stall) {
    return TestDesign.planting(REGISTERS, fault)
        .registers("s_axil", read(0, 0), write(0, 1_000), write(12, 0xfedc_ba98L), read(0, 1_000))
        .source("in", List.of(Item.of(Map.of("term", 5)), Item.of(Map.of("term", 127))))
        .sink("out", List.of(Item.of(Map.of("sum", 1_005)), Item.of(Map.of("sum", 1_127))))
        .registers(
            "s_axil",
            write(0, 7),
            new RegisterAccess(true, 12, 0x1111_1111, 0b0101, 0),
            new RegisterAccess(true, 16, 0, -1, SLVERR),
            read(12, 0xfe11_ba11L),
            read(0, 7))
        .stall(stall)
        .resets(20)
        .run();
  }

  @Test
  void accessesAndStreamsComeInTheOrderOfThePlan() {
    for (double stall : new double[] {0, 0.5}) {
      BenchResult result = run(Fault.NONE, stall).assertPassed();

      assertThat(result.beatsOn("s_axil_b")).isEqualTo(21 * 5);
      assertThat(result.beatsOn("out")).isEqualTo(21 * 2);
    }
  }

  private static Bench scripted(Fault fault) {
    return TestDesign.planting(REGISTERS, fault)
        .registers("s_axil")
        .source("in", List.of())
        .sink("out", List.of())
        .patience(5_000)
        .stall(0.3);
  }

  private static BenchResult run(Bench bench, List<Step> steps) {
    return bench.run(Script.of(steps), Build.Mode.QUICK);
  }

  @Test
  void inOrderNoAccessOvertakesAnother() {
    List<Step> steps = new ArrayList<>();
    for (int i = 1; i <= 200; i++) {
      steps.add(write(4, i).step("s_axil", i, 0));
      steps.add(read(4, i).step("s_axil", i, 0));
    }

    run(scripted(Fault.NONE).inOrder(), steps).assertPassed();
    assertThat(cause(run(scripted(Fault.NONE), steps))).contains("s_axil_rdata is");
  }

  /** The value comes only through the later beats, and the write after it would spoil it. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPollWaitsForItsValueWhileTheStreamsGoOn(boolean inOrder) {
    List<Step> steps = new ArrayList<>(List.of(new Step.Poll(read(8, 50).step("s_axil", 7, 0))));
    for (int i = 1; i <= 50; i++) {
      var term = new Step.Transfer("in", i, Item.of(Map.of("term", i)), 0);
      var sum = new Step.Transfer("out", i, Item.of(Map.of("sum", i)), 0);
      steps.add(new Step.Send(i, List.of(term), List.of(sum)));
    }
    steps.add(write(8, 99).step("s_axil", 51, 50));
    steps.add(new Step.Poll(read(8, 99).step("s_axil", 52, 50)));
    Function<Fault, BenchResult> with =
        fault -> run(inOrder ? scripted(fault).inOrder() : scripted(fault), steps);

    assertThat(with.apply(Fault.NONE).assertPassed().beatsOn("s_axil_r")).isGreaterThan(5);
    BenchResult hung = with.apply(Fault.NEVER_DONE);
    assertThat(cause(hung))
        .contains("a poll has failed for 5000 cycles: s_axil_rdata is 0x00000000 in the hardware");
    assertThat(hung.failure().orElseThrow().frame()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "IGNORES_STROBES, s_axil_rdata is 0x11111111 in the hardware and 0xfe11ba11 in the model",
    "NEVER_FAILS, s_axil_bresp is 0x0 in the hardware and 0x2 in the model",
    "ANSWERS_BEFORE_THE_DATA, s_axil_b offers a frame where the model has none",
    "ANSWERS_WITH_THE_ADDRESS, s_axil_r offers a frame where the model has none",
    "EXPECTS_BOTH_AT_ONCE, s_axil_b offers a frame where the model has none",
    "FORGETS_ITS_ANSWER, s_axil_bvalid fell before it was taken",
    "VALID_IN_RESET, s_axil_bvalid is high in a reset",
    "KEEPS_VALUES, and 0x00000000 in the model"
  })
  void theFaultIsFound(Fault fault, String cause) {
    assertThat(cause(run(fault, 0.5))).contains(cause);
  }
}
