package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.model.spec.port.NodeRegisters.Entry;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.testbench.cosim.Lint;
import org.clockhand.testbench.tool.Tool;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeFilesTest {
  @TempDir Path folder;

  /** The smallest and the largest shapes. Co-simulation builds the usual one. */
  @ParameterizedTest
  @CsvSource({
    "fifo, 1, 64, 32, RAM, RAM, 1, 576, 1",
    "compact-car, 20000000, 512, 65000, AXI, AXI, 64, 65535, 64"
  })
  @Tag("slow")
  void lintsClean(
      String policy,
      int entries,
      int bits,
      int bytes,
      Payload payload,
      Index index,
      int counters,
      int mtu,
      int reassemblies) {
    ContentStoreShape store =
        ContentStoreShape.DEFAULT
            .withDataBits(bits)
            .withMaxPacketBytes(bytes)
            .withPayload(payload)
            .withCounterBits(counters);
    EngineSpec node =
        EngineSpec.of(policy, entries)
            .withFixedSeed()
            .withContentStore(store)
            .withIndex(index)
            .withNode(NodeShape.DEFAULT.withMtu(mtu).withReassemblies(reassemblies));
    Lint.of(Engines.generate(node, "top")).assertClean();
  }

  @Test
  void itsHeaderCompilesAndAgreesWithItsDataSheet() throws IOException {
    EngineSpec node = EngineSpec.of("clock", 8).withNode(NodeShape.DEFAULT);
    IpCore.of(node).top("my_node").write(folder, false);

    var program = new StringBuilder("#include \"my_node.h\"\n#include \"my_node.h\"\n");
    program.append("_Static_assert(MY_NODE_LONGEST_NAME == 2048 && MY_NODE_PURGE == 12, \"\");\n");
    String sheet = Files.readString(folder.resolve("my_node.md"));
    for (Entry entry : NodeRegisters.entries()) {
      Matcher row = Pattern.compile("\\| (0x\\w+) \\| `" + entry.name() + "` \\|").matcher(sheet);
      assertThat(row.find()).as(entry.name()).isTrue();
      program.append(
          "_Static_assert(MY_NODE_%s == %s, \"\");\n".formatted(entry.name(), row.group(1)));
    }
    Files.writeString(folder.resolve("use.c"), program);
    Toolbox.system()
        .command(Tool.CXX)
        .in(folder)
        .add("-x", "c", "-std=c11", "-Wall", "-Werror", "-pedantic", "-fsyntax-only", "use.c")
        .run();

    assertThat(sheet).contains("clock:max-moves=16", "| Fragments of one packet | 32 |");
    assertThat(Files.readString(folder.resolve("my_node.scala")))
        .contains("s_axil_awvalid", "m_up_axis_tuser");
    assertThat(Files.readString(folder.resolve("my_node.core"))).contains("my_node_registers.v");
  }

  @Test
  void noTwoRegistersOverlap() {
    int free = 0;
    for (Entry entry : NodeRegisters.entries()) {
      assertThat(entry.address()).as(entry.name()).isGreaterThanOrEqualTo(free);
      free = entry.address() + entry.bytes();
    }
    assertThat(free).isEqualTo(1 << NodeRegisters.ADDRESS_BITS);
  }

  @ParameterizedTest
  @CsvSource({
    "cush-plus, cush-plus:max-moves=128",
    "cush:k=2, cush:k=2:max-moves=64",
    "clock:max-moves=3, clock:max-moves=3",
    "lru, lru"
  })
  void aNodesHandsAreLimited(String given, String built) {
    assertThat(EngineSpec.of(given, 8).withNode(NodeShape.DEFAULT).policy().text())
        .isEqualTo(built);
  }
}
