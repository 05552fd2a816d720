package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  private static final String QUICK = "--no-synth --limit 3000 ";

  /** Those that {@code scripts/require-tools} accepts. */
  private static final List<String> BROWSERS =
      List.of(
          "chromium",
          "chromium-browser",
          "google-chrome",
          "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome");

  @TempDir Path folder;

  private static Run compare(String arguments, Object... more) {
    return Run.of(
        Stream.concat(Stream.of((Object[]) ("compare " + arguments).split(" ")), Stream.of(more))
            .toArray());
  }

  @Tag("slow")
  @Test
  void theReportOpensInChromiumAndATracesNameStaysText() throws IOException {
    Path trace = Files.writeString(folder.resolve("<b>&\"x\".txt"), "1\n2\n1\n3\n".repeat(50));
    Path report = folder.resolve("report.html");
    JsonNode result =
        compare("--policy fifo --entries 16 --key-bits 16 --json --trace", trace, "--out", report)
            .json()
            .get(0);
    assertThat(result.get("hits").asInt()).isEqualTo(197);
    double rate =
        1e6 * result.get("fmax_mhz").asDouble() / result.get("cycles_per_request").asDouble();
    assertThat(result.get("requests_per_second").asDouble())
        .isPositive()
        .isCloseTo(rate, within(1.0));
    assertThat(report).content().doesNotContain("<script", "src=", "href=", "url(");

    String page = inChromium(report);
    assertThat(page)
        .contains("&lt;b&gt;&amp;\"x\".txt, from an empty cache", "Pareto front", "Yosys 0.")
        .contains(">" + result.get("luts").asInt() + "</td>", "clockhand compare --policy fifo")
        .contains(">" + result.get("core_luts").asInt() + "</td>", "Core's LUTs")
        .doesNotContain("<b>", "NaN");
    assertThat(page.split("<svg ", -1)).hasSize(1 + 9);
  }

  @Test
  void byDefaultEveryEngineIsComparedAndWhatWasNotMeasuredIsNull() {
    JsonNode results = compare(QUICK + "--entries 64 --json").json();
    assertThat(results.findValuesAsText("policy"))
        .isEqualTo(
            PolicyKind.all().stream()
                .filter(kind -> kind.hardware() && !kind.knowsChunks())
                .map(PolicyKind::name)
                .toList());
    for (String field :
        List.of(
            "luts", "core_luts", "core_ffs", "fmax_mhz", "requests_per_second", "fits", "best")) {
      assertThat(results.findValues(field)).isNotEmpty().allMatch(JsonNode::isNull);
    }
  }

  @Test
  void anOptionOfTheDirectoryLeavesTheCoreAsItIs() {
    String policies =
        "--policy compact-car:ghosts=fingerprints:delta=shift,compact-car:delta=shift";
    JsonNode results = compare(QUICK + policies + " --entries 256 --json").json();
    assertThat(results.findValuesAsText("core_memory_bits")).containsExactly("256", "256");
    assertThat(results.get(0).get("memory_bits").asLong())
        .isLessThan(results.get(1).get("memory_bits").asLong());
  }

  @Test
  void aCoresRamStandsBesideThePapersAndTheEngines() {
    String arguments = QUICK + "--policy compact-car,opc --entries 256 --workload video";
    JsonNode results = compare(arguments + " --json").json();
    assertThat(results.findValuesAsText("core_memory_bits")).containsExactly("256", "null");
    assertThat(results.findValuesAsText("part")).containsOnly("engine");
    assertThat(results.findValuesAsText("remove")).containsOnly("false");
    assertThat(compare(arguments).out())
        .containsPattern("memory_bits +core_memory_bits +paper_bits +paper_formula\n")
        .containsPattern(results.get(0).get("memory_bits") + " +256 +328 +n \\+ 9 log n\n");
    assertThat(compare(arguments + " --csv").out().lines().findFirst().orElseThrow())
        .endsWith(
            ",pareto,within_budget,best,part,remove,index,index_dram_bytes,core_memory_bits,core_luts,core_area,core_ffs,refused,bursts_per_request,cosim_requests");
  }

  @ParameterizedTest
  @CsvSource({"ice40, luts, area", "asic, area, luts"})
  @Tag("slow")
  void aCoreCostsWhatSynthSays(String target, String size, String absent) {
    String fifo = "--policy fifo --key-bits 8 --remove --json --target " + target;
    JsonNode core =
        Run.of((Object[]) ("synth --part core --entries 4 " + fifo).split(" ")).json().get(0);
    JsonNode results =
        compare("--limit 100 --no-route --entries 4,8 --synth-entries 4 " + fifo).json();
    for (String field : List.of(size, "ffs", "memory_bits")) {
      assertThat(results.get(0).get("core_" + field)).isEqualTo(core.get(field));
      assertThat(core.get(field).asDouble()).isLessThan(results.get(0).get(field).asDouble());
    }
    assertThat(results.get(0).get("core_" + absent).isNull()).isTrue();
    assertThat(results.get(0).get("remove").asBoolean()).isTrue();
    assertThat(results.get(1).get("core_" + size).isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "'--entries 64,256', zipf, cush-plus gives the most hits for its RAM",
    "'--entries 64,256', RECENT, fifo gives the most hits for its RAM",
    "'--entries 64,256 --budget-bits 20k', zipf, 'The best in 20,000 bits of RAM is cush-plus with 64'"
  })
  void theFindingOpensTheReportAndEndsTheTable(String sizes, String source, String start)
      throws IOException {
    // Each key comes twice, up to 300 keys apart, so one that has hit is the best to evict.
    var random = new SplittableRandom(1);
    Path trace = folder.resolve("recent.txt");
    Files.write(
        trace,
        IntStream.range(0, 5000)
            .boxed()
            .flatMap(key -> Stream.of(entry(key, key), entry(key + random.nextInt(300), key)))
            .sorted(Map.Entry.comparingByKey())
            .map(request -> request.getValue().toString())
            .toList());
    Path report = folder.resolve("report.html");
    Run run =
        compare(
            "--no-synth --limit 10000 --policy fifo,car,cush-plus " + sizes + " --out",
            report,
            source.equals("RECENT") ? "--trace" : "--workload",
            source.equals("RECENT") ? trace : source);
    String finding = run.out().lines().reduce("", (earlier, later) -> later);
    assertThat(finding).startsWith(start);
    assertThat(report)
        .content()
        .contains("</h1>\n<p class='finding'>" + finding + "</p>", "Core&#39;s bits");
  }

  @Test
  void enginesThatKnowChunksHitAsTheirModelsDo() {
    String arguments = "--policy lru,opc,rxi --entries 200 --workload video:requests=30000 --json";
    assertThat(compare("--no-synth " + arguments).json().findValuesAsText("hits"))
        .isEqualTo(
            Run.of((Object[]) ("simulate " + arguments).split(" ")).json().findValuesAsText("hits"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aBudgetChoosesASizeOfItsOwnUnlessSizesAreGiven() {
    String policies = QUICK + "--policy fifo,clock --budget-bits 80k --json";
    JsonNode searched = best(compare(policies).json());
    assertThat(searched.get("policy").asText()).isEqualTo("clock");
    assertThat(searched.get("memory_bits").asLong()).isBetween(79_000L, 80_000L);
    assertThat(best(compare(policies + " --entries 64,256,4096").json()).get("entries").asInt())
        .isEqualTo(256);

    Run none = compare(QUICK + "--policy fifo --entries 64 --budget-bits 100");
    assertThat(none.exit()).isEqualTo(1);
    assertThat(none.err()).contains("No engine fits in 100 bits");
  }

  @Test
  @Tag("slow")
  void anIndexInDramHasThePolicysHitsAndTheVerilogsRates() {
    String engine =
        "--policy cush --entries 64 --key-bits 16 --workload zipf:items=2000:requests=3000 --json";
    Path report = folder.resolve("report.html");

    JsonNode result =
        compare("--no-synth --index axi --cosim-requests 1000 " + engine + " --out", report)
            .json()
            .get(0);

    JsonNode onChip = compare("--no-synth " + engine).json().get(0);
    JsonNode run =
        Run.of((Object[]) ("cosim --index axi --limit 1000 " + engine).split(" ")).json().get(0);
    JsonNode causes = run.get("cycles_by_cause");
    assertThat(result.get("hits")).isEqualTo(onChip.get("hits"));
    assertThat(result.get("cosim_requests").asInt()).isEqualTo(1000);
    assertThat(causes.get("reset").asInt()).isGreaterThan(256);
    assertThat(1000 * result.get("cycles_per_request").asDouble())
        .isCloseTo(
            run.get("cycles").asDouble() - causes.get("reset").asInt() - causes.get("idle").asInt(),
            within(0.5));
    assertThat(result.get("bursts_per_request").asDouble())
        .isGreaterThan(1)
        .isEqualTo(run.get("bursts_per_request").asDouble());
    assertThat(result.get("index_dram_bytes").asInt()).isEqualTo((64 * 16 + 64) * 16);
    assertThat(result.get("cycles_worst").isNull()).isTrue();
    assertThat(report)
        .content()
        .contains(
            "against RAM on the chip",
            "DRAM bytes",
            "Bursts a request",
            "the first 1,000 requests",
            "round trip")
        .doesNotContain("NaN", "99th", "evicted nothing");
  }

  @Test
  void withItsIndexInDramAnEntryMayCostOneBitOfABudget() {
    String arguments =
        "--no-synth --index axi --cosim-requests 0 --policy clock --budget-bits 120k --workload zipf:alpha=0.1:items=1000000:requests=100000 --json";

    JsonNode best = best(compare(arguments).json());

    // The buffers take about half of it.
    assertThat(best.get("entries").asInt()).isGreaterThan(40_000);
    assertThat(best.get("memory_bits").asInt()).isLessThanOrEqualTo(120_000);
    assertThat(best.get("cycles_per_request").isNull()).isTrue();
  }

  @Test
  void standardInputServesEveryEngine() {
    String[] words = "compare --no-synth --policy fifo,lru --entries 2 --trace - --json".split(" ");
    JsonNode results = Run.withInput("1\n2\n1\n3\n1\n".getBytes(UTF_8), (Object[]) words).json();
    assertThat(results.findValuesAsText("hits")).containsExactly("1", "2");
  }

  @Test
  void aReportNeverReplacesItsTrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("t.txt"), "1\n");
    compare(QUICK + "--trace", trace, "--out", folder.resolve("./t.txt")).assertFails(2, "twice");
    assertThat(trace).hasContent("1");
  }

  @ParameterizedTest
  @CsvSource({
    "--budget-bits 0, no number of bits",
    "--budget-bits 4MB, no number of bits",
    "--synth-entries 100, --entries",
    "--route --no-route, exclude each other",
    "--cosim-requests 10, add --index axi",
    "--index axi --cosim-requests -1, 0 or more",
    "--out src, it is a folder"
  })
  void badArgumentsAreNamed(String arguments, String message) {
    compare(arguments).assertFails(2, message);
  }

  private static JsonNode best(JsonNode results) {
    List<JsonNode> best = results.valueStream().filter(row -> row.get("best").asBoolean()).toList();
    assertThat(best).hasSize(1);
    return best.get(0);
  }

  /** The document as the browser has built it. */
  private String inChromium(Path page) {
    Path browser =
        BROWSERS.stream()
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(directory -> Path.of(directory).resolve(name)))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(
                () -> new AssertionError("chromium is not on PATH. Run 'make test-slow'."));
    Command command =
        Toolbox.system()
            .command(browser)
            .timeout(Duration.ofMinutes(2))
            .add(
                "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
            .add("--disable-background-networking", "--disable-component-update")
            .add("--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox on.
      command.add("--no-sandbox");
    }
    return command.add("--dump-dom", page.toUri().toString()).run();
  }
}
