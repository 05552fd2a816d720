package org.clockhand.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Types a page's {@code console} blocks into one shell. A command must succeed, unless {@code echo
 * $?} follows it. If the page shows its output, that must match, and {@code ...} stands for any
 * text.
 */
class TutorialTest {
  private static final String EXAMPLE = "examples/tutorial";
  private static final String LAUNCHER =
      """
      #!/bin/sh
      exec "$TEST_JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$TEST_CLASSES" org.clockhand.cli.Main "$@"
      """;

  @TempDir Path checkout;

  private record Step(String command, String shown) {
    static Step of(String text) {
      String[] parts = text.split("(?<!\\\\)\n", 2);
      return new Step(parts[0], parts[1].strip());
    }

    Pattern output() {
      String pattern =
          Stream.of(shown.split("\\s*\\.\\.\\.\\s*", -1))
              .map(Pattern::quote)
              .collect(joining(".*"));
      return Pattern.compile(shown.isEmpty() ? ".*" : pattern, Pattern.DOTALL);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void theCommandsPrintWhatThePageShows(String page) throws IOException {
    follow(stepsOf(page));
  }

  @Tag("thorough")
  @Test
  void soDoThoseThatSizeACache() throws IOException {
    follow(stepsOf("docs/how-to/size-for-dram.md"));
  }

  @Tag("thorough")
  @Test
  void theNodeOfTheHowToIsServedUntilItIsStopped() throws IOException {
    String page = "docs/how-to/serve.md";
    String serve = ManualPage.at(page).blocks("sh").get(0).strip().replace(":6363", ":0");
    List<Step> steps = new ArrayList<>(stepsOf(page));
    steps.add(new Step(serve + " 2>log &", ""));
    steps.add(new Step("while ! grep -qs listening log && kill -0 $!; do sleep 0.1; done", ""));
    steps.add(
        new Step("kill $! && wait $! && grep listening log", "...listening on 127.0.0.1:..."));

    follow(steps);
  }

  private static List<Step> stepsOf(String page) {
    return ManualPage.at(page).blocks("console").stream()
        .flatMap(block -> Stream.of(block.split("(?m)^\\$ ")).skip(1))
        .map(Step::of)
        .toList();
  }

  private void follow(List<Step> steps) throws IOException {
    assertThat(steps).isNotEmpty();
    run(steps);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String output = Files.readString(checkout.resolve(i + ".out")).strip();
      if (i + 1 == steps.size() || !steps.get(i + 1).command.equals("echo $?")) {
        assertThat(checkout.resolve(i + ".exit"))
            .as("%s%n%s", step.command, output)
            .hasContent("0");
      }
      assertThat(output).as(step.command).matches(step.output());
    }
  }

  @Test
  void theFilesOnThePageAreThoseThatRun() {
    ManualPage page = ManualPage.at("docs/tutorial.md");
    assertThat(page.blocks("verilog", "sh"))
        .containsExactly(
            ManualPage.at(EXAMPLE + "/payload_cache.v").text(),
            ManualPage.at(EXAMPLE + "/ci.sh").text());
  }

  private void run(List<Step> steps) throws IOException {
    layOutACheckout();
    var script = new StringBuilder("top=$PWD\nPATH=$top:$PATH\n");
    for (int i = 0; i < steps.size(); i++) {
      // The last line hands the exit code on to the next command.
      script.append(
          """
          { %s
          } >"$top/%d.out" 2>&1
          code=$?; echo $code >"$top/%2$d.exit"; (exit $code)
          """
              .formatted(steps.get(i).command, i));
    }
    Toolbox.system()
        .with("TEST_JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString())
        .with("TEST_CLASSES", System.getProperty("java.class.path"))
        .command(Path.of("/usr/bin/env"))
        .in(checkout)
        .add("bash", "-c", script.toString())
        .attempt();
  }

  /** Its launcher runs the classes under test, since the jar may be older or missing. */
  private void layOutACheckout() throws IOException {
    FileUtils.copyDirectory(
        ManualPage.CHECKOUT.resolve(EXAMPLE).toFile(), checkout.resolve(EXAMPLE).toFile());
    Path tools = Files.createDirectory(checkout.resolve("scripts")).resolve("require-tools");
    Files.copy(ManualPage.CHECKOUT.resolve("scripts/require-tools"), tools, COPY_ATTRIBUTES);
    Path launcher = Files.writeString(checkout.resolve("clockhand"), LAUNCHER);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }
}
