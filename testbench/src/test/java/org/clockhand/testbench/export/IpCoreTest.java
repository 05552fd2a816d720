package org.clockhand.testbench.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Lint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class IpCoreTest {
  private static final String TOOL_TARGET = "(?m)^  (\\w+):\n(?:    .*\n)*    flow_options:";

  @TempDir Path folder;

  static Stream<String> policies() {
    return PolicyKind.all().stream().filter(PolicyKind::hardware).map(PolicyKind::name);
  }

  @ParameterizedTest
  @MethodSource("policies")
  void everyFileNamesTheRealPortsAndModules(String policy) throws IOException {
    EngineSpec spec = EngineSpec.of(policy, 100).withFixedSeed();
    assertFilesAgree(IpCore.of(spec), IpCore.of(spec).axiStream().counters(32));
  }

  @Test
  void soDoThoseOfAContentStore() throws IOException {
    EngineSpec spec = EngineSpec.of("sieve", 100).withFixedSeed();
    IpCore axi =
        IpCore.of(
            spec.withContentStore(
                ContentStoreShape.DEFAULT.withPayload(ContentStoreShape.Payload.AXI)));
    assertFilesAgree(IpCore.of(spec.withContentStore(ContentStoreShape.DEFAULT)), axi);

    assertThat(axi.design().ports())
        .map(Port::name)
        .filteredOn(name -> name.contains("_axi"))
        .hasSize(51)
        .allSatisfy(port -> assertThat(attributesOf(port)).hasSize(1));
    assertThat(attributesOf("m_axi_awlen"))
        .containsExactly("X_INTERFACE_INFO = \"xilinx.com:interface:aximm:1.0 m_axi AWLEN\"");
    assertThat(attributesOf("clk").toString())
        .contains("ASSOCIATED_BUSIF s_axis:m_reply_axis:m_pass_axis:m_axi,");
  }

  @Test
  @Tag("slow")
  void soDoThoseWithAnIndexBehindAxiWhichNoBoardHasPinsFor() throws IOException {
    EngineSpec spec = EngineSpec.of("compact-car", 100).withFixedSeed().withIndex(Index.AXI);
    for (IpCore core :
        List.of(
            IpCore.of(spec),
            IpCore.of(spec.withRemoval()).axiStream().counters(32),
            IpCore.of(spec).counters(8),
            IpCore.of(spec.withContentStore(ContentStoreShape.DEFAULT)))) {
      assertFilesAgree(core);
      assertThat(all("cs.core", "(?m)^    flow: (.*)")).containsExactly("lint");
      assertThat(attributesOf("m_index_axi_awlen")).hasSize(1);
      Lint.of(core.design()).assertClean();
    }
  }

  private void assertFilesAgree(IpCore... cores) throws IOException {
    for (IpCore core : cores) {
      core.top("cs").write(folder, false);
      VerilogDesign design = core.design();
      List<String> ports = design.ports().stream().map(Port::name).toList();
      List<String> files = List.copyOf(design.files().keySet());

      // The black box comes last, after a component that has some of its pins.
      assertThat(all("cs.scala", "val (\\w+) = (?:in|out)(?![\\s\\S]*extends BlackBox)"))
          .isEqualTo(ports);
      assertThat(all("cs.scala", "addRTLPath.*/(.*)\"")).isEqualTo(files);
      assertThat(all("cs.core", "- \"(.*\\.v)\"")).isEqualTo(files);
      assertThat(all("cs.core", "- \"(.*)\": "))
          .hasSameSizeAs(all("cs.core", "nextpnr_options: (.*)"))
          .allMatch(this::exists);
      assertThat(all("cs.md", "`(\\w+)` \\| (?:in|out)put")).isEqualTo(ports);
      for (String constraints : List.of("cs.sdc", "cs.xdc")) {
        String delayed = String.join(" ", all(constraints, "_delay.*\\{(.*)}"));
        assertThat(delayed.replace("[*]", "").split(" "))
            .containsExactlyInAnyOrderElementsOf(ports.subList(1, ports.size()));
      }
    }
  }

  @Test
  void constraintsStateTheClock() throws IOException {
    for (Path file :
        IpCore.of(EngineSpec.of("fifo", 8).withFixedSeed())
            .top("cs")
            .clockMhz(62.5)
            .write(folder, false)) {
      assertThat(file).content().doesNotContain("${");
    }
    assertThat(all("cs.sdc", "-period (\\S+)")).containsExactly("16");
    assertThat(all("cs.xdc", "-period (\\S+)")).containsExactly("16");
    assertThat(all("cs.lpf", "FREQUENCY PORT \"clk\" (.*);")).containsExactly("62.5 MHz");
    assertThat(all("cs.pcf", "set_frequency clk (.*)")).containsExactly("62.5");
  }

  @Test
  void aSlotOfOneBitIsStillANumberInAByteOfItsOwn() throws IOException {
    IpCore core = IpCore.of(EngineSpec.of("fifo", 2).withFixedSeed()).top("object");
    core.write(folder, false);
    assertThat(folder.resolve("object.scala"))
        .content()
        .contains("class ObjectBlackBox(", "rsp_slot = out(UInt(1 bits))", "resetKind == SYNC");
    core.axiStream().write(folder, false);
    assertThat(folder.resolve("object.md"))
        .content()
        .contains("| 8 | `slot` |", "| 79:16 | `evicted_key` |", "| 71:8 | `key` |");
  }

  @Test
  void everyAxiPortIsInAnInterfaceThatIsTiedToTheClockAndReset() throws IOException {
    IpCore core = IpCore.of(EngineSpec.of("fifo", 8).withFixedSeed()).top("cs").counters(8);
    core.write(folder, false);
    assertThat(folder.resolve("cs.v")).content().doesNotContain("X_INTERFACE");

    IpCore axi = core.axiStream();
    axi.write(folder, false);
    List<String> streamPorts =
        axi.design().ports().stream()
            .map(Port::name)
            .filter(name -> name.contains("axis"))
            .toList();
    assertThat(streamPorts).hasSize(7);
    for (String port : streamPorts) {
      String bus = port.substring(0, port.lastIndexOf('_'));
      String role = port.substring(bus.length() + 1).toUpperCase(Locale.ROOT);
      assertThat(attributesOf(port))
          .containsExactly(
              "X_INTERFACE_INFO = \"xilinx.com:interface:axis:1.0 " + bus + " " + role + "\"");
    }
    assertThat(attributesOf("clk"))
        .containsExactly(
            "X_INTERFACE_INFO = \"xilinx.com:signal:clock:1.0 clk CLK\"",
            "X_INTERFACE_PARAMETER = \"ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst\"");
    assertThat(attributesOf("rst"))
        .containsExactly(
            "X_INTERFACE_INFO = \"xilinx.com:signal:reset:1.0 rst RST\"",
            "X_INTERFACE_PARAMETER = \"POLARITY ACTIVE_HIGH\"");
  }

  @Test
  void eachFuseSocTargetThatRunsAToolNamesAFlow() throws IOException {
    IpCore.of(EngineSpec.of("fifo", 8).withFixedSeed()).top("cs").write(folder, false);
    assertThat(all("cs.core", TOOL_TARGET)).containsExactly("lint", "ice40", "ecp5");
    assertThat(all("cs.core", "(?m)^    flow: (.*)"))
        .containsExactly("lint", "icestorm", "trellis");
    assertThat(folder.resolve("cs.core")).content().doesNotContain("default_tool", "tools:");
  }

  /** At 512 entries the bits would fit the HX8K, but not its 32 blocks. */
  @ParameterizedTest
  @CsvSource({"256, lint ice40 ecp5", "512, lint ecp5", "65536, lint"})
  void fuseSocOffersNoChipThatLacksTheRamBlocks(int entries, String targets) throws IOException {
    EngineSpec spec = EngineSpec.of("compact-car", entries).withKeyBits(32).withFixedSeed();
    IpCore.of(spec).top("cs").write(folder, false);

    assertThat(all("cs.core", TOOL_TARGET)).containsExactly(targets.split(" "));
  }

  @Test
  void fuseSocOffersNoChipForEvenTheSmallestStoreWhichHasTooManyPorts() throws IOException {
    ContentStoreShape shape =
        ContentStoreShape.DEFAULT
            .withUserBits(1)
            .withMaxPacketBytes(64)
            .withCounterBits(1)
            .withPending(2);
    IpCore core =
        IpCore.of(EngineSpec.of("fifo", 2).withKeyBits(8).withFixedSeed().withContentStore(shape));
    core.top("cs").write(folder, false);

    assertThat(all("cs.core", TOOL_TARGET)).containsExactly("lint");
    Lint.of(core.design()).assertClean();
  }

  /** What stands in the attributes just above a port of the top module. */
  private List<String> attributesOf(String port) throws IOException {
    String above =
        all("cs.v", "((?:  \\(\\*.*\n)*)  (?:in|out)put [^/\n]*\\b" + port + "\\b").get(0);
    return above.lines().map(line -> line.replace("(*", "").replace("*)", "").strip()).toList();
  }

  private boolean exists(String file) {
    return Files.exists(folder.resolve(file));
  }

  private List<String> all(String file, String pattern) throws IOException {
    String text = Files.readString(folder.resolve(file));
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
