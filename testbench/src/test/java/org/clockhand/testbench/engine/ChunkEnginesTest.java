package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.regression.CollidingKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** OPC and RXI on their own workloads. The engines are those that other tests have compiled. */
class ChunkEnginesTest {
  private static final EngineSpec OPC = EngineSpec.of("opc", 1_000);
  private static final EngineSpec FIXED =
      EngineSpec.of("opc:objects=5:allocation=fixed", 64).withKeyBits(32);
  private static final EngineSpec RXI =
      EngineSpec.of("rxi:duration=weibull:chunks=200:objects=5", 64).withKeyBits(32);
  private static final ChunkLayout LAYOUT = ChunkLayout.DEFAULT;
  private static final Source VIDEO = Source.workload("video:chunks=200:rate=0.2:requests=8000");

  static List<EngineSpec> engines() {
    return List.of(OPC, FIXED, RXI);
  }

  private static Cosim cosim(EngineSpec spec) {
    return Cosim.of(spec).strict().quickCompile();
  }

  private static long simulatedHits(EngineSpec spec, Source source) {
    return Simulation.run(spec.policy().text(), spec.entries(), source).hits();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void hitAsOftenAsTheirModels(EngineSpec spec) {
    Source mix = Source.workload("mix:scale=0.001:requests=8000");
    Source untimed = Source.workload("zipf:items=40:requests=8000:ops=mixed");
    for (Source source : List.of(VIDEO, mix, untimed)) {
      Counts counts = cosim(spec).stall(0.3).run(source).assertPassed().counts();
      assertThat(counts.hits()).isPositive().isEqualTo(simulatedHits(spec, source));
      assertThat(counts.refused()).isZero();
    }
  }

  @Test
  void wideObjectsAreFoldedAndChunksStay() {
    Source wide = Source.workload("video:chunks=20:items=4:offset=99999999:requests=3000");
    CosimResult result = cosim(FIXED).run(wide).assertPassed();
    assertThat(result.warnings()).singleElement().asString().contains("folded");
    assertThat(result.counts().hits()).isPositive().isEqualTo(simulatedHits(FIXED, wide));
  }

  @Test
  void aPipeKeepsItsTimes(@TempDir Path folder) throws IOException {
    Path trace = folder.resolve("video.txt");
    TraceWriter.writeTimedOps(VIDEO, trace);
    Source pipe =
        Source.stream(
            "pipe", new ByteArrayInputStream(Files.readAllBytes(trace)), TraceOptions.DETECT);
    CosimResult result = cosim(RXI).run(pipe).assertPassed();
    assertThat(result.counts().hits()).isEqualTo(simulatedHits(RXI, VIDEO));
    assertThat(result.warnings()).singleElement().asString().contains("names no chunks");
  }

  @Test
  void chunkBitsMustSuitTheKeysAndTheSource() {
    assertThat(OPC.withKeyBits(21).chunkLayout().bits()).isEqualTo(20);
    assertThatThrownBy(() -> Cosim.of(OPC.withKeyBits(20)).run(VIDEO))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has 20 chunk bits, but opc takes 10");
    assertThatThrownBy(() -> EngineSpec.of("opc:chunk-bits=8", 9).withKeyBits(8))
        .hasMessageContaining("leave none for the object");
    assertThatThrownBy(() -> EngineSpec.of("rxi:arithmetic=float", 9))
        .hasMessageContaining("no hardware");
  }

  @Test
  void opcRefusesObjectsThatCollideInItsIndex() {
    EngineSpec spec = EngineSpec.of("opc:objects=64:chunk-bits=1", 100).withKeyBits(33);
    var objects = new RequestBatch(20_000);
    try (RequestStream stream = CollidingKeys.traffic(64, spec.seed()).open()) {
      stream.next(objects);
    }
    long[] keys =
        LongStream.of(objects.keys())
            .flatMap(name -> LongStream.of(2 * name, 2 * name + 1))
            .toArray();
    CosimResult result = cosim(spec).stall(0.2).run(Source.of(keys)).assertPassed();
    assertThat(result.counts().refused()).isPositive();
    assertThat(result.cyclesByCause().get("replay")).isPositive();
  }

  @Test
  void rxiCountsSaturate(@TempDir Path folder) throws IOException {
    // If file 1's count wrapped, its chunk would be the victim and the last request would miss.
    String requests =
        "access 16 0\n".repeat(65_538)
            + "access 32 0\naccess 48 0\n".repeat(5)
            + "access 64 1\nprobe 16 1\n";
    Path trace = Files.writeString(folder.resolve("busy.txt"), "#clockhand-ops 1\n" + requests);
    EngineSpec spec = EngineSpec.of("rxi:chunks=3", 3).withKeyBits(8);
    assertThat(cosim(spec).run(Source.file(trace)).assertPassed().counts().hits())
        .isEqualTo(65_537 + 2 * 4 + 1);
  }

  @Test
  void opcTakesTheDocumentedCycles() {
    long[] filled =
        LongStream.concat(
                LongStream.range(0, 30).map(chunk -> LAYOUT.key(0, chunk)),
                LongStream.range(1, 90).map(object -> LAYOUT.key(object, 0)))
            .toArray();
    assertThat(cyclesOf(OPC, filled, LAYOUT.key(99, 1))).isEqualTo(1);
    assertThat(cyclesOf(OPC, filled, LAYOUT.key(0, 31))).isEqualTo(3);
    assertThat(cyclesOf(OPC, filled, LAYOUT.key(0, 9))).isEqualTo(4 + 20);
    assertThat(cyclesOf(OPC, filled, LAYOUT.key(0, 30))).isEqualTo(5);
    assertThat(cyclesOf(OPC, filled, LAYOUT.key(99, 0))).isEqualTo(5 + 30);
    assertThat(cyclesOf(FIXED, LongStream.range(0, 10).toArray(), 0)).isEqualTo(4);
  }

  @Test
  void rxiTakesTheDocumentedCycles() {
    long[] threeFiles = LongStream.range(0, 90).map(i -> LAYOUT.key(i % 3, i)).toArray();
    assertThat(cyclesOf(RXI, threeFiles, 0)).isEqualTo(64 + 3 + 12);
  }

  private static long cyclesOf(EngineSpec spec, long[] before, long key) {
    long[] all = LongStream.concat(LongStream.of(before), LongStream.of(key)).toArray();
    return cosim(spec).run(Source.of(all)).assertPassed().counts().cycles()
        - cosim(spec).run(Source.of(before)).assertPassed().counts().cycles();
  }
}
