package org.clockhand.testbench.cosim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.testbench.cosim.bench.TestDesign.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.bench.BenchResult.Latency;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.simulator.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames that take effect at their last beats, on two sources at once. */
class OrderedBenchTest {
  enum Fault {
    NONE,
    TIME_OF_FIRST_BEAT,
    EARLY_TIME,
    LATE_TIME,
    ORDER_OF_FIRST_BEATS,
    MISSES_WRAPS,
    SURVIVES_A_RESET_IN_TWO_FRAMES,
    B_SHUTS_OUT_A
  }

  /** Answers the end of each frame, a cycle later, with its time and its place among all ends. */
  private static final class Stamper extends TestDesign {
    Stamper() {
      super("stamper");
      Signal now = input("now", Byte.SIZE);
      Signal before = delay("before", now);
      Reg wraps = reg("wraps", Byte.SIZE, 0);
      Signal wrapped = now.lt(before).andNot(has(Fault.MISSES_WRAPS));
      Signal high = wrapped.mux(wraps.add(1), wraps).named("high");
      wraps.next(high);
      Signal time = Signals.concat(high, now).named("moment");
      Signal earlier = delay("earlier", time);
      Reg ended = reg("ended", Byte.SIZE, 0);
      Reg insideA = reg("inside_a", 1);
      Reg insideB = reg("inside_b", 1);
      Signal both = insideA.and(insideB);
      Signal survives = has(Fault.SURVIVES_A_RESET_IN_TWO_FRAMES).and(both);
      for (String side : List.of("a", "b")) {
        declare(AxiStream.slave("s_" + side, "", AxiStream.Beat.ofFrames(Byte.SIZE, 0)));
        Reg inside = side.equals("a") ? insideA : insideB;
        Reg full = reg("full_" + side, 1, 0);
        Signal leaves = input(side + "_ready", 1);
        Signal shut = side.equals("a") ? has(Fault.B_SHUTS_OUT_A).and(insideB) : Signals.FALSE;
        Signal ready = full.not().or(leaves).andNot(shut);
        Signal moves = pin("s_" + side + "_tvalid").and(ready);
        Signal ends = moves.and(pin("s_" + side + "_tlast"));
        Signal begins = moves.andNot(inside);
        pin("s_" + side + "_tready").set(ready);
        when(moves.andNot(inReset()), () -> inside.next(ends.not()));
        when(inReset().andNot(survives), () -> inside.next(false));
        when(leaves, () -> full.next(false));
        when(ends, () -> full.next(true));
        when(ends, () -> ended.next(ended.add(1)));
        Reg stamp = reg("stamp_" + side, 2 * Byte.SIZE);
        Reg place = reg("place_" + side, Byte.SIZE);
        Reg beats = reg("beats_" + side, Byte.SIZE);
        Signal fresh = delay("fresh_" + side, ends);
        Signal shown = has(Fault.LATE_TIME).and(fresh).mux(time, stamp);
        stamp.next(shown);
        when(
            has(Fault.TIME_OF_FIRST_BEAT).mux(begins, ends),
            () -> stamp.next(has(Fault.EARLY_TIME).mux(earlier, time)));
        when(has(Fault.ORDER_OF_FIRST_BEATS).mux(begins, ends), () -> place.next(ended));
        when(moves, () -> beats.next(beats.gate(inside).add(1)));
        output(side + "_valid", full);
        output(side + "_stamp", shown);
        output(side + "_place", place);
        output(side + "_beats", beats);
      }
    }
  }

  private static final VerilogDesign STAMPER = new Stamper().print();

  private static Bench attached(Fault fault) {
    return TestDesign.planting(STAMPER, fault)
        .source("s_a", List.of())
        .source("s_b", List.of())
        .sink("a", List.of())
        .sink("b", List.of())
        .time("now")
        .inOrder();
  }

  private static Step.Send step(String side, int place, long time, int beats) {
    Item answer = Item.of(Map.of("stamp", time, "place", place, "beats", beats));
    return new Step.Send(
        time,
        List.of(new Transfer("s_" + side, place + 1, Item.frame(new byte[beats]), 0)),
        List.of(new Transfer(side, place + 1, answer, 1)));
  }

  /** A few frames come after a wrap or two. */
  private static List<Step> traffic(int resets) {
    Random random = new Random(1);
    List<Step> steps = new ArrayList<>();
    for (int round = 0; round <= resets; round++) {
      if (round > 0) {
        steps.add(new Step.Reset(0));
      }
      long time = 0;
      for (int place = 0; place < 20; place++) {
        time += random.nextInt(random.nextInt(8) == 0 ? 600 : 9);
        steps.add(step(random.nextBoolean() ? "a" : "b", place, time, 1 + random.nextInt(12)));
      }
    }
    return steps;
  }

  private static BenchResult run(Bench bench, List<Step> steps) {
    return bench.run(Script.of(steps), Build.Mode.QUICK);
  }

  @Test
  void framesEndInTheOrderOfTheScriptAndAtItsTimes() {
    BenchResult calm = run(attached(Fault.NONE), traffic(0)).assertPassed();

    assertThat(calm.tallies().get(0)).isEqualTo(20);
    assertThat(calm.latencies()).isEqualTo(Map.of("a", new Latency(1, 1), "b", new Latency(1, 1)));
    for (int seed = 1; seed <= 5; seed++) {
      run(attached(Fault.NONE).stall(0.4).seed(seed), traffic(30)).assertPassed();
    }
  }

  @Test
  void theOrderCostsNoCycle() {
    long alone = run(attached(Fault.NONE), List.of(step("a", 0, 0, 1))).cycles();
    for (int beats : new int[] {1, 2, 10}) {
      List<Step> steps = new ArrayList<>();
      for (int place = 0; place < 100; place++) {
        steps.add(step(place % 2 == 0 ? "a" : "b", place, place, beats));
      }

      // One frame can end in a cycle, and longer ones overlap.
      assertThat(run(attached(Fault.NONE), steps).assertPassed().cycles() - alone)
          .isEqualTo(Math.max(99, 50 * beats));
    }
  }

  @Test
  void aStepOutOfTurnEndsBeforeOneThatItHoldsUp() {
    Step.Send holding = step("b", 0, 0, 5);
    Step held = step("a", 1, 0, 9);

    run(attached(Fault.B_SHUTS_OUT_A), List.of(held, holding.outOfTurn(), step("b", 2, 5, 1)))
        .assertPassed();
    assertThat(cause(run(attached(Fault.B_SHUTS_OUT_A), List.of(held, holding))))
        .contains("s_a_tready is low");
  }

  @ParameterizedTest
  @CsvSource({
    "TIME_OF_FIRST_BEAT, stamp is",
    "EARLY_TIME, stamp is",
    "LATE_TIME, stamp is",
    "ORDER_OF_FIRST_BEATS, place is",
    "MISSES_WRAPS, stamp is",
    "SURVIVES_A_RESET_IN_TWO_FRAMES, beats is"
  })
  void theFaultIsFound(Fault fault, String cause) {
    for (double stall : new double[] {0, 0.3}) {
      assertThat(cause(run(attached(fault).stall(stall), traffic(100)))).contains(cause);
    }
  }
}
