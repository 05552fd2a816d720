package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.testbench.tool.Command;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script on copies of the pages, with a launcher that replays the results of quick runs. */
class UpdateFiguresTest {
  private static final String POLICIES = "clock,compact-car";
  private static final String COST = "docs/design/cost.md";
  private static final String LAUNCHER =
      """
      #!/bin/bash
      case "$*" in
        compare*) cat compare.csv ;;
        *"--policy %1$s "*20000000*core) cat core.csv; exit 1 ;;
        *"--policy %1$s "*20000000) cat engine.csv; exit 1 ;;
        *"--policy %1$s "*) cat engine.csv ;;
        *) exit 2 ;;
      esac
      """;

  @TempDir Path folder;

  @BeforeEach
  void layOutACheckout() throws IOException {
    for (String name : List.of("scripts/update-figures", "studies/README.md", COST)) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(Path.of("..", name), folder.resolve(name), COPY_ATTRIBUTES);
    }
    Path launcher = Files.writeString(folder.resolve("clockhand"), LAUNCHER.formatted(POLICIES));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    save("compare.csv", "compare --no-synth --entries 256,16384 --limit 100");
    save("engine.csv", "synth --entries 20000000");
    save("core.csv", "synth --entries 20000000 --part core");
  }

  @Test
  void theTablesHaveTheCoresOfThePoliciesThatTheToolNames() {
    Command.Outcome outcome = update("cost");
    assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    assertThat(folder.resolve(COST))
        .content(UTF_8)
        .contains("| Paper’s bits | Core RAM bits | Engine RAM bits | Core LUT4 | Engine LUT4 |")
        .containsPattern("`compact-car` \\| 0.\\d+ \\| 328 \\| 256 \\| \\d+,\\d{3} ")
        .contains("| `compact-car` | `n + 9 log n` | 1.0 | 1.0 | ")
        .containsPattern("`compact-car` \\| 20.0 \\| 20.0 \\| \\d,\\d{3}.\\d ")
        .doesNotContain("| `sieve` |");
  }

  @Test
  void aFieldThatTheToolLacksIsAnError() throws IOException {
    Path results = folder.resolve("compare.csv");
    Files.writeString(results, Files.readString(results).replace("core_luts", "other"));
    Command.Outcome outcome = update("cost");
    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.output()).contains("no field core_luts");
    assertThat(folder.resolve(COST)).hasSameTextualContentAs(Path.of("..", COST), UTF_8);
  }

  @Test
  void theScriptFillsEachMarkOfTheManual() throws IOException {
    List<String> marks = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      marks.addAll(names("(?m)^<!-- (?!end |options )(.*) -->\n\\|", page.text()));
    }
    String script = Files.readString(folder.resolve("scripts/update-figures"));
    assertThat(names("(?m)(?:\\bfill|^  printed .*) ([a-z0-9-]+)$", script))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(marks);
  }

  @Test
  void anUnknownGroupIsRefusedBeforeAnyIsMeasured() {
    Command.Outcome outcome = update("cost", "sped");
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.output()).contains("no group 'sped'", "model-speed");
    assertThat(folder.resolve(COST)).hasSameTextualContentAs(Path.of("..", COST), UTF_8);
  }

  private static List<String> names(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(name -> name.group(1)).toList();
  }

  private void save(String file, String command) throws IOException {
    Run run = Run.of((Object[]) (command + " --csv --policy " + POLICIES).split(" "));
    Files.writeString(folder.resolve(file), run.out());
  }

  private Command.Outcome update(String... groups) {
    return Toolbox.system().command(folder.resolve("scripts/update-figures")).add(groups).attempt();
  }
}
