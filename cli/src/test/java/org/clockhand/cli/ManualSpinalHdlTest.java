package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code make test-spinalhdl} compiles the example, and so what the page quotes of it. */
class ManualSpinalHdlTest {
  @Test
  void eachSnippetStandsInTheExample() throws IOException {
    var example = new StringBuilder();
    try (Stream<Path> files = Files.walk(ManualPage.CHECKOUT.resolve("examples/spinalhdl/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        example.append(unindented(Files.readString(file)));
      }
    }

    assertThat(ManualPage.at("docs/how-to/spinalhdl.md").blocks("scala"))
        .isNotEmpty()
        .allMatch(snippet -> example.indexOf("\n" + unindented(snippet)) >= 0, "in the example");
  }

  private static String unindented(String text) {
    return text.replaceAll("(?m)^ +", "");
  }
}
