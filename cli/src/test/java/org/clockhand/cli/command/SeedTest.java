package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HashSeed;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.rtl.verilog.Verilog;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.regression.CollidingKeys;
import org.clockhand.testbench.tool.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What ships has a private hash seed, and what is only measured has the default one. */
class SeedTest {
  private static final String CUSH = "--policy cush --entries 12 --key-bits 16";

  @TempDir Path folder;

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  private long generate(String arguments, String into) {
    Run run = run("generate --json --top cs " + arguments, "--out", folder.resolve(into));
    assertThat(run.err()).isEmpty();
    return run.json().get(0).get("seed").asLong();
  }

  private Map<String, String> contents(String of) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Path file : Folders.list(folder.resolve(of))) {
      files.put(file.getFileName().toString(), Files.readString(file));
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --axi-stream", " --part content-store"})
  void eachFolderGetsItsOwnAndKeepsIt(String part) throws IOException {
    long seed = generate(CUSH + part, "a");
    assertThat(seed).isNotIn(EngineSpec.DEFAULT_SEED, generate(CUSH + part, "b"));
    assertThat((long) (double) seed).isEqualTo(seed);
    Map<String, String> first = contents("a");
    assertThat(HashSeed.statedIn(first.values())).containsExactly(seed);

    assertThat(generate(CUSH + part, "a")).isEqualTo(seed);
    assertThat(generate(CUSH + part + " --seed " + seed, "b")).isEqualTo(seed);
    assertThat(contents("a")).isEqualTo(first).isEqualTo(contents("b"));
    assertThat(generate("--policy cush --entries 20", "a")).isEqualTo(seed);
  }

  @Test
  void isPrinted() {
    String table = run("generate --top cs " + CUSH, "--out", folder.resolve("a")).out();
    assertThat(table).contains(" seed ", " " + generate(CUSH, "a") + " ");
  }

  @Test
  void aGivenOneIsKeptUnlessItIsThePublicOne() {
    assertThat(generate(CUSH + " --seed -5", "a")).isEqualTo(generate(CUSH, "a")).isEqualTo(-5);
    assertThat(generate(CUSH + " --seed 1", "a")).isOne().isNotEqualTo(generate(CUSH, "a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cush --part core", "rxi"})
  void whatHashesNoKeyIsTheSameEveryTime(String design) throws IOException {
    generate("--entries 12 --policy " + design, "a");
    generate("--entries 12 --policy " + design, "b");
    assertThat(contents("a")).isEqualTo(contents("b"));
  }

  @Test
  void everyWayToVerilogFromJavaDrawsOne() {
    EngineSpec spec = EngineSpec.of("fifo", 8);
    IpCore core = IpCore.of(spec);
    List<Long> seeds =
        Stream.of(
                core.design(),
                Engines.generate(spec, "top"),
                Verilog.print(Engines.elaborate(spec), "top"),
                Engines.generate(spec.withSeed(1), "top"))
            .map(VerilogDesign::files)
            .flatMap(files -> HashSeed.statedIn(files.values()).stream())
            .toList();
    assertThat(seeds)
        .hasSize(4)
        .doesNotHaveDuplicates()
        .startsWith(core.spec().seed())
        .endsWith(1L);
  }

  @Test
  void cosimReadsItFromTheFiles() throws IOException {
    String cosim = "cosim --json --icarus --workload zipf:items=40:requests=300 " + CUSH;
    Path rtl = folder.resolve("a");
    generate(CUSH + " --seed 7391", "a");
    Run read = run(cosim, "--rtl", rtl);
    assertThat(read.json().get(0).get("seed").asLong()).isEqualTo(7391);
    assertThat(read.err()).isEmpty();

    Run contradicted = run(cosim + " --seed 2", "--rtl", rtl);
    assertThat(contradicted.exit()).isOne();
    assertThat(contradicted.err()).contains("names the hash seed 7391");

    Path top = rtl.resolve("cs.v");
    Files.writeString(top, Files.readString(top).replace("7391", "?"));
    assertThat(run(cosim, "--rtl", rtl).err()).contains("names no hash seed", "Mismatch");
    assertThat(run(cosim + " --seed 7391", "--rtl", rtl).exit()).isZero();
  }

  @Test
  void compareKeepsTheDefaultAndReportsRefusals() throws IOException {
    long[] keys = CollidingKeys.find(IndexShape.of(1024, EngineSpec.DEFAULT_SEED), 17, false);
    Path trace =
        Files.write(
            folder.resolve("keys.txt"), Arrays.stream(keys).mapToObj(Long::toString).toList());
    Path report = folder.resolve("report.html");
    String compare = "compare --json --no-synth --policy clock --entries 1024 --key-bits 64";

    Run attacked = run(compare, "--trace", trace, "--out", report);
    JsonNode result = attacked.json().get(0);
    assertThat(result.get("refused").asLong()).isOne();
    assertThat(attacked.err()).contains("clock with 1,024 entries refused 1 store.");
    assertThat(report).content().contains("refused 1 store");

    Run other = run(compare + " --seed 2", "--trace", trace);
    assertThat(other.json().get(0).get("refused").asLong()).isZero();
    assertThat(other.err()).isEmpty();
  }
}
