package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualApiTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z.]+)` \\| (`[A-Z].*?) \\|");

  @Test
  void theListedClassesExistAndTheExampleNeedsNoOthers(@TempDir Path folder) throws IOException {
    ManualPage page = ManualPage.at("docs/api.md");
    var source = new StringBuilder("import java.nio.file.Path;\n");
    for (MatchResult row : ROW.matcher(page.text()).results().toList()) {
      for (String name : row.group(2).replace("`", "").split(", ")) {
        source.append("import org.clockhand.%s.%s;\n".formatted(row.group(1), name));
      }
    }
    source.append("class Sample { void run() {\n%s}}".formatted(page.blocks("java").get(0)));
    Path file = Files.writeString(folder.resolve("Sample.java"), source);
    var errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", file.toString());
    assertThat(exit).as("%s", errors).isZero();
  }
}
