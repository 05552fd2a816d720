package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.sim.SimulationResult;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Failure;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.clockhand.testbench.engine.Fault;
import org.clockhand.testbench.regression.Stimuli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every core and unit against its model. {@link OtherPartSizesTest} takes the smallest. */
class PartCosimTest {
  /** Each part of each policy at one size, with removal, which only adds to a core. */
  static List<EngineSpec> parts(int entries) {
    List<EngineSpec> parts = new ArrayList<>();
    for (Part part : List.of(Part.CORE, Part.HAND, Part.SWAP, Part.HASH_FLAG)) {
      part.policies()
          .forEach(
              policy ->
                  parts.add(
                      EngineSpec.of(policy.name(), entries)
                          .withFixedSeed()
                          .withRemoval()
                          .withPart(part)));
    }
    return parts;
  }

  /** More than two words of reference bits, and no power of two. */
  static List<EngineSpec> parts() {
    return parts(77);
  }

  @ParameterizedTest
  @MethodSource("parts")
  void matchesItsModelInEveryCycle(EngineSpec spec) {
    assertThat(Stimuli.steady(spec).run().assertPassed().counts().requests())
        .isEqualTo(Stimuli.requests(spec));
    CosimResult disturbed = Stimuli.disturbed(spec).run().assertPassed();
    assertThat(disturbed.counts().resets()).isPositive();
    assertThat(disturbed.cyclesByCause().get("back_pressure")).isPositive();
    assertThat(disturbed.cyclesByCause().values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(disturbed.counts().cycles());
    Stimuli.allReferenced(spec).run().assertPassed();
    Lint.of(Engines.generate(spec, "part")).assertClean();
  }

  @ParameterizedTest
  @MethodSource("parts")
  @Tag("slow")
  void makesItsModelsExchangesUntimed(EngineSpec spec) {
    Source requests = ShiftingTraffic.of(spec, 10_000, 1);
    Counts timed = Stimuli.steady(spec).cosim().run(requests).counts();
    CosimResult steady = Stimuli.steady(spec).cosim().untimed().run(requests).assertPassed();
    assertThat(steady.timed()).isFalse();
    assertThat(steady.counts())
        .usingRecursiveComparison()
        .comparingOnlyFields("requests", "hits", "ghostHits")
        .isEqualTo(timed);

    CosimResult disturbed = Stimuli.disturbed(spec).cosim().untimed().run(requests).assertPassed();
    assertThat(disturbed.counts().resets()).isPositive();
    assertThat(disturbed.cyclesByCause().get("back_pressure")).isPositive();
    assertThat(disturbed.cyclesByCause().values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(disturbed.counts().cycles());
  }

  /**
   * The engine's Verilog holds each of the part's modules, but for its name and a top's reset in
   * proofs.
   */
  @ParameterizedTest
  @MethodSource("parts")
  void isTheModuleThatTheEngineInstantiates(EngineSpec spec) {
    List<String> inEngine = modules(spec.withPart(Part.ENGINE));
    assertThat(modules(spec)).isNotEmpty().isSubsetOf(inEngine);
  }

  private static List<String> modules(EngineSpec spec) {
    return Engines.generate(spec, "top").files().values().stream()
        .map(text -> text.replaceAll("(?m)^(module |  )top\\w* ", "$1NAME "))
        .map(text -> text.replace("  initial assume (rst);\n\n", ""))
        .toList();
  }

  /** The manual explains the ports of cores, and leaves those of units to their data sheets. */
  @ParameterizedTest
  @MethodSource("parts")
  void everyPortIsExplained(EngineSpec spec, @TempDir Path folder) throws IOException {
    IpCore.of(spec).top("top").write(folder, false);
    String page =
        Files.readString(
            spec.part() == Part.CORE
                ? Path.of("../docs/reference/parts.md")
                : folder.resolve("top.md"));
    assertThat(Engines.generate(spec, "top").ports())
        .allSatisfy(port -> assertThat(page).contains("`" + port.name() + "`"));
  }

  @Test
  void deepGhostTablesWithWideWordsMatchTheirModel() {
    EngineSpec spec = EngineSpec.of("cush:k=32", 3_000).withFixedSeed().withPart(Part.HASH_FLAG);
    assertThat(CoreShape.of(spec).ghostHash().orElseThrow().cellsPerWord()).isEqualTo(128);
    assertThat(Stimuli.disturbed(spec).run().assertPassed().counts().hits()).isPositive();
  }

  @Test
  void aCoreDecidesAsItsPolicyDoes() {
    EngineSpec spec = EngineSpec.of("compact-car", 77).withRemoval().withPart(Part.CORE);
    Stimuli steady = Stimuli.steady(spec);
    Counts counts = steady.run().counts();
    SimulationResult policy = Simulation.run("compact-car", 77, steady.requests());
    assertThat(counts.hits()).isEqualTo(policy.hits());
    assertThat(counts.ghostHits()).isEqualTo(policy.ghostHits()).isPositive();
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0} {1}: {2}")
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          clock :: core :: rsp_evicts :: rsp_evicts = full
          clock :: hand :: rsp_ :: steps = seeks
          car :: core :: rsp_ghost_position :: ghost_item = $1 ^ {3'd0, waiting_q}
          compact-car :: core :: rsp_ghost_move_to :: swap.rsp_move_to = hole ^ {3'd0, req_appends && req_op == 2}
          compact-car :: hand :: rsp_ :: cleared = at_bit
          compact-car :: swap :: first_hand :: hand1_q = 4'd0
          cush :: core :: ghost_hit :: hash_flag.rsp_hit = 1'b0
          cush :: hand :: switch_tables :: hot_target.switches = 1'b0
          cush :: hash-flag :: rsp_hit :: switches = 1'b0
          cush-plus :: hand :: lap :: laps_q = laps_q
          """)
  void aPlantedFaultIsFound(String policy, String part, String port, String fault) {
    EngineSpec spec =
        EngineSpec.of(policy, 11).withFixedSeed().withRemoval().withPart(Part.parse(part));
    Cosim cosim =
        Cosim.of(spec)
            .design(Fault.of(fault).apply(Engines.generate(spec, "top")))
            .icarus()
            .stall(0.3);
    Source requests = ShiftingTraffic.of(spec, 2_000, 1);
    assertFound(cosim.run(requests), part, port);
    assertFound(cosim.untimed().run(requests), part, port);
  }

  private static void assertFound(CosimResult result, String part, String port) {
    Failure failure = result.failure().orElseThrow();
    assertThat(failure.cause()).contains(port);
    assertThat(failure.recent()).last().asString().contains("offered in cycle", "req_");
    assertThat(failure.reproduce()).contains("--part " + part + " --remove");
  }
}
