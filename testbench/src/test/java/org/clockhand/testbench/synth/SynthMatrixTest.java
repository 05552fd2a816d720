package org.clockhand.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.Chip;
import org.clockhand.rtl.verilog.RamInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every engine on every target, for {@code make test-synth}. */
@Tag("matrix")
class SynthMatrixTest {
  private static final double MOST_FF_GROWTH = 1.6;

  /** No LUT holds more, on any target. */
  private static final int BITS_IN_A_LUT = 64;

  /** Yosys takes a block of the iCE40 to cost as much as so many flip-flops. */
  private static final int MOST_BITS_IN_FLIP_FLOPS = 64;

  @ParameterizedTest
  @EnumSource
  void everyPolicySynthesizesAt256Entries(Target target) {
    synthesize(target, 256);
  }

  @ParameterizedTest
  @EnumSource(names = {"ECP5", "XC7", "XCUP"})
  void flipFlopsGrowSlowlyUpTo16384Entries(Target target) {
    assertSlowGrowth(synthesize(target, 1024), synthesize(target, 16_384));
  }

  @ParameterizedTest
  @EnumSource
  void anEngineWithItsIndexBehindAxiFitsEveryTarget(Target target) {
    EngineSpec spec = EngineSpec.of("clock", 64).withKeyBits(16).withIndex(Index.AXI);
    Synth synth = Synth.on(target);
    SynthResult result = (target == Target.ICE40 ? synth.route() : synth).run(spec);

    assertThat(result.shortages()).isEmpty();
    assertThat(result.cost().orElseThrow().ffs()).isLessThan(result.memory().total() / 4);
    assertThat(result.timing().isPresent())
        .isEqualTo(target == Target.ICE40 || target.timesCells());
  }

  @Test
  void flipFlopsGrowSlowlyFrom256Entries() {
    assertSlowGrowth(synthesize(Target.ECP5, 256), synthesize(Target.ECP5, 4096));
  }

  @ParameterizedTest
  @EnumSource(names = {"ICE40", "ECP5", "XC7", "XCUP"})
  void countsEqualAPlainRuns(Target target, @TempDir Path folder) throws IOException {
    EngineSpec spec = EngineSpec.of("compact-car", 256).withFixedSeed();
    SynthTest.assertEqualsPlainRun(
        Engines.generate(spec, Engines.defaultTop(spec)), target, folder);
  }

  private static void assertSlowGrowth(List<Cost> small, List<Cost> large) {
    List<String> policies = SynthTest.policies().toList();
    for (int i = 0; i < policies.size(); i++) {
      double growth = (double) large.get(i).ffs() / small.get(i).ffs();
      System.out.printf(
          "%-12s 16 times the entries, %.2f times the FFs%n", policies.get(i), growth);
      assertThat(growth).as(policies.get(i)).isLessThanOrEqualTo(MOST_FF_GROWTH);
    }
  }

  private static List<Cost> synthesize(Target target, int entries) {
    List<EngineSpec> engines =
        SynthTest.policies().map(p -> EngineSpec.of(p, entries).withFixedSeed()).toList();
    List<SynthResult> results = Synth.on(target).run(engines);
    for (int i = 0; i < engines.size(); i++) {
      assertTablesAreInRam(engines.get(i), results.get(i));
    }
    return results.stream().map(result -> result.cost().orElseThrow()).toList();
  }

  private static void assertTablesAreInRam(EngineSpec engine, SynthResult result) {
    Cost cost = result.cost().orElseThrow();
    String what =
        "%s, %d entries, %s".formatted(engine.policy(), engine.entries(), result.target());
    System.out.printf("%-36s %d FFs, %s%n", what, cost.ffs(), cost.cells());
    List<RamInfo> rams = Engines.generate(engine, Engines.defaultTop(engine)).rams();
    if (result.target() == Target.ASIC) {
      assertThat(cost.cells())
          .as(what)
          .containsKeys(rams.stream().map(RamInfo::module).toArray(String[]::new));
      assertThat(result.timing()).as(what).isPresent();
    } else {
      long room =
          cost.ramBlockBits().orElseThrow()
              + cost.ultraRams().orElse(0) * Chip.ULTRA_RAM_BITS
              + cost.memoryLuts().orElseThrow() * BITS_IN_A_LUT;
      long tables =
          rams.stream()
              .mapToLong(RamInfo::bits)
              .filter(bits -> bits > MOST_BITS_IN_FLIP_FLOPS)
              .sum();
      assertThat(room).as(what).isGreaterThanOrEqualTo(tables);
      result.timing().ifPresent(timing -> assertThat(timing.untimedCells()).as(what).isEmpty());
    }
  }
}
