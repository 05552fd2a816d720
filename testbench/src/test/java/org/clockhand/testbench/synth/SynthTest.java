package org.clockhand.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.export.PaperCost;
import org.clockhand.rtl.export.VerilogFolder;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.ToolException;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SynthTest {
  private static final VerilogDesign SMALL = Verilog.print(new Scratchpad(256, 8), "pad");

  @TempDir Path folder;

  /** A RAM whose address comes from a unit of its own. */
  private static final class Scratchpad extends Component {
    Scratchpad(int depth, int width) {
      super("pad");
      Signal data = input("data", width);
      Signal address = instance("walker", new Walker(Integer.numberOfTrailingZeros(depth))).at;
      var ram = ram("words", depth, width, ReadDuringWrite.UNDEFINED).purpose("keys");
      ram.write(input("store", 1), address, data);
      output("sum", delay("total", ram.read(input("load", 1), address.not()).add(data)));
    }
  }

  private static final class Walker extends Component {
    final Signal at;

    Walker(int bits) {
      super("walker");
      Reg position = reg("position", bits, 0);
      position.next(position.add(1));
      at = output("at", position);
    }
  }

  private static final class Accumulator extends Component {
    Accumulator() {
      super("accumulator");
      Reg total = reg("total", 64, 0);
      total.next(total.add(input("step", 64)));
      output("sum", total);
    }
  }

  static Stream<String> policies() {
    return PolicyKind.all().stream().filter(PolicyKind::hardware).map(PolicyKind::name);
  }

  static void assertEqualsPlainRun(VerilogDesign design, Target target, Path folder)
      throws IOException {
    List<String> names =
        switch (target) {
          case ICE40 -> List.of("synth_ice40", "SB_LUT4", "SB_DFF", "SB_RAM");
          case ECP5 -> List.of("synth_ecp5", "LUT4", "TRELLIS_FF", "DP16KD");
          case XCUP -> List.of("synth_xilinx -flatten -family xcup -uram", "LUT", "FD", "RAMB");
          default -> List.of("synth_xilinx -flatten -abc9", "LUT", "FD", "RAMB");
        };
    String synth = names.get(0) + " -top " + design.top();
    if (target == Target.XC7) {
      // In one step, Yosys 0.23 aborts on some block RAMs.
      synth = "%1$s -run :map_luts; hierarchy; %1$s -run map_luts:".formatted(synth);
    } else if (target == Target.XCUP) {
      // As the manual says, no RAM of more than 256 words becomes LUT RAM.
      synth =
          String.join(
              "; ",
              synth + " -run :map_memory",
              "chtype -set shallow t:$mem_v2 r:SIZE<=256 %i",
              synth + " -nolutram -run map_memory:map_ffram",
              "chtype -map shallow $mem_v2",
              synth + " -run map_memory:");
    }
    PlainYosys plain = PlainYosys.run(design, folder, synth);
    Cost cost = Synth.on(target).run(design).cost().orElseThrow();
    assertThat(cost.cells()).isEqualTo(plain.cells());
    assertThat(cost.luts()).hasValue(plain.count(names.get(1)) + cost.memoryLuts().orElseThrow());
    assertThat(cost.ffs()).isPositive().isEqualTo(plain.count(names.get(2)));
    assertThat(cost.ramBlocks()).hasValue(plain.count(names.get(3)));
    assertThat(cost.area()).isEmpty();
  }

  @Tag("slow")
  @Test
  void anEnginesCountsEqualAPlainRuns() throws IOException {
    VerilogDesign design =
        Engines.generate(EngineSpec.of("clock", 64).withKeyBits(16).withFixedSeed(), "cs");
    assertEqualsPlainRun(design, Target.ICE40, folder);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"ECP5", "XC7"})
  void otherFamiliesCountsEqualAPlainRuns(Target target) throws IOException {
    assertEqualsPlainRun(SMALL, target, folder);
  }

  @ParameterizedTest
  @MethodSource("policies")
  void theMemorySplitAddsUpToTheBitsThatYosysFinds(String policy) throws IOException {
    VerilogDesign design = Engines.generate(EngineSpec.of(policy, 1000).withFixedSeed(), "cs");
    MemorySplit split = MemorySplit.of(design);
    long found = PlainYosys.run(design, folder, "hierarchy -top cs").memoryBits();
    assertThat(split.total()).isEqualTo(found);
    assertThat(split.bits()).doesNotContainKey("other");
    // OPC keeps the 44-bit names of 90 objects.
    assertThat(split.bits().get("keys"))
        .isGreaterThanOrEqualTo(policy.equals("opc") ? 3_960 : 64_000);
  }

  @ParameterizedTest
  @CsvSource({
    "car, 20000000, 2020000225",
    "compact-car, 20000000, 20000225",
    "cush:k=1, 10000000, 30000000",
    "cush:k=16, 10000000, 180000000"
  })
  void formulasGiveThePapersOwnExamples(String policy, int entries, long bits) {
    assertThat(PaperCost.of(EngineSpec.of(policy, entries)).orElseThrow().bits()).isEqualTo(bits);
  }

  @Test
  void routingGivesTheMedianOfTheSeedsAndEachUnitsShare() {
    SynthResult result = Synth.on(Target.ICE40).route(1, 2, 3).units().run(SMALL);
    List<Double> rates = result.timings().stream().map(Timing::fmaxMhz).sorted().toList();
    Timing timing = result.timing().orElseThrow();
    assertThat(rates).hasSize(3);
    assertThat(timing.fmaxMhz()).isEqualTo(rates.get(1)).isBetween(100.0, 400.0);
    assertThat(timing.from()).startsWith("u_words.RDATA");
    assertThat(timing.to()).matches("(sum|total_q).*");

    assertThat(result.units()).extracting(UnitCost::path).containsExactly("top", "walker");
    assertThat(result.units()).extracting(unit -> unit.cost().ffs()).containsExactly(8L, 8L);
    assertThat(result.units()).extracting(UnitCost::memoryBits).containsExactly(2048L, 0L);
    assertThat(result.units().get(0).cost().ramBlocks()).hasValue(1);
  }

  @Test
  void asicAreaIsYosyssAndALibertyPathIsOnlyText() throws IOException {
    Path liberty = folder.resolve("my \"cells\"; exit [x] $y.lib");
    String osu018 = Files.readString(Liberty.standardFile(Toolbox.system()));
    Files.writeString(liberty, osu018.replace("area : 96;", "area : 96.5;"));
    SynthResult own = Synth.on(Target.ASIC).liberty(liberty).run(SMALL);
    Cost cost = own.cost().orElseThrow();
    Cost standard = Synth.on(Target.ASIC).run(SMALL).cost().orElseThrow();
    Toolbox named = Toolbox.system().with("CLOCKHAND_LIBERTY", liberty.toString());
    assertThat(Synth.on(Target.ASIC).tools(named).run(SMALL)).isEqualTo(own);
    assertThat(cost.ffs()).isEqualTo(16);
    assertThat(cost.area()).hasValue(standard.area().orElseThrow() + 16 * 0.5);
    assertThat(cost.luts()).isEmpty();
    assertThat(own.timing().orElseThrow().fmaxMhz()).isBetween(300.0, 3000.0);
    assertThat(own.timing().orElseThrow().to()).matches("[\\w.]+\\[\\d]");

    VerilogFolder.write(SMALL, folder, false);
    Liberty.read(liberty).stage(folder);
    PlainYosys plain =
        PlainYosys.script(folder, String.join("; ", own.script()), "-liberty cells.lib");
    assertThat(cost.area()).hasValue(plain.area());
    assertThat(cost.cells()).isEqualTo(plain.cells());
  }

  @Test
  void anAsicsClockRateDoesNotDependOnTheOneAskedFor() {
    double relaxed = Synth.on(Target.ASIC).run(SMALL).timing().orElseThrow().fmaxMhz();
    Timing missed = Synth.on(Target.ASIC).clockMhz(5000).run(SMALL).timing().orElseThrow();
    assertThat(missed.fmaxMhz()).isBetween(relaxed - 0.5, relaxed + 0.5);
  }

  @Test
  void aWideAdderStaysATreeInStandardCells() {
    Timing timing =
        Synth.on(Target.ASIC).run(Verilog.print(new Accumulator(), "acc")).timing().orElseThrow();
    // A carry that ripples passes a gate for each of the 64 bits.
    assertThat(timing.nets()).hasSizeLessThan(32);
  }

  @ParameterizedTest
  @CsvSource({"256, 120, pins, 244", "65536, 8, bits of RAM, 524288"})
  void whatRanOutIsNamed(int depth, int width, String resource, long needed) {
    VerilogDesign design = Verilog.print(new Scratchpad(depth, width), "pad");
    SynthResult result = Synth.on(Target.ICE40).route().run(design);
    assertThat(result.timing()).isEmpty();
    assertThat(result.shortages())
        .singleElement()
        .extracting(Shortage::resource, Shortage::needed)
        .containsExactly(resource, needed);
  }

  @Test
  void tooManyLutsOrRamBlocksAreShortages() {
    Cost cost = Fpga.ICE40.cost(Map.of("SB_LUT4", 7681L, "SB_DFFE", 7680L, "SB_RAM40_4K", 33L));
    assertThat(Fpga.ICE40.shortages(SMALL, cost))
        .map(Shortage::toString)
        .containsExactly(
            "it needs 33 RAM blocks, and the iCE40 HX8K (ct256) has 32",
            "it needs 7,681 LUTs, and the iCE40 HX8K (ct256) has 7,680");
  }

  @Test
  void aResultIsCachedUntilTheDesignChanges() throws IOException {
    Toolbox tools = Toolbox.system().with("CLOCKHAND_CACHE", folder.toString());
    SynthResult first = Synth.on(Target.ICE40).tools(tools).run(SMALL);
    List<Path> entries = Folders.list(folder.resolve("v1"));
    Synth hasty = Synth.on(Target.ICE40).tools(tools).timeout(Duration.ofMillis(1));
    assertThat(hasty.run(SMALL)).isEqualTo(first);
    assertThat(Folders.list(folder.resolve("v1"))).isEqualTo(entries);
    assertThatThrownBy(() -> hasty.run(Verilog.print(new Scratchpad(256, 9), "pad")))
        .isInstanceOf(ToolException.class);
  }

  @Test
  void namesThatWouldBeCommandsAreRefused() {
    var design = new VerilogDesign("pad", Map.of("a.v; stat", ""), SMALL.ports(), List.of());
    assertThatThrownBy(() -> Synth.on(Target.ICE40).run(design))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.v; stat");
  }
}
