package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.synth.Baseline;
import org.clockhand.testbench.synth.Synth;
import org.clockhand.testbench.synth.SynthResult;
import org.clockhand.testbench.synth.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.1 wrote still serve. */
class ReleaseFilesTest {
  static final Path RELEASE = Path.of("src/test/resources/release-0.1");

  private static final Path TRACE = RELEASE.resolve("requests.ops");
  private static final List<String> COSTS = List.of("luts", "ffs", "ram_blocks", "memory_bits");

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  private static Path shard(String command, int number, String format) {
    return RELEASE.resolve("results").resolve(command + "-" + number + "." + format);
  }

  /** The one result of a shard, without the fields that say which shard it is. */
  private static JsonNode stored(String command, int number) throws IOException {
    JsonNode results = new ObjectMapper().readTree(shard(command, number, "json").toFile());
    return ((ObjectNode) results.get(0)).without(List.of("sweep", "part"));
  }

  @Test
  void itsVerilogPassesAsItsOwnPolicyAndNoOther() throws IOException {
    String cosim = "cosim --quick-compile --json --entries 12 --key-bits 16 --top cs --stall 0.3";
    Object[] files = {"--rtl", RELEASE.resolve("cush"), "--trace", TRACE};
    JsonNode result = run(cosim + " --policy cush", files).json().get(0);
    for (String field : List.of("requests", "hits", "ghost_hits", "refused", "mismatches")) {
      assertThat(result.get(field)).as(field).isEqualTo(stored("cosim", 1).get(field));
    }
    assertThat(run(cosim + " --policy clock", files).exit()).isOne();
  }

  @Test
  void itsTraceGivesTheSameResults() throws IOException {
    JsonNode now =
        run("simulate --policy cush,compact-car --entries 12 --json --trace", TRACE).json();
    for (int number = 1; number <= 2; number++) {
      assertThat(now.get(number - 1).properties())
          .containsAll(stored("simulate", number).properties());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "cosim", "synth"})
  void itsJsonShardsMerge(String command) throws IOException {
    assertThat(run("merge", shard(command, 2, "json"), shard(command, 1, "json")).json())
        .containsExactly(stored(command, 1), stored(command, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "cosim", "synth"})
  void itsCsvShardsMerge(String command) throws IOException {
    Path first = shard(command, 1, "csv");
    Path second = shard(command, 2, "csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(first));
    lines.add(Files.readAllLines(second).get(1));
    // The last two columns say which shard it is.
    lines.replaceAll(line -> line.replaceFirst("(,[^,]*){2}$", ""));
    Run merged = run("merge", second, first);
    assertThat(merged.exit()).as(merged.err()).isZero();
    assertThat(merged.out().lines()).containsExactlyElementsOf(lines);
  }

  /** The engine may have shrunk or grown since, so the verdict is worked out from both sizes. */
  @Test
  void itsCostsServeAsABaseline() throws IOException {
    Path file = shard("synth", 1, "json");
    JsonNode then = stored("synth", 1);
    String synth = "synth --policy fifo --entries 16 --key-bits 16 --json";
    JsonNode now = run(synth).json().get(0);
    List<String> grown =
        COSTS.stream().filter(cost -> now.get(cost).asLong() > then.get(cost).asLong()).toList();
    Run guarded = run(synth + " --max-growth 0 --baseline", file);
    assertThat(guarded.exit()).as(guarded.err()).isEqualTo(grown.isEmpty() ? 0 : 1);
    assertThat(COSTS.stream().filter(cost -> guarded.err().contains(cost + " grew")))
        .isEqualTo(grown);

    // With a limit of nothing at all, every cost is reported with its old figure.
    EngineSpec fifo = EngineSpec.of("fifo", 16).withKeyBits(16);
    SynthResult result = Synth.on(Target.ICE40).run(fifo);
    assertThat(Baseline.read(file).exceeded(fifo, result, -1))
        .isNotEmpty()
        .allMatch(growth -> growth.before() == then.get(growth.field()).asDouble());
  }
}
