package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.IpCore;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * What release 0.1 offered is still there. Each of its lists has headings that say what to ask for,
 * and under each, indented, what the release answered.
 */
class ReleaseInterfaceTest {
  /** The names at the start of a line of help, and not those in a description. */
  private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}(-[\\w-]+(, -[\\w-]+)*)");

  /** The records that are a program's own input, and that no method makes in every form. */
  private static final String CONSTRUCTED_BY_USERS =
      ".*\\.(ChunkLayout|Option\\$.*|MemoryAccesses|CacheSpec|Caching|Stream\\$Field|VerilogDesign|Port|RamInfo|RandomRun)";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> supportedClassesKeepTheirSignatures() throws IOException {
    return each("api.txt", (name, released) -> assertThat(signatures(name)).containsAll(released));
  }

  /** Results are read, and specs come from their methods, so both are free to gain components. */
  @TestFactory
  Stream<DynamicTest> noOtherRecordPromisesItsConstructor() throws IOException {
    return each(
        "api.txt",
        (name, released) -> {
          if (released.contains("is a Record") && !name.matches(CONSTRUCTED_BY_USERS)) {
            assertThat(released).noneMatch(line -> line.startsWith("new("));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> commandsKeepTheirFlags() throws IOException {
    return each("flags.txt", (name, released) -> assertThat(flags(name)).containsAll(released));
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> resultsKeepTheirFields() throws IOException {
    return each(
        "fields.txt", (line, released) -> assertThat(fields(line, folder)).containsAll(released));
  }

  @TestFactory
  Stream<DynamicTest> enginesHaveTheSamePorts() throws IOException {
    return each("ports.txt", (engine, released) -> assertThat(ports(engine)).isEqualTo(released));
  }

  @TestFactory
  Stream<DynamicTest> policiesHitAsOften() throws IOException {
    return each(
        "hits.txt",
        (workload, released) -> {
          List<String> policies = released.stream().map(line -> line.split(" ")[0]).toList();
          assertThat(hits(workload, policies)).containsExactlyElementsOf(released);
        });
  }

  static List<String> signatures(String name) {
    try {
      return ApiSignatures.of(Class.forName(name));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(name + " is gone.", e);
    }
  }

  static List<String> flags(String command) {
    return FLAGS
        .matcher(Run.of(command, "--help").out())
        .results()
        .flatMap(names -> Stream.of(names.group(1).split(", ")))
        .toList();
  }

  /**
   * The fields of the first result, bare and with their types: one that was null may now have any.
   * {@code OUT} stands for a new path.
   */
  static List<String> fields(String line, Path folder) {
    Stream<Object> words =
        Stream.of((line + " --json").split(" "))
            .map(word -> word.equals("OUT") ? folder.resolve("out") : word);
    List<String> fields = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : Run.of(words.toArray()).json().get(0).properties()) {
      fields.add(field.getKey());
      fields.add(field.getKey() + " " + field.getValue().getNodeType());
    }
    return fields;
  }

  /** Of a policy, or of a policy followed by {@code wrapped} for AXI4-Stream and counters. */
  static List<String> ports(String engine) {
    IpCore core = IpCore.of(EngineSpec.of(engine.split(" ")[0], 100).withKeyBits(32));
    return (engine.endsWith(" wrapped") ? core.axiStream().counters(48) : core)
        .design().ports().stream()
            .map(port -> port.name() + " " + port.direction() + " " + port.width())
            .toList();
  }

  /** Each policy with its hits at 30 and at 500 entries. */
  static List<String> hits(String workload, List<String> policies) {
    String line = "simulate --json --entries 30,500 --workload " + workload + " --policy ";
    JsonNode results = Run.of((Object[]) (line + String.join(",", policies)).split(" ")).json();
    Map<String, String> lines = new LinkedHashMap<>();
    for (JsonNode result : results) {
      String policy = result.get("policy").asText();
      lines.put(policy, lines.getOrDefault(policy, policy) + " " + result.get("hits"));
    }
    return List.copyOf(lines.values());
  }

  private static Stream<DynamicTest> each(String file, BiConsumer<String, List<String>> check)
      throws IOException {
    String text = Files.readString(ReleaseFilesTest.RELEASE.resolve(file));
    return Stream.of(text.split("\n(?=\\S)"))
        .map(section -> section.lines().map(String::strip).toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.get(0),
                    () -> {
                      assertThat(lines).hasSizeGreaterThan(1);
                      try {
                        check.accept(lines.get(0), lines.subList(1, lines.size()));
                      } catch (AssertionError e) {
                        // Maven reports only the number of a dynamic test.
                        throw new AssertionError(lines.get(0) + ": " + e.getMessage(), e);
                      }
                    }));
  }
}
