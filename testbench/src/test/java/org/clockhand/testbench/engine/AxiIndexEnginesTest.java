package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.stimulus.InFlightRequests;
import org.clockhand.testbench.regression.Stimuli;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each policy with a core, on the index behind AXI4. */
@Tag("slow")
class AxiIndexEnginesTest {
  static Stream<EngineSpec> engines() {
    return Stimuli.enginesWithAxiIndex().stream().filter(spec -> spec.entries() > 3);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void givesThePolicysResponses(EngineSpec spec) {
    Counts counts =
        Cosim.of(spec)
            .strict()
            .quickCompile()
            .stall(0.1)
            .memoryLatency(20)
            .run(InFlightRequests.of(spec, 1_000, 1))
            .assertPassed()
            .counts();
    assertThat(counts.hits()).isBetween(counts.requests() / 12, counts.requests() * 11 / 12);
  }

  @Test
  void frequentResetsLetASlowMemoryAnswerSomeRequests() {
    EngineSpec spec = engines().findFirst().orElseThrow();
    Counts counts =
        Cosim.of(spec)
            .strict()
            .quickCompile()
            .resetEvery(9)
            .memoryLatency(400)
            .run(Source.workload("zipf:requests=1000"))
            .assertPassed()
            .counts();
    assertThat(counts.requests()).isBetween(200L, 800L);
  }

  /** The responses are the policy's but for the refusals, so their count leaves no freedom. */
  @Test
  void aFullBucketRefusesNewKeysAndLosesNone() {
    Stimuli stimuli = Stimuli.fullBucket(Stimuli.engine("axi:compact-car:600"));

    Counts counts = stimuli.cosim().allowRefusals().run(stimuli.requests()).assertPassed().counts();

    // The 17th key twice. A removal lets it in, and then the removed key is refused twice: the
    // second time, a ghost holds a cell.
    assertThat(counts.refused()).isEqualTo(4);
    assertThat(counts.ghostHits()).isPositive();
    // Each key of another bucket once, the 16 probes, the removal, and the last 16 accesses.
    assertThat(counts.hits() + counts.ghostHits()).isEqualTo((600 - 16) + 16 + 1 + 16);
  }

  static Stream<EngineSpec> linted() {
    return Stream.of(
        Stimuli.engine("axi:compact-car:600"),
        EngineSpec.of("cush", 77)
            .withFixedSeed()
            .withContentStore(ContentStoreShape.DEFAULT)
            .withIndex(Index.AXI));
  }

  @ParameterizedTest
  @MethodSource("linted")
  void drawsNoWarningFromVerilatorOrIcarus(EngineSpec spec, @TempDir Path folder)
      throws IOException {
    VerilogDesign design = Engines.generate(spec, "top");
    Lint.of(design).assertClean();
    Folders.write(folder, design.files());
    Command compile = Toolbox.system().command(Tool.IVERILOG).in(folder).add("-g2005", "-Wall");
    design.files().keySet().forEach(compile::add);
    assertThat(compile.run()).isEmpty();
  }
}
