package org.clockhand.testbench.cosim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.testbench.cosim.bench.AxiMemory.latency;
import static org.clockhand.testbench.cosim.bench.TestDesign.cause;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.bench.Step.Transfer;
import org.clockhand.testbench.cosim.simulator.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The memories, through plain channels that make any burst, and behind a reorder buffer. */
class MemoryBenchTest {
  enum Fault {
    NONE,
    IGNORES_IDS,
    CHANGES,
    WITHDRAWS,
    VALID_IN_RESET,
    WAITS_FOR_READY,
    NEVER_TAKES_RESPONSES
  }

  private static final Axi4 NARROW = new Axi4("narrow", 0, 16, 16, Map.of());
  private static final Axi4 WIDE = new Axi4("wide", 2, 40, 512, Map.of());
  private static final Axi4 INDEX = new Axi4("index", 2, 16, 32, Map.of());

  /**
   * Each channel of a master, such as {@code wide_aw}, is joined to a plain one, {@code
   * via_wide_aw_*}. But the index is read by {@code req_*}, with up to four under way, and answers
   * in order on {@code rsp_*}.
   */
  private static final class Masters extends TestDesign {
    Masters() {
      super("masters");
      for (Axi4 bus : List.of(NARROW, WIDE, INDEX)) {
        declare(bus);
        bus.ends().subList(0, bus == INDEX ? 3 : 5).forEach(this::bridge);
      }
      readInOrder();
    }

    private void bridge(Bus.End end) {
      Channel<?> axi = end.channel();
      Channel<?> plain = axi.named("via_" + axi.name());
      plain.pins(!end.enters()).forEach(this::declare);
      Channel<?> from = end.enters() ? axi : plain;
      Channel<?> to = end.enters() ? plain : axi;
      Signal ready = pin(to.ready().name());
      Reg waited = reg(axi.name() + "_waited", 1, 0);
      Signal open =
          end.enters()
              ? awake.andNot(has(Fault.NEVER_TAKES_RESPONSES))
              : awake
                  .andNot(has(Fault.WITHDRAWS).and(waited))
                  .andNot(has(Fault.WAITS_FOR_READY).andNot(ready));
      Signal valid = pin(from.valid().name()).and(open);
      waited.next(valid.andNot(ready));
      pin(to.valid().name()).set(valid.or(has(Fault.VALID_IN_RESET).and(inReset())));
      pin(from.ready().name()).set(ready.and(open));
      for (Field field : axi.fields()) {
        Signal value = pin(from.port(field).name());
        if (field.name().equals("resp")) {
          value = value.shiftRight(1);
        } else if (!end.enters()) {
          value = value.xor(has(Fault.CHANGES).and(waited).zeroExtend(field.bits()));
        } else if (field.name().equals("data")) {
          value = value.gate(pin(axi.prefix() + "resp").none());
        }
        pin(to.port(field).name()).set(value);
      }
    }

    private void readInOrder() {
      Reg asked = reg("asked", 3, 0);
      Reg arrived = reg("arrived", 2, 0);
      Reg answered = reg("answered", 3, 0);
      Signal open = awake.and(asked.sub(answered).ne(4));
      pin("index_arvalid").set(input("req_valid", 1).and(open));
      output("req_ready", pin("index_arready").and(open));
      pin("index_araddr").set(input("req_address", 16));
      pin("index_arid").set(asked.low(2));
      Map.of("len", 0, "size", 2, "burst", 1, "cache", 2, "prot", 0)
          .forEach((field, value) -> pin("index_ar" + field).set(value));
      when(pin("index_arvalid").and(pin("index_arready")), () -> asked.next(asked.add(1)));

      pin("index_rready").set(true);
      when(pin("index_rvalid"), () -> arrived.next(arrived.add(1)));
      Signal slot = has(Fault.IGNORES_IDS).mux(arrived, pin("index_rid"));
      List<Reg> full = IntStream.range(0, 4).mapToObj(i -> reg("full" + i, 1, 0)).toList();
      List<Reg> values = IntStream.range(0, 4).mapToObj(i -> reg("value" + i, 32)).toList();
      Signal valid = output("rsp_valid", Signals.select(answered.low(2), full));
      output("rsp_value", Signals.select(answered.low(2), values));
      Signal leaves = valid.and(input("rsp_ready", 1));
      when(leaves, () -> answered.next(answered.add(1)));
      for (int i = 0; i < 4; i++) {
        Reg isFull = full.get(i);
        Reg value = values.get(i);
        when(leaves.and(answered.low(2).eq(i)), () -> isFull.next(false));
        when(pin("index_rvalid").and(slot.eq(i)), () -> isFull.next(true));
        when(pin("index_rvalid").and(slot.eq(i)), () -> value.next(pin("index_rdata")));
      }
    }
  }

  private static final VerilogDesign MASTERS = new Masters().print();

  private final List<Step> steps = new ArrayList<>();

  /** Fields that the next address has in place of the right ones. */
  private final Map<String, Long> oddFields = new HashMap<>();

  private static Bench attached(Fault fault, AxiMemory memory) {
    Bench bench = TestDesign.planting(MASTERS, fault);
    for (Axi4 bus : List.of(NARROW, WIDE, INDEX)) {
      bench.memory(bus.name(), memory);
      for (Bus.End end : bus.ends().subList(0, bus == INDEX ? 3 : 5)) {
        String plain = "via_" + end.channel().name();
        bench = end.enters() ? bench.sink(plain, List.of()) : bench.source(plain, List.of());
      }
    }
    return bench.source("req", List.of()).sink("rsp", List.of());
  }

  private BenchResult run(Bench bench) {
    return bench.run(Script.of(steps), Build.Mode.QUICK);
  }

  private BenchResult run(AxiMemory memory) {
    return run(attached(Fault.NONE, memory));
  }

  private Transfer on(String channel, Map<String, ? extends Number> fields) {
    return new Transfer(channel, steps.size() + 1, Item.of(fields), 0);
  }

  private Transfer burst(Axi4 bus, String channel, long address, int beats) {
    long size = Integer.numberOfTrailingZeros(bus.dataBits() / Byte.SIZE);
    Map<String, Long> fields =
        new HashMap<>(
            Map.of("addr", address, "len", beats - 1L, "size", size, "burst", 1L, "cache", 2L));
    fields.putAll(oddFields);
    return on("via_" + bus.name() + channel, fields);
  }

  private void write(Axi4 bus, long address, long strobes, boolean fails, Number... beats) {
    List<Transfer> sent = new ArrayList<>(List.of(burst(bus, "_aw", address, beats.length)));
    for (int i = 0; i < beats.length; i++) {
      int last = i + 1 == beats.length ? 1 : 0;
      sent.add(
          on("via_" + bus.name() + "_w", Map.of("data", beats[i], "strb", strobes, "last", last)));
    }
    Transfer done = on("via_" + bus.name() + "_b", Map.of("resp", fails ? 1 : 0));
    steps.add(new Step.Send(0, sent, List.of(done)));
  }

  private void write(Axi4 bus, long address, Number... beats) {
    write(bus, address, -1, false, beats);
  }

  /** A beat of -1 must fail. */
  private void read(Axi4 bus, long address, Number... beats) {
    List<Transfer> expected = new ArrayList<>();
    for (int i = 0; i < beats.length; i++) {
      int last = i + 1 == beats.length ? 1 : 0;
      String field = beats[i].equals(-1) ? "resp" : "data";
      Number value = beats[i].equals(-1) ? (Number) 1 : beats[i];
      expected.add(on("via_" + bus.name() + "_r", Map.of(field, value, "last", last)));
    }
    steps.add(new Step.Send(0, List.of(burst(bus, "_ar", address, beats.length)), expected));
  }

  private void drain() {
    steps.add(new Step.Drain());
  }

  private static BigInteger wide(long seed) {
    return BigInteger.valueOf(seed + 1).multiply(BigInteger.valueOf(3).pow(310));
  }

  /** The wide bursts lie over a terabyte, and the first at the same address as a narrow one. */
  private void writeAndReadBoth() {
    for (int i = 0; i < 100; i++) {
      write(NARROW, 8L * i, i, 2 * i, 3 * i);
      write(WIDE, i * (10L << 30), wide(i), wide(i + 100));
    }
    drain();
    for (int i = 0; i < 100; i++) {
      read(NARROW, 8L * i + 2, 2 * i, 3 * i);
      read(WIDE, i * (10L << 30), wide(i), wide(i + 100));
    }
  }

  @Test
  void eachMemoryKeepsWhatWasWrittenAndTheOrderOfOneId() {
    writeAndReadBoth();

    run(latency(100)).assertPassed();
    for (int seed = 1; seed <= 4; seed++) {
      AxiMemory awkward = latency(seed).beginsEvery(seed).reordering().fickle();
      run(attached(Fault.NONE, awkward).stall(0.3).seed(seed)).assertPassed();
    }
  }

  @Test
  void onlyAMemoryThatReordersFindsAMasterThatIgnoresIds() {
    IntStream.range(0, 200).forEach(i -> write(INDEX, 4L * i, 1_000 + i));
    drain();
    for (int i = 0; i < 200; i++) {
      Transfer response = on("rsp", Map.of("value", 1_000 + i));
      steps.add(new Step.Send(0, List.of(on("req", Map.of("address", 4 * i))), List.of(response)));
      if (i % 40 == 20) {
        steps.add(new Step.Reset(0));
      }
    }

    run(attached(Fault.NONE, latency(9).reordering()).stall(0.2)).assertPassed();
    run(attached(Fault.IGNORES_IDS, latency(9)).stall(0.2)).assertPassed();
    assertThat(cause(run(attached(Fault.IGNORES_IDS, latency(9).reordering()))))
        .contains("on rsp: value is");
  }

  @Test
  void contentsStartAsGarbage() {
    read(WIDE, 1L << 39, 0);

    assertThat(cause(run(latency(1)))).contains("on via_wide_r: data is");
  }

  @Test
  void aReadThatDoesNotWaitForTheResponseMissesTheWrite() {
    write(NARROW, 0, 1);
    drain();
    write(NARROW, 0, 2);
    // These hold the read back until the memory has all of the write.
    IntStream.range(0, 10).forEach(i -> write(NARROW, 2, 2));
    steps.add(
        new Step.Send(
            1,
            List.of(burst(NARROW, "_ar", 0, 1)),
            List.of(on("via_narrow_r", Map.of("data", 2, "last", 1)))));

    run(latency(1)).assertPassed();
    assertThat(cause(run(latency(50)))).contains("on via_narrow_r: data is");
  }

  /** The write's response comes while the read waits for its own. */
  private BenchResult readDuringAWrite(long before, long after) {
    steps.clear();
    write(NARROW, 0, before);
    drain();
    write(NARROW, 0, after);
    IntStream.range(0, 10).forEach(i -> write(NARROW, 2, 2));
    Transfer answer = on("via_narrow_r", Map.of("data", before, "last", 1));
    steps.add(new Step.Send(1, List.of(burst(NARROW, "_ar", 0, 1)), List.of(answer)));
    return run(latency(50));
  }

  @Test
  void aReadDuringAWriteGetsGarbageInJustTheBytesThatChange() {
    readDuringAWrite(0x1122, 0x1122).assertPassed();
    assertThat(cause(readDuringAWrite(0x1122, 0x1133))).containsPattern("data is 0x11(?!33)");
    assertThat(cause(readDuringAWrite(0x1122, 0x4422))).containsPattern("data is 0x(?!44)..22");
  }

  @Test
  void zerosAreKeptLikeAnyOtherValue() {
    Number[] zeros = {0, 0, 0, 0};
    write(WIDE, 0, 1, 2, 3, 4);
    write(WIDE, 0, zeros);
    write(WIDE, 256, zeros);
    write(WIDE, 256, 5);
    drain();
    read(WIDE, 0, 0, 0, 0, 0, 5, 0, 0, 0);
    run(latency(1)).assertPassed();
    read(WIDE, 512, 0);
    assertThat(cause(run(latency(1)))).contains("on via_wide_r: data is");
  }

  @Test
  void strobesChooseBytesUnlessTheMasterPromisedWholeBeats() {
    write(NARROW, 0, 0x1122);
    write(NARROW, 0, 2, false, 0x3344);
    drain();
    read(NARROW, 0, 0x3322);

    run(latency(3)).assertPassed();
    assertThat(cause(run(latency(3).requireWholeBeats())))
        .isEqualTo("narrow_wstrb is 0x2, not all ones");
  }

  @Test
  void badBeatsFail() {
    write(NARROW, 0, 5, 6, 7);
    write(NARROW, 16, -1, true, 8, 9);
    drain();
    read(NARROW, 0, 5, -1, 7);
    read(NARROW, 16, 8);

    run(latency(3).badBeat(2, false).badBeat(18, true)).assertPassed();
    assertThat(cause(run(latency(3).badBeat(2, false)))).contains("via_narrow_b: resp is 0x0");
    assertThat(cause(run(latency(3).badBeat(18, true)))).contains("on via_narrow_r: data is");
  }

  @Test
  void latencyAndRateAreKeptToTheCycle() {
    IntStream.range(0, 300).forEach(i -> write(WIDE, 64L * i, i));
    long quick = run(latency(1)).assertPassed().cycles();

    assertThat(run(latency(100)).assertPassed().cycles()).isEqualTo(quick + 99);
    assertThat(run(latency(100).beginsEvery(2)).assertPassed().cycles())
        .isEqualTo(quick + 99 + 299);
  }

  @Test
  void aBurstThatWaitsForAStreamHangsASharedMemory() {
    write(NARROW, 0, 1);

    assertThat(cause(run(latency(3).shared()))).contains("a burst on narrow waits for a stream");
  }

  @ParameterizedTest
  @CsvSource({
    "len, 4, is longer than 4 beats",
    "size, 5, has a size other than the whole width",
    "burst, 2, is not INCR",
    "id, 1, 'has another id, cache or prot'",
    "cache, 3, 'has another id, cache or prot'",
    "prot, 1, 'has another id, cache or prot'",
    "addr, 4032, crosses a 4 KB boundary",
    "addr, 8192, ends beyond the buckets",
    "addr, 64, is not aligned",
    "len, 0, wide_wlast is 0 in beat 0 of the burst of 1",
    "len, 2, wide_wlast is 1 in beat 1 of the burst of 3"
  })
  void aBadBurstIsRefused(String field, long value, String cause) {
    oddFields.put(field, value);
    write(WIDE, 0, 1, 2);
    AxiMemory memory =
        latency(1).holding("the buckets", 8_256).requireAlignedBursts(4).requireOneId();

    assertThat(cause(run(memory))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "CHANGES, the payload of \\w+_a?w changed before it was taken",
    "WITHDRAWS, _a?wvalid fell before it was taken",
    "VALID_IN_RESET, narrow_awvalid is high in a reset",
    "WAITS_FOR_READY, no beat has moved",
    "NEVER_TAKES_RESPONSES, beat 0 of frame 1 on via_narrow_b has not come"
  })
  void theFaultIsFound(Fault fault, String cause) {
    writeAndReadBoth();

    assertThat(cause(run(attached(fault, latency(5)).stall(0.3)))).containsPattern(cause);
  }

  @Test
  void aBurstThatNeverEndsIsFound() {
    steps.add(new Step.Send(0, List.of(burst(WIDE, "_aw", 0, 1)), List.of()));

    assertThat(cause(run(latency(1)))).endsWith("a burst on wide has not ended");
  }
}
