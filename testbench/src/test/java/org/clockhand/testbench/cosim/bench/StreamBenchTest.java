package org.clockhand.testbench.cosim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.testbench.cosim.bench.TestDesign.cause;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.model.timing.Pins;
import org.clockhand.model.timing.UntimedModel;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.simulator.Build;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two sources and two sinks at once, at widths that the content store never has. */
class StreamBenchTest {
  enum Fault {
    NONE,
    TOP_BIT,
    KEEP,
    WRONG_SINK,
    MINGLES,
    CHANGES,
    WITHDRAWS,
    VALID_IN_RESET,
    VALID_AFTER_RESET,
    WAITS_FOR_READY,
    READS_GARBAGE,
    STARVES,
    LATE_TIME,
    MISCOUNTS,
    COUNTS_ON,
    ASSERTS
  }

  /** Takes whole frames from two streams in turn. Bit 8 of a frame says where it goes. */
  private static final class Switch extends TestDesign {
    Switch(int bits) {
      super("switch");
      var beat = AxiStream.Beat.ofFrames(bits, 0);
      for (String side : List.of("a", "b")) {
        declare(AxiStream.slave("s_" + side, "", beat));
        declare(AxiStream.master("m_" + side, "", beat));
      }
      Reg fromB = reg("from_b", 1, 0);
      Function<String, Signal> in = field -> fromB.mux(pin("s_b_t" + field), pin("s_a_t" + field));
      Reg inside = reg("inside", 1, 0);
      Reg wentToB = reg("went_to_b", 1, 0);
      Reg waited = reg("waited", 1, 0);
      Signal toB = inside.mux(wentToB, in.apply("data").bit(8).xor(has(Fault.WRONG_SINK)));
      Signal ready = toB.mux(pin("m_b_tready"), pin("m_a_tready"));
      Signal valid =
          in.apply("valid")
              .or(has(Fault.READS_GARBAGE).and(in.apply("last")))
              .and(awake)
              .andNot(has(Fault.WITHDRAWS).and(waited))
              .andNot(has(Fault.WAITS_FOR_READY).andNot(ready));
      Signal moves = valid.and(ready);
      Signal ends = moves.and(in.apply("last"));
      waited.next(valid.andNot(ready));
      when(moves, () -> wentToB.next(toB));
      when(moves, () -> inside.next(ends.not()));
      Signal turns = ends.or(valid.or(inside).not()).or(has(Fault.MINGLES).and(moves));
      when(turns.andNot(has(Fault.STARVES)), () -> fromB.next(fromB.not()));

      // The first byte of a frame is marked with its time.
      Signal now = input("now", Byte.SIZE);
      Signal mark = has(Fault.LATE_TIME).mux(delay("before", now), now).gate(inside.not());
      Signal spoils = has(Fault.TOP_BIT).or(has(Fault.CHANGES).and(waited));
      Signal data =
          in.apply("data").xor(Signals.concat(spoils, mark.zeroExtend(bits - 1))).named("data");
      Signal early = has(Fault.VALID_AFTER_RESET).andNot(awake).andNot(inReset());
      for (String side : List.of("a", "b")) {
        Signal isB = side.equals("b") ? Signals.TRUE : Signals.FALSE;
        pin("s_" + side + "_tready").set(moves.and(fromB.eq(isB)));
        Signal stray = has(Fault.VALID_IN_RESET).and(inReset()).or(early);
        pin("m_" + side + "_tvalid").set(valid.and(toB.eq(isB)).or(stray));
        pin("m_" + side + "_tdata").set(data);
        pin("m_" + side + "_tkeep").set(in.apply("keep").or(has(Fault.KEEP).repeat(bits / 8)));
        pin("m_" + side + "_tlast").set(in.apply("last"));
      }

      Reg frames = reg("counted", 5);
      when(has(Fault.MISCOUNTS).mux(moves, ends), () -> frames.next(frames.add(1)));
      Signal keeps = has(Fault.COUNTS_ON).and(frames.any());
      when(inReset().andNot(keeps), () -> frames.next(0));
      output("frames", frames);
      assertThat("sound", has(Fault.ASSERTS).and(ends).not());
    }
  }

  private static final VerilogDesign ODD = new Switch(24).print();
  private static final int FRAMES = 400;

  private static Bench attached(VerilogDesign design, Fault fault) {
    return TestDesign.planting(design, fault)
        .source("s_a", List.of())
        .source("s_b", List.of())
        .sink("m_a", List.of())
        .sink("m_b", List.of())
        .time("now")
        .counter("frames", 3);
  }

  /** Most frames share their time with others, and a few come after a wrap or two. */
  private static Script traffic(int frames, int mostBytes, int resetEvery) {
    Random random = new Random(1);
    List<Step> steps = new ArrayList<>();
    long time = 0;
    for (int number = 1; number <= frames; number++) {
      if (number % resetEvery == 0) {
        steps.add(new Step.Reset(time));
      }
      time += random.nextInt(8) == 0 ? random.nextInt(600) : 0;
      byte[] bytes = new byte[2 + random.nextInt(mostBytes)];
      random.nextBytes(bytes);
      byte[] marked = bytes.clone();
      marked[0] ^= (byte) time;
      var sent = new Transfer(random.nextBoolean() ? "s_a" : "s_b", number, Item.frame(bytes), 0);
      var left = new Transfer((bytes[1] & 1) == 0 ? "m_a" : "m_b", number, Item.frame(marked), 8);
      steps.add(new Step.Send(time, List.of(sent), List.of(left)));
    }
    return Script.of(steps);
  }

  private static BenchResult run(Bench bench, int mostBytes, int resetEvery) {
    return bench.run(traffic(FRAMES, mostBytes, resetEvery), Build.Mode.QUICK);
  }

  @Test
  void framesOfTwoSourcesMayLeaveInEitherOrder() {
    BenchResult calm = run(attached(ODD, Fault.NONE), 20, FRAMES + 1).assertPassed();

    assertThat(calm.tallies().get(3)).isEqualTo(FRAMES);
    assertThat(calm.beatsOn("s_a") + calm.beatsOn("s_b"))
        .isEqualTo(calm.beatsOn("m_a") + calm.beatsOn("m_b"));
    // A frame of seven beats starts to leave with its first.
    assertThat(calm.latencyOn("m_a")).isEqualTo(new BenchResult.Latency(-6, 0));
    for (int seed = 1; seed <= 5; seed++) {
      BenchResult noisy = run(attached(ODD, Fault.NONE).stall(0.4).seed(seed), 20, 50);
      assertThat(noisy.assertPassed().resets()).isGreaterThanOrEqualTo(FRAMES / 50);
      assertThat(noisy.cycles()).isGreaterThan(calm.cycles());
    }
  }

  /** Each source sends one of a few frames, so equal ones are mostly due at once. */
  @Test
  void equalFramesOfTwoSourcesAreToldApartByThoseThatFollow(@TempDir Path folder)
      throws IOException {
    Random random = new Random(1);
    List<Step> steps = new ArrayList<>();
    for (int number = 1; number <= FRAMES; number++) {
      Item frame = Item.frame(new byte[] {(byte) random.nextInt(2), 0, 1, 2});
      String source = number % 2 == 0 ? "s_a" : "s_b";
      var left = new Transfer("m_a", number, frame, 8 + number % 2);
      steps.add(new Step.Send(0, List.of(new Transfer(source, number, frame, 0)), List.of(left)));
    }
    Path saved = folder.resolve("frames");
    Function<Fault, BenchResult> with =
        fault ->
            attached(ODD, fault)
                .save("m_a", saved)
                .stall(0.4)
                .run(Script.of(steps), Build.Mode.QUICK);

    assertThat(cause(with.apply(Fault.MINGLES))).contains("on m_a: tdata");
    assertThat(with.apply(Fault.NONE).assertPassed().tallies().get(0)).isEqualTo(FRAMES / 2);
    long[] last = {0, -1};
    try (var in = Files.newInputStream(saved)) {
      for (int i = 0; i < FRAMES; i++) {
        SavedFrame frame = SavedFrame.read(in).orElseThrow();
        assertThat(frame.number()).isEqualTo(last[frame.source().equals("s_a") ? 0 : 1] += 2);
        assertThat(frame.bytes()).hasSize(4).endsWith(0, 1, 2);
      }
      assertThat(SavedFrame.read(in)).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void aStreamMayHaveMoreThan64Lanes() {
    VerilogDesign wide = new Switch(1_040).print();

    run(attached(wide, Fault.NONE).stall(0.3), 400, 90).assertPassed();
    assertThat(cause(run(attached(wide, Fault.TOP_BIT), 400, 90))).contains("tdata is");
    assertThat(cause(run(attached(wide, Fault.KEEP), 400, 90))).contains("tkeep is 0x3ffff");
    attached(wide, Fault.NONE).run(traffic(20, 400, 9), Build.Mode.ICARUS).assertPassed();
  }

  @ParameterizedTest
  @CsvSource({
    "TOP_BIT, 'beat 0 on m_.: tdata is 0x[0-9a-f]{6} in the hardware'",
    "KEEP, tkeep is 0x7 in the hardware",
    "WRONG_SINK, m_. offers a frame where the model has none",
    "MINGLES, beat [1-9] on m_.: tdata",
    "CHANGES, changed before it was taken: tdata",
    "WITHDRAWS, m_._tvalid fell before it was taken",
    "VALID_IN_RESET, m_a_tvalid is high in a reset",
    "VALID_AFTER_RESET, or straight after it",
    "WAITS_FOR_READY, no beat has moved for 20000 cycles.* has not come",
    "READS_GARBAGE, tdata is",
    "STARVES, s_b_tready is low",
    "LATE_TIME, tdata is",
    "MISCOUNTS, frames is \\d+ in the hardware",
    "COUNTS_ON, frames is \\d+ in the hardware",
    "ASSERTS, Assertion failed"
  })
  void theFaultIsFound(Fault fault, String cause) {
    BenchResult result = run(attached(ODD, fault).stall(0.3), 20, 50);

    assertThat(cause(result)).containsPattern(cause);
    assertThat(result.failure().orElseThrow().wave().orElseThrow()).isNotEmptyFile();
  }

  @Test
  void aPlanOfListsExpectsJustItsItemsInOrder() {
    List<Item> frames =
        IntStream.range(0, 100).mapToObj(i -> Item.frame(new byte[] {(byte) i, 0, 1, 2})).toList();
    Function<List<Item>, BenchResult> expecting =
        replies ->
            attached(ODD, Fault.NONE).source("s_b", frames).sink("m_a", replies).stall(0.3).run();
    Bench uncounted =
        TestDesign.planting(ODD, Fault.NONE).source("s_b", frames).sink("m_a", frames);

    assertThat(uncounted.stall(0.3).resets(3).run().assertPassed().resets()).isGreaterThan(2);
    assertThat(cause(expecting.apply(frames.subList(0, 99)))).contains("the model has none");
    assertThat(expecting.apply(frames.subList(1, 100)).failure().orElseThrow().frame()).isOne();
  }

  @Test
  @Tag("slow")
  void anEngineFitsByItsPlainChannels() {
    EngineSpec spec = EngineSpec.of("fifo", 4).withFixedSeed();
    List<Item> requests = new ArrayList<>();
    List<Item> responses = new ArrayList<>();
    var model = new UntimedModel(spec);
    for (long key : new Random(1).longs(300, -4, 4).toArray()) {
      Pins answer = new Pins();
      model.answer(Op.ACCESS, key, 0, false, answer);
      requests.add(Item.of(Map.of("op", Op.ACCESS.code(), "key", key)));
      responses.add(
          Item.of(
              Map.of(
                  "hit", answer.rspHit ? 1 : 0,
                  "stored", answer.rspStored ? 1 : 0,
                  "slot", answer.rspSlot,
                  "evicted", answer.rspEvicted ? 1 : 0,
                  "evicted_key", answer.rspEvictedKey)));
    }
    Bench bench =
        Bench.of(Engines.generate(spec, "engine")).source("req", requests).sink("rsp", responses);

    assertThat(bench.stall(0.3).resets(5).run().assertPassed().beatsOn("rsp")).isGreaterThan(1_500);
  }

  @Test
  void mistakesInAPlanAreNamed() {
    List<Item> one = List.of(Item.of(Map.of("user", 1)));

    assertThatThrownBy(() -> Bench.of(ODD).source("s_c", one))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no port s_c_valid");
    assertThatThrownBy(() -> Bench.of(ODD).source("m_a", one))
        .hasMessageContaining("m_a_tvalid goes the other way");
    assertThatThrownBy(() -> Bench.of(ODD).time("now").time("now")).hasMessageContaining("already");
    assertThatThrownBy(() -> Bench.of(ODD).hold("now", new byte[2]))
        .hasMessageContaining("2 bytes");
    assertThatThrownBy(() -> Bench.of(ODD).run()).hasMessageContaining("no frames");
    assertThatThrownBy(() -> Bench.of(ODD).sink("m_a", one).run()).hasMessageContaining("a source");
    assertThatThrownBy(() -> attached(ODD, Fault.NONE).source("s_a", one).run())
        .hasMessageContaining("s_a has no field 'user'");
  }
}
