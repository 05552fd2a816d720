package org.clockhand.testbench.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.verilog.RamInfo;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Vivado and Quartus build a RAM with a write mask badly, so nothing that we generate has one. */
class WholeWordWritesTest {
  static List<EngineSpec> designs() {
    List<EngineSpec> designs = new ArrayList<>();
    for (Part part : Part.values()) {
      // What stands around an engine is the same for every policy.
      for (PolicyKind policy :
          part.takesPackets() ? part.policies().subList(0, 1) : part.policies()) {
        designs.add(EngineSpec.of(policy.name(), 100).withFixedSeed().withPart(part));
        if (!policy.knowsChunks() && !part.takesPackets()) {
          designs.add(
              EngineSpec.of(policy.name(), 5_000).withFixedSeed().withRemoval().withPart(part));
        }
      }
    }
    return designs;
  }

  @ParameterizedTest
  @MethodSource("designs")
  @Tag("slow")
  void noRamHasAWriteMask(EngineSpec spec) {
    assertThat(maskedModules(Engines.generate(spec, "top"))).isEmpty();
  }

  @Test
  void aMaskWouldBeSeen() {
    Component masked =
        new Component("masked") {
          {
            Ram words = ram("words", 2, 8, ReadDuringWrite.UNDEFINED);
            Signal address = input("address", 1);
            words.write(TRUE, address, input("data", 8), input("mask", 8));
            output("word", words.read(TRUE, address));
          }
        };
    assertThat(maskedModules(Verilog.print(masked, "top"))).hasSize(1);
  }

  private static List<String> maskedModules(VerilogDesign design) {
    return design.rams().stream()
        .map(RamInfo::module)
        .filter(module -> requireNonNull(design.files().get(module + ".v")).contains("write_mask"))
        .toList();
  }
}
