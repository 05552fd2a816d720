package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The policy of examples/own-policy works wherever ours do. */
class OwnPolicyTest {
  private static final String QUICK = " --quick-compile --limit 2000";
  private static final String ENGINE =
      "cosim --json --policy clock2 --entries 50 --remove --strict";

  /** Of a core that takes no request while a count is written. */
  private static final String TIMING =
      """
      package com.example.clock2;

      import java.util.Map;
      import java.util.function.Consumer;
      import java.util.function.Function;
      import org.clockhand.model.spec.EngineSpec;
      import org.clockhand.model.timing.TimingProvider;
      import org.clockhand.model.timing.core.CoreTiming;
      import org.clockhand.model.timing.core.TimedAnswer;

      public class Timings implements TimingProvider {
        public Map<String, Function<EngineSpec, CoreTiming>> cores() {
          return Map.of("clock2", spec -> new CoreTiming(spec) {
            public int use(int slot) {
              return super.use(slot) + 1;
            }

            public int admit(long key, Consumer<TimedAnswer> owner) {
              long before = policy.handMoves();
              policy.store(key);
              owner.accept(admission((int) Math.max(0, policy.handMoves() - before - 1)));
              return policy.evicted() ? 0 : 1;
            }
          });
        }
      }
      """;

  @TempDir static Path shared;
  private static Path jar;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheExample() throws IOException {
    jar = new ExamplePlugin().build(shared.resolve("own policy.jar"));
  }

  private static Run run(Path plugin, String line) {
    return Run.of(
        Stream.concat(Stream.of(line.split(" +")), Stream.of("--plugin", plugin)).toArray());
  }

  private static List<String> policies(Run run) {
    return run.json().findValuesAsText("policy");
  }

  static Stream<String> commandsOfTheManual() {
    return ManualPage.at("docs/how-to/add-a-policy.md").blocks("sh").stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("clockhand "))
        .map(line -> line.substring("clockhand ".length()));
  }

  @ParameterizedTest
  @MethodSource("commandsOfTheManual")
  @Tag("slow")
  void eachCommandOfTheManualGivesAResultForIt(String command) {
    String line = command.replace("--out rtl", "--out " + folder) + " --json";

    assertThat(policies(run(jar, line + (line.startsWith("cosim") ? QUICK : ""))))
        .contains("clock2");
  }

  @Test
  void theManualQuotesTheExample() {
    String declaration = ManualPage.at("docs/how-to/add-a-policy.md").blocks("java").get(0).strip();

    assertThat(
            ManualPage.at("examples/own-policy/src/main/java/com/example/clock2/Clock2Plugin.java")
                .text())
        .contains(declaration);
  }

  @Test
  void itIsListedLastAndOnlyWhereItIsNamed() {
    assertThat(policies(run(jar, "list --json"))).endsWith("opt", "clock2");
    assertThat(policies(Run.of("--plugin", jar, "list", "--json"))).endsWith("opt", "clock2");
    assertThat(policies(Run.of("list", "--json"))).endsWith("opt");
    Run.of("simulate", "--policy", "clock2", "--entries", 8)
        .assertFails(2, "no policy 'clock2'", "--plugin");
  }

  @Test
  void theEnvironmentNamesJarsTooAndOneThatIsNamedTwiceCountsOnce() throws Exception {
    ProcessBuilder list = ChildRun.of("list --json");
    list.command().addAll(List.of("--plugin", jar.toString()));
    Path other =
        new ExamplePlugin().edit("\"clock2\"", "\"other\"").build(folder.resolve("other.jar"));
    list.environment().put("CLOCKHAND_PLUGINS", ":" + other + "::" + jar + ":");

    assertThat(policies(ChildRun.finish(list))).endsWith("opt", "other", "clock2");
  }

  @Test
  void soDoesTheClassPath() throws Exception {
    ProcessBuilder generate =
        ChildRun.of("generate --json --policy clock2 --entries 8 --out " + folder);
    int classPath = generate.command().indexOf("-cp") + 1;
    generate.command().set(classPath, generate.command().get(classPath) + File.pathSeparator + jar);

    assertThat(policies(ChildRun.finish(generate))).containsExactly("clock2");
  }

  @Test
  void twoCopiesOfTheExampleKeepTheirOwnClasses() throws IOException {
    Path oneBit =
        new ExamplePlugin()
            .edit("\"clock2\"", "\"clock1\"")
            .edit("MOST_USES = 3", "MOST_USES = 1")
            .build(folder.resolve("one.jar"));

    List<String> hits =
        run(
                jar,
                "simulate --json --entries 64 --limit 5000 --policy clock,clock1,clock2 --plugin "
                    + oneBit)
            .json()
            .findValuesAsText("hits");

    assertThat(hits.get(1)).isEqualTo(hits.get(0)).isNotEqualTo(hits.get(2));
  }

  @Test
  void itsHitsAreThoseOfItsDefinition() {
    var random = new SplittableRandom(1);
    List<Integer> keys =
        IntStream.range(0, 3000).mapToObj(i -> random.nextInt(1 + random.nextInt(40))).toList();
    Deque<Integer> ring = new ArrayDeque<>();
    Map<Integer, Integer> counts = new HashMap<>();
    int hits = 0;
    for (int key : keys) {
      if (counts.computeIfPresent(key, (same, count) -> Math.min(3, count + 1)) != null) {
        hits++;
        continue;
      }
      while (ring.size() == 10) {
        int passed = ring.remove();
        if (counts.compute(passed, (same, count) -> count == 0 ? null : count - 1) != null) {
          ring.add(passed);
        }
      }
      ring.add(key);
      counts.put(key, 0);
    }
    byte[] trace = keys.stream().map(key -> key + "\n").collect(joining()).getBytes(UTF_8);

    Run run =
        Run.withInput(
            trace,
            "simulate",
            "--json",
            "--plugin",
            jar,
            "--policy",
            "clock2",
            "--entries",
            10,
            "--trace",
            "-");

    assertThat(run.json().get(0).get("hits").asInt()).isEqualTo(hits);
  }

  @Test
  @Tag("slow")
  void aFaultInItsCoreFailsTheDefaultRunAndTheCommandThatRepeatsIt() throws IOException {
    Path faulty =
        new ExamplePlugin()
            .edit("count.all().mux(count, count.add(1))", "count.add(1)")
            .build(folder.resolve("faulty.jar"));

    Run run = run(faulty, "cosim --json --policy clock2 --entries 50 --quick-compile");

    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    String repeat = new ObjectMapper().readTree(run.out()).findValue("reproduce").asText();
    Run again = Run.of((Object[]) repeat.substring(repeat.indexOf("cosim")).split(" "));
    assertThat(again.exit()).as(again.err()).isEqualTo(1);
    assertThat(run(faulty, "compare --policy clock2 --entries 50 --no-synth").err())
        .contains(faulty + ": clock2 with 50 entries differs from its model");
  }

  @Test
  @Tag("slow")
  void itIsUntimedUntilItBringsATiming() throws IOException {
    Path timed =
        new ExamplePlugin()
            .edit("answer(TRUE,", "answer(updates.not(),")
            .with("Timings.java", TIMING)
            .with("org.clockhand.model.timing.TimingProvider", "com.example.clock2.Timings")
            .build(folder.resolve("timed.jar"));

    assertThat(run(jar, ENGINE + QUICK).json().get(0).get("timed").asBoolean()).isFalse();
    run(jar, ENGINE + " --timed").assertFails(2, "clock2 brings no timing model");
    assertThat(run(timed, ENGINE + QUICK).json().get(0).get("timed").asBoolean()).isTrue();
  }

  @Test
  void compareTakesItByDefaultAndClaimsNoCyclesThatItDidNotMeasure() throws IOException {
    Path report = folder.resolve("report.html");

    JsonNode rows =
        run(
                jar,
                "compare --json --entries 16 --limit 500 --no-synth --cosim-requests 0 --out "
                    + report)
            .json();

    JsonNode last = rows.get(rows.size() - 1);
    assertThat(last.get("policy").asText()).isEqualTo("clock2");
    assertThat(last.get("core_memory_bits").asInt()).isEqualTo(2 * 16);
    assertThat(List.of("cycles_per_request", "cycles_p99", "cycles_worst"))
        .allMatch(field -> last.get(field).isNull() && rows.get(0).get(field).isNumber());
    assertThat(report).content().contains("clock2").doesNotContain("NaN");
  }

  @Test
  void aCoreThatPromisesNothingHasNoWorstCaseAndNoProof() throws IOException {
    Path silent =
        new ExamplePlugin().edit("promise(", "// promise(").build(folder.resolve("silent.jar"));
    String generate = "generate --json --policy clock2 --entries 8 --top cs --out ";

    run(jar, generate + folder.resolve("stated")).json();
    run(silent, generate + folder.resolve("engine")).json();
    run(silent, generate + folder.resolve("store") + " --part content-store").json();

    assertThat(folder.resolve("stated/cs.md")).content().contains("over within 34 cycles");
    assertThat(folder.resolve("engine/cs.md")).content().doesNotContain("Worst case");
    assertThat(folder.resolve("store/cs.md")).content().contains("its core does not state");
    run(silent, "prove --policy clock2").assertFails(2, silent + ": ", "Call promise");
  }

  @Test
  @Tag("proofs")
  void aPromiseThatItDoesNotKeepIsNotProved() throws IOException {
    Path boastful =
        new ExamplePlugin().edit("3 * entries + 2", "entries").build(folder.resolve("false.jar"));
    String prove = "prove --policy clock2 --entries 2 --depth 4";

    assertThat(run(jar, prove).out()).containsPattern("response_time +proved");
    Run run = run(boastful, prove);
    assertThat(run.out()).containsPattern("response_time +bounded");
    assertThat(run.exit()).isOne();
  }
}
