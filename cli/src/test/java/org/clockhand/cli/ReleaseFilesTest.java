package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the releases wrote still serve. */
class ReleaseFilesTest {
  static final Path RELEASE = Path.of("src/test/resources/release-0.1");

  static final Path SECOND = Path.of("src/test/resources/release-86f5341");
  private static final Path TRACE = RELEASE.resolve("requests.ops");
  private static final List<String> COSTS = List.of("luts", "ffs", "ram_blocks", "memory_bits");

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  private static Path shard(Path release, String command, int number, String format) {
    return release.resolve("results").resolve(command + "-" + number + "." + format);
  }

  /** The one result of a shard, without the fields that say which shard it is. */
  private static JsonNode stored(Path release, String command, int number) throws IOException {
    JsonNode results =
        new ObjectMapper().readTree(shard(release, command, number, "json").toFile());
    ObjectNode result = ((ObjectNode) results.get(0)).without(List.of("sweep", "part"));
    return result.has("hardware_part")
        ? result.set("part", result.remove("hardware_part"))
        : result;
  }

  static Stream<Arguments> shards() {
    return Stream.concat(
        Stream.of("simulate", "cosim", "synth").map(command -> arguments(RELEASE, command)),
        Stream.of("simulate", "cosim", "synth", "store")
            .map(command -> arguments(SECOND, command)));
  }

  @Test
  void itsVerilogPassesAsItsOwnPolicyAndNoOther() throws IOException {
    String cosim = "cosim --quick-compile --json --entries 12 --key-bits 16 --top cs --stall 0.3";
    Object[] files = {"--rtl", RELEASE.resolve("cush"), "--trace", TRACE};
    JsonNode result = run(cosim + " --policy cush", files).json().get(0);
    for (String field : List.of("requests", "hits", "ghost_hits", "refused", "mismatches")) {
      assertThat(result.get(field)).as(field).isEqualTo(stored(RELEASE, "cosim", 1).get(field));
    }
    assertThat(run(cosim + " --policy clock", files).exit()).isOne();
  }

  /** Once the timing revision has moved on, it is checked untimed without being asked. */
  @ParameterizedTest
  @CsvSource({
    "engine, --policy compact-car --key-bits 16 --remove",
    "core, --policy cush --part core",
    "hand, --policy compact-car --part hand"
  })
  @Tag("slow")
  void secondsVerilogPassesTheDefaultRunAlsoUntimed(String folder, String design) {
    String cosim = "cosim --quick-compile --json --entries 12 --limit 5000 ";
    Object[] files = {"--rtl", SECOND.resolve(folder)};
    for (String mode : List.of("", " --untimed")) {
      assertThat(run(cosim + design + mode, files).json().get(0).get("requests").asInt())
          .isEqualTo(5000);
    }
  }

  @Test
  void secondsVerilogGivesTheHitsThatItGave() throws IOException {
    String cosim = "cosim --quick-compile --json --untimed --entries 12 --policy ";
    JsonNode engine =
        run(
                cosim + "compact-car --key-bits 16 --remove",
                "--rtl",
                SECOND.resolve("engine"),
                "--trace",
                SECOND.resolve("requests.ops"))
            .json()
            .get(0);
    JsonNode core =
        run(
                cosim
                    + "cush --part core --workload zipf:alpha=0.8:items=40:requests=250:ops=mixed",
                "--rtl",
                SECOND.resolve("core"))
            .json()
            .get(0);
    JsonNode coreThen = new ObjectMapper().readTree(SECOND.resolve("results/core.json").toFile());
    for (String field : List.of("seed", "requests", "hits", "ghost_hits", "hand_moves")) {
      assertThat(engine.get(field)).as(field).isEqualTo(stored(SECOND, "cosim", 1).get(field));
      assertThat(core.get(field)).as(field).isEqualTo(coreThen.get(0).get(field));
    }
  }

  @ParameterizedTest
  @CsvSource({"release-0.1, 'cush,compact-car'", "release-86f5341, 'compact-car,cush --seed 7391'"})
  void itsTraceGivesTheSameResults(String name, String policies) throws IOException {
    Path release = RELEASE.resolveSibling(name);
    JsonNode now =
        run(
                "simulate --entries 12 --json --policy " + policies,
                "--trace",
                release.resolve("requests.ops"))
            .json();
    for (int number = 1; number <= 2; number++) {
      assertThat(now.get(number - 1).properties())
          .containsAll(stored(release, "simulate", number).properties());
    }
  }

  @ParameterizedTest
  @MethodSource("shards")
  void itsJsonShardsMerge(Path release, String command) throws IOException {
    assertThat(
            run("merge", shard(release, command, 2, "json"), shard(release, command, 1, "json"))
                .json())
        .containsExactly(stored(release, command, 1), stored(release, command, 2));
  }

  @ParameterizedTest
  @MethodSource("shards")
  void itsCsvShardsMerge(Path release, String command) throws IOException {
    Path first = shard(release, command, 1, "csv");
    Path second = shard(release, command, 2, "csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(first));
    lines.add(Files.readAllLines(second).get(1));
    // The last two columns say which shard it is.
    lines.replaceAll(
        line -> line.replaceFirst("(,[^,]*){2}$", "").replace("hardware_part", "part"));
    Run merged = run("merge", second, first);
    assertThat(merged.exit()).as(merged.err()).isZero();
    assertThat(merged.out().lines()).containsExactlyElementsOf(lines);
  }

  /** The engine may have shrunk or grown since, so the verdict is worked out from both sizes. */
  @ParameterizedTest
  @ValueSource(strings = {"release-0.1", "release-86f5341"})
  @Tag("slow")
  void itsCostsServeAsABaseline(String name) throws IOException {
    Path release = RELEASE.resolveSibling(name);
    Path file = shard(release, "synth", 1, "json");
    JsonNode then = stored(release, "synth", 1);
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
