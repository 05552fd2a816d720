package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.verilog.Verilog;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first Java of a page is compiled, and must print as the page's first Verilog. */
class ManualSamplesTest {
  private static final String WRAPPER =
      """
      import org.clockhand.rtl.hdl.*;

      public class Sample {
        public static Component make() {
          return %s;
        }
      }

      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"README.md, new Clock(), clock", "docs/reference/dsl.md, new Hand(5), ring"})
  void javaGivesTheVerilogBesideIt(String page, String component, String top) throws Exception {
    String text = Files.readString(Path.of("..", page));
    Path source = folder.resolve("Sample.java");
    Files.writeString(source, WRAPPER.formatted(component) + firstBlock("java", text));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();

    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      var made = (Component) loader.loadClass("Sample").getMethod("make").invoke(null);
      assertThat(Verilog.print(made, top).files().get(top + ".v"))
          .isEqualTo(firstBlock("verilog", text));
    }
  }

  private static String firstBlock(String language, String page) {
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(block.find()).as("a block of %s", language).isTrue();
    return block.group(1);
  }
}
