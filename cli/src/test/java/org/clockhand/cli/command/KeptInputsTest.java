package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clockhand.cli.ChildRun;
import org.clockhand.cli.Run;
import org.clockhand.model.network.Caching;
import org.clockhand.model.network.Network;
import org.clockhand.model.network.Placement;
import org.clockhand.model.network.Topology;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceWriter;
import org.clockhand.rtl.export.IpCore;
import org.clockhand.testbench.cosim.Cosim;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No output replaces an input or another output, whatever names they go by. */
class KeptInputsTest {
  private static final String TRACE = "1\n2\n1\n3\n";
  private static final String SIMULATE = "simulate --policy lru --entries 2 ";
  private static final String NETWORK = "network --topology line:2 --save-router r1 ";

  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void giveTheInputSeveralNames() throws IOException {
    input = Files.writeString(folder.resolve("t.txt"), TRACE);
    Files.createSymbolicLink(folder.resolve("soft.txt"), input);
    Files.createLink(folder.resolve("hard.txt"), input);
    Files.createSymbolicLink(folder.resolve("here"), folder);
  }

  private ProcessBuilder child(String line) {
    return ChildRun.of(line, "-XX:TieredStopAtLevel=1").directory(folder.toFile());
  }

  private static Run run(String line, Object... more) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SIMULATE + "--trace - --series t.txt",
        SIMULATE + "--trace - --series soft.txt",
        NETWORK + "--trace - --save-trace t.txt",
        NETWORK + "--trace - --save-trace r1.ops --out t.txt",
        "compare --no-synth --policy fifo --entries 2 --trace - --chart t.txt"
      })
  void standardInputFromTheFile(String line) throws Exception {
    ChildRun.finish(child(line).redirectInput(input.toFile()))
        .assertFails(2, "is named twice, also as /dev/stdin");
    assertThat(input).hasContent(TRACE);
  }

  @Test
  void standardInputFromAnotherFileIsNoObstacle() throws Exception {
    Path series = Files.writeString(folder.resolve("series.csv"), "of an earlier run");
    ProcessBuilder simulate = child(SIMULATE + "--json --trace - --series series.csv");
    ChildRun.finish(simulate.redirectInput(input.toFile())).json();
    assertThat(series).content().startsWith("policy,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SIMULATE + "--trace t.txt",
        SIMULATE + "--series t.txt",
        "merge t.txt",
        "inspect --trace t.txt",
        "synth --policy fifo --entries 2 --baseline t.txt",
        "synth --policy fifo --entries 2 --target asic --liberty t.txt",
        "reproduce --requests 3000 --out t.txt"
      })
  void standardOutputToTheFile(String line) throws Exception {
    Run run = ChildRun.finish(child(line).redirectOutput(Redirect.appendTo(input.toFile())));
    run.assertFails(2, "t.txt");
    assertThat(run.err()).containsAnyOf("Standard output goes to", "also as /dev/stdout");
    assertThat(input).hasContent(TRACE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"soft.txt", "hard.txt", "here/t.txt", "here/new/../t.txt"})
  void anotherNameOfTheTrace(String name) {
    run(SIMULATE + "--trace", input, "--series", folder.resolve(name))
        .assertFails(2, "is named twice");
    assertThat(input).hasContent(TRACE);
  }

  @Test
  void twoNamesOfAnOutputThatIsYetToBeWritten() {
    run(NETWORK + "--save-trace", folder.resolve("new"), "--out", folder.resolve("here/new"))
        .assertFails(2, "is named twice");
  }

  @Test
  void theCellsOfACompare() {
    run("compare --policy fifo --entries 2 --target asic --liberty", input, "--out", input)
        .assertFails(2, "is named twice");
  }

  @Test
  void theJavaApiKeepsATraceToo() {
    Source start = Source.file(input).limit(2);
    Network line = Network.of(Topology.parse("line:2"));
    Caching lru = Caching.of("lru", 2, Placement.EVERYWHERE);
    assertThatThrownBy(() -> TraceWriter.writeOps(start, input)).hasMessageContaining("being read");
    assertThatThrownBy(() -> line.runAndSave(lru, start, "r1", input))
        .hasMessageContaining("being read");
    EngineSpec fifo = EngineSpec.of("fifo", 2).withFixedSeed();
    assertThatThrownBy(() -> Cosim.of(fifo).shrink(input).run(start))
        .hasMessageContaining("being read");
    assertThat(input).hasContent(TRACE);

    Path rtl = input.resolveSibling("rtl");
    IpCore.of(fifo).top("cs").write(rtl, false);
    assertThatThrownBy(() -> Cosim.of(fifo).wave(rtl.resolve("cs.v")).rtl(rtl, "cs").run())
        .hasMessageContaining("Verilog under test");
  }

  @Test
  void aTopology() throws IOException {
    Path campus = Path.of("../examples/campus.graphml");
    Path copy = Files.copy(campus, folder.resolve("campus.graphml"));
    run("network --topology", copy + ":servers=1", "--out", copy).assertFails(2, "is named twice");
    assertThat(copy).hasSameBinaryContentAs(campus);
  }
}
