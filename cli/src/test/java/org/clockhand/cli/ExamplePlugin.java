package org.clockhand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The files of examples/own-policy, to edit as a user would and to build as a jar. */
final class ExamplePlugin {
  static final String POLICIES = "org.clockhand.model.spec.PolicyProvider";
  static final String CORES = "org.clockhand.rtl.core.CoreProvider";

  private static final Path SOURCE = ManualPage.CHECKOUT.resolve("examples/own-policy/src/main");

  /** By their names alone. Those that do not end in .java are lists of services. */
  private final Map<String, String> files = new TreeMap<>();

  ExamplePlugin() throws IOException {
    try (Stream<Path> paths = Files.walk(SOURCE)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(file.getFileName().toString(), Files.readString(file));
      }
    }
  }

  /** Replaces the text in every file that has it. */
  ExamplePlugin edit(String old, String replacement) {
    assertThat(files.values()).anyMatch(text -> text.contains(old));
    files.replaceAll((name, text) -> text.replace(old, replacement));
    return this;
  }

  ExamplePlugin with(String name, String text) {
    files.put(name, text);
    return this;
  }

  ExamplePlugin without(String name) {
    assertThat(files.remove(name)).isNotNull();
    return this;
  }

  /** The classes stay beside the jar, in a folder of its name and ".d". */
  Path build(Path jar) throws IOException {
    Path classes = jar.resolveSibling(jar.getFileName() + ".d");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Path sources = Files.createTempDirectory(jar.getParent(), "sources");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    for (Map.Entry<String, String> file : files.entrySet()) {
      boolean isJava = file.getKey().endsWith(".java");
      Path written =
          Files.writeString((isJava ? sources : services).resolve(file.getKey()), file.getValue());
      if (isJava) {
        arguments.add(written.toString());
      }
    }
    run("javac", arguments.toArray(String[]::new));
    return pack(jar);
  }

  /** Makes the jar again from that folder. */
  static Path pack(Path jar) throws IOException {
    run("jar", "--create", "--file", jar.toString(), "-C", jar + ".d", ".");
    return jar.toRealPath();
  }

  private static void run(String tool, String... arguments) {
    var said = new StringWriter();
    var out = new PrintWriter(said);
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments))
        .as("%s", said)
        .isZero();
  }
}
