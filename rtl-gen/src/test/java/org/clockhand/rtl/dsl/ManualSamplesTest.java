package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The samples of the DSL's page are compiled, and must do what it says. */
class ManualSamplesTest {
  private static final String WRAPPER =
      """
      import java.util.List;
      import org.clockhand.model.spec.port.*;
      import org.clockhand.rtl.hdl.*;

      public class Sample {
        public static Component make() {
          return %s;
        }
      }

      """;

  @TempDir Path folder;

  @Test
  void theJavaGivesTheVerilogAfterIt() throws Exception {
    String text = Files.readString(Path.of("../docs/reference/dsl.md"));

    assertThat(Verilog.print(compiled("new Clock()", firstBlock("java", text)), "clock").files())
        .containsEntry("clock.v", firstBlock("verilog", text));
  }

  @Test
  void theCombinatorsDropAndDouble() throws Exception {
    Component doubler = compiled("new Doubler()", sampleUnder("### Bundles and combinators"));
    Probe ports = Probe.of(doubler);
    Simulator simulator = new Simulator(doubler).poke((Wire) ports.wire("in_valid"), true);
    simulator.tick(3);
    assertThat(simulator.isSet(ports.wire("out_valid"))).isFalse();
    simulator.poke((Wire) ports.wire("in_size"), 21).tick(2);
    assertThat(simulator.isSet(ports.wire("out_valid"))).isTrue();
    assertThat(simulator.peek(ports.wire("out_size"))).isEqualTo(42);
  }

  @Test
  void theStreamOfNamedFieldsPassesThroughBothBuffers() throws Exception {
    String around =
        """
        final class Holder extends Component {
          final Wire idle = input("idle", 1);
          final Reg key = reg("key", 64);

          Holder() {
            super("holder");
            output("last_key", key);
            %s
          }
        }
        """;
    Component holder = compiled("new Holder()", around.formatted(sampleUnder("## Streams")));
    assertThat(Verilog.print(holder, "top").files())
        .containsOnlyKeys("top.v", "top_skid_buffer.v", "top_stage.v");
  }

  private static String sampleUnder(String heading) throws IOException {
    String page = Files.readString(Path.of("../docs/reference/dsl.md"));
    return firstBlock("java", page.substring(page.indexOf(heading)));
  }

  private Component compiled(String component, String java) throws Exception {
    Path source = folder.resolve("Sample.java");
    Files.writeString(source, WRAPPER.formatted(component) + java);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return (Component) loader.loadClass("Sample").getMethod("make").invoke(null);
    }
  }

  private static String firstBlock(String language, String page) {
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(block.find()).as("a block of %s", language).isTrue();
    return block.group(1);
  }
}
