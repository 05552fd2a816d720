package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualApiTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z.]+)` \\| (`[A-Z].*?) \\|");

  /** In Java, or in Scala with its braces. */
  private static final Pattern IMPORT =
      Pattern.compile(
          "import (?:static )?org\\.clockhand\\.([a-z.]+)\\.\\{?([A-Z]\\w*(?:,\\s*\\w+)*)");

  @Test
  void theListedClassesExistAndTheExampleNeedsNoOthers(@TempDir Path folder) throws IOException {
    ManualPage page = ManualPage.at("docs/api.md");
    var source = new StringBuilder("import java.nio.file.Path;\n");
    listed().forEach(name -> source.append("import org.clockhand.%s;\n".formatted(name)));
    source.append("class Sample { void run() {\n%s}}".formatted(page.blocks("java").get(0)));
    Path file = Files.writeString(folder.resolve("Sample.java"), source);
    var errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", file.toString());
    assertThat(exit).as("%s", errors).isZero();
  }

  @Test
  void theProjectsAmongTheExamplesImportOnlyListedClasses() throws IOException {
    List<String> imported = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ManualPage.CHECKOUT.resolve("examples"))) {
      files
          .filter(file -> file.toString().matches(".*/examples/[^/]+/src/.*\\.(java|scala)"))
          .flatMap(file -> IMPORT.matcher(ManualPage.read(file).text()).results())
          .forEach(line -> imported.addAll(qualified(line)));
    }

    assertThat(imported).contains("rtl.core.FixedCore").isSubsetOf(listed());
  }

  private static List<String> listed() {
    return ROW.matcher(ManualPage.at("docs/api.md").text())
        .results()
        .flatMap(row -> qualified(row).stream())
        .toList();
  }

  /** From a package and a list of its classes. */
  private static List<String> qualified(MatchResult match) {
    return Stream.of(match.group(2).replace("`", "").split(",\\s*"))
        .map(name -> match.group(1) + "." + name)
        .toList();
  }
}
