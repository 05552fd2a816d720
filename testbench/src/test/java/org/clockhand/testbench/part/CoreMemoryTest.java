package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.tool.Folders;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cores at the papers' sizes, with RAM bits as Yosys counts them in the Verilog. */
class CoreMemoryTest {
  @TempDir Path folder;

  private long ramBits(String policy, int entries) throws IOException {
    VerilogDesign design =
        Engines.generate(EngineSpec.of(policy, entries).withPart(Part.CORE), "top");
    Folders.write(folder, design.files());
    String script =
        "read_verilog " + String.join(" ", design.files().keySet()) + "; hierarchy -top top; stat";
    String report = Toolbox.system().command(Tool.YOSYS).in(folder).add("-p", script).run();
    // The last count is that of the whole hierarchy. Newer versions put the number first.
    long bits =
        Pattern.compile("memory bits: +(\\d+)|(\\d+) memory bits")
            .matcher(report)
            .results()
            .map(count -> Long.valueOf(count.group(count.group(1) == null ? 2 : 1)))
            .reduce((earlier, later) -> later)
            .orElseThrow();
    assertThat(bits).isEqualTo(MemorySplit.of(design).total());
    return bits;
  }

  @Test
  void compactCarNeedsOneBitAnEntry() throws IOException {
    assertThat(ramBits("compact-car", 20_000_000)).isBetween(20_000_000L, 20_200_000L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 16})
  void cushStaysCloseToItsFormula(int k) throws IOException {
    long formula = (2L + k) * 10_000_000;
    assertThat(ramBits("cush:k=" + k, 10_000_000)).isBetween(formula, formula * 115 / 100);
  }

  @Test
  void carNeedsThreeLinksAnEntry() throws IOException {
    assertThat(ramBits("car", 20_000_000)).isEqualTo((3L * 25 + 2) * 20_000_000);
  }
}
