package org.clockhand.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds what the manual says of commands and options to the command line itself. */
class ManualOptionsTest {
  private static final String MARK = "<!-- options -->\n";
  private static final Pattern CODE = Pattern.compile("`[^`]+`");
  private static final Pattern FLAG = Pattern.compile("--[a-z][a-z-]*");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(?:\\$ )?(?:\\./)?clockhand ([^#>|\n]*)");

  private final List<CommandSpec> commands =
      Main.parser(new String[0]).getSubcommands().values().stream()
          .map(CommandLine::getCommandSpec)
          .toList();

  @Test
  void theTablesAreTheHelp() throws IOException {
    ManualPage page = ManualPage.at("docs/reference/cli.md");
    int start = page.text().indexOf(MARK) + MARK.length();
    int end = page.text().indexOf("<!-- end -->", start);
    if (Boolean.getBoolean("clockhand.rewriteOptions")) {
      Files.writeString(
          page.file(), page.text().substring(0, start) + tables() + page.text().substring(end));
    } else {
      assertThat(page.text().substring(start, end)).as("Run make options.").isEqualTo(tables());
    }
  }

  @Test
  void everyOptionInTheProseExists() throws IOException {
    List<String> known = new ArrayList<>();
    commands.forEach(command -> known.addAll(command.optionsMap().keySet()));
    for (ManualPage page : ManualPage.forUsers()) {
      Stream<String> named =
          CODE.matcher(page.prose())
              .results()
              .map(MatchResult::group)
              .filter(code -> !code.startsWith("`verilator "))
              .flatMap(code -> FLAG.matcher(code).results().map(MatchResult::group));
      assertThat(named).as("%s", page).isSubsetOf(known);
    }
  }

  @Test
  void everySampleCommandParses() throws IOException {
    List<String> lines =
        ManualPage.all().stream()
            // TutorialTest really runs those of the tutorial.
            .filter(page -> !page.file().endsWith("tutorial.md"))
            .flatMap(page -> page.blocks("sh").stream())
            .flatMap(block -> COMMAND.matcher(block.replace("\\\n", "")).results())
            .map(command -> command.group(1).strip())
            .toList();
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      // A shell variable stands for a number.
      String[] words = line.replace("\"", "").replaceAll("\\$[A-Z_]+", "1").split(" +");
      assertThatCode(() -> Main.parser(words).parseArgs(words)).as(line).doesNotThrowAnyException();
    }
  }

  private String tables() {
    var text = new StringBuilder("| Command | Does |\n| --- | --- |\n");
    commands.forEach(
        command -> text.append(row(command.name(), command.usageMessage().description())));
    rowsByCommands().entrySet().stream()
        .sorted(Comparator.comparing(group -> -group.getKey().size()))
        .forEach(
            group -> {
              String names = named(group.getKey());
              text.append("\n| In ").append(names).append(" | |\n| --- | --- |\n");
              group.getValue().forEach(text::append);
            });
    return text.toString();
  }

  private String named(List<String> takers) {
    List<String> others =
        commands.stream().map(CommandSpec::name).filter(name -> !takers.contains(name)).toList();
    if (others.isEmpty()) {
      return "every command";
    }
    boolean isMost = others.size() < takers.size();
    return (isMost ? others : takers)
        .stream().collect(joining("`, `", isMost ? "all but `" : "`", "`"));
  }

  /** Each option's row, under the commands in which it reads the same. */
  private Map<List<String>, List<String>> rowsByCommands() {
    Map<String, List<String>> takers = new LinkedHashMap<>();
    for (CommandSpec command : commands) {
      // Sorted, since reflection finds the options that are methods in no fixed order.
      List<OptionSpec> options = new ArrayList<>(command.options());
      options.sort(Comparator.comparing(ManualOptionsTest::row));
      for (OptionSpec option : options) {
        if (!option.usageHelp()) {
          takers.computeIfAbsent(row(option), row -> new ArrayList<>()).add(command.name());
        }
      }
    }
    Map<List<String>, List<String>> groups = new LinkedHashMap<>();
    takers.forEach(
        (row, names) -> groups.computeIfAbsent(names, key -> new ArrayList<>()).add(row));
    return groups;
  }

  private static String row(OptionSpec option) {
    String value = option.arity().min() == 0 ? "[=%s]" : "=%s";
    String label = option.paramLabel();
    if (!option.splitRegex().isEmpty() && !label.endsWith("...")) {
      label += ",...";
    }
    String names = String.join(", ", option.names());
    return row(
        option.arity().max() == 0 ? names : names + value.formatted(label), option.description());
  }

  private static String row(String code, String[] description) {
    return "| `%s` | %s |\n".formatted(code.replace("|", "\\|"), String.join(" ", description));
  }
}
