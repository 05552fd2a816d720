package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.rtl.engine.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a reviewer may expect of every module that an engine, a content store or a node has. */
class ReadableVerilogTest {
  private static final String RULE = "  // ----";
  private static final String NAME = "[A-Za-z_]\\w*";

  static Stream<EngineSpec> engines() {
    Stream<EngineSpec> plain =
        Stream.of(
                "fifo",
                "lru",
                "clock",
                "sieve",
                "car",
                "compact-car",
                "cush",
                "cush-plus",
                "opc",
                "rxi")
            .map(policy -> EngineSpec.of(policy, 77).withFixedSeed().withKeyBits(32));
    Stream<EngineSpec> withOptions =
        Stream.of(
                "fifo",
                "clock:max-moves=4",
                "sieve:max-moves=4",
                "car:max-moves=4",
                "compact-car:max-moves=4:delta=shift:ghosts=fingerprints",
                "cush:max-moves=4:b=3",
                "cush-plus:max-moves=4")
            .map(policy -> EngineSpec.of(policy, 16_384).withFixedSeed().withRemoval());
    Stream<EngineSpec> stores =
        Stream.of(
                ContentStoreShape.DEFAULT,
                ContentStoreShape.DEFAULT
                    .withDataBits(128)
                    .withUserBits(1)
                    .withMaxPacketBytes(100)
                    .withPayload(ContentStoreShape.Payload.AXI)
                    .withCounterBits(8))
            .map(EngineSpec.of("fifo", 77).withFixedSeed()::withContentStore);
    Stream<EngineSpec> behindAxi =
        Stream.of(
                EngineSpec.of("compact-car", 1_000).withRemoval(),
                EngineSpec.of("cush", 77).withContentStore(ContentStoreShape.DEFAULT),
                EngineSpec.of("clock", 77)
                    .withContentStore(
                        ContentStoreShape.DEFAULT.withPayload(ContentStoreShape.Payload.AXI)))
            .map(spec -> spec.withFixedSeed().withIndex(Index.AXI));
    Stream<EngineSpec> node =
        Stream.of(EngineSpec.of("fifo", 77).withFixedSeed().withNode(NodeShape.DEFAULT));
    return Stream.of(plain, withOptions, stores, behindAxi, node).flatMap(specs -> specs);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void modulesCanBeReadWithoutTheJava(EngineSpec spec) {
    List<String> flaws = new ArrayList<>();
    Engines.generate(spec, "top")
        .files()
        .forEach((file, text) -> flaws(text).forEach(flaw -> flaws.add(file + ": " + flaw)));
    assertThat(flaws).isEmpty();
  }

  @Test
  void aNetlistHasEveryFlaw() {
    String netlist =
        """
        module top_fifo_7 (
          input  wire [1:0] req_op
        );
          reg  hand_hand_q;
          wire alias = hand_hand_q;
          assign y = req_op == 2'd1 ? a : b ? c : d ? e : f ? g : h;
        endmodule
        """;
    assertThat(flaws(netlist))
        .map(flaw -> flaw.split(":")[0])
        .containsOnly(
            "no header",
            "no comment",
            "merely numbered",
            "only a rename",
            "stutter",
            "a long chain",
            "a bare code",
            "logic under no heading");
  }

  private static List<String> flaws(String text) {
    List<String> flaws = new ArrayList<>();
    if (!text.contains("\n// Latency: ") || !text.contains("\n// Assumes: ")) {
      flaws.add("no header");
    }
    uncommented(text).forEach(line -> flaws.add("no comment: " + line));
    String code = text.replaceAll("//.*", "");
    all("module \\w+_\\d+ ", code).forEach(name -> flaws.add("merely numbered: " + name.group()));
    for (MatchResult rename : all("wire (?:\\[\\S+ )?(" + NAME + ") = " + NAME + ";", code)) {
      if (!code.contains("(" + rename.group(1) + ")")) {
        flaws.add("only a rename: " + rename.group());
      }
    }
    all("(?<![A-Za-z0-9])([a-z]+)_\\1(?![a-z0-9])", code)
        .forEach(name -> flaws.add("stutter: " + name.group()));
    all("(?:\\?[^;?,]*){4}", code).stream()
        .filter(chain -> !isTable(chain.group()))
        .forEach(chain -> flaws.add("a long chain: " + chain.group()));
    all("(?:_op|_op_q|state_q|phase_q) [!=]= \\d", code)
        .forEach(test -> flaws.add("a bare code: " + test.group()));
    boolean isRam = text.contains("no_rw_check");
    String aboveHeadings =
        text.substring(0, text.contains(RULE) ? text.indexOf(RULE) : text.length());
    if (!isRam
        && !all("(?m)^  (?:always|assign|wire [^;]*=|top_\\w+ u_)", aboveHeadings).isEmpty()) {
      flaws.add("logic under no heading");
    }
    return flaws;
  }

  /** The ports and registers with no comment beside or above them. */
  private static List<String> uncommented(String text) {
    return all("(?m)^(?! *//).*\n(?=  ((?:input|output|reg .*_q;)[^/\n]*)$)", text).stream()
        .map(line -> line.group(1))
        .toList();
  }

  /** A table chooses by the bits of one index. */
  private static boolean isTable(String chain) {
    List<String> indexes =
        all("(" + NAME + ")\\[\\d+\\] \\?", chain).stream().map(test -> test.group(1)).toList();
    return indexes.size() == 3 && Set.copyOf(indexes).size() == 1;
  }

  private static List<MatchResult> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
