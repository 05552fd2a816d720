package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is wrong with a plug-in, the error names its jar and the cause. */
class PluginErrorsTest {
  /** FIFO, as a model that keeps its own keys. */
  private static final String OWN_KEYS =
      """
      package com.example.clock2;

      final class Clock2 implements org.clockhand.model.policy.Policy {
        private final java.util.Deque<Long> keys = new java.util.ArrayDeque<>();
        private final int entries;

        Clock2(org.clockhand.model.policy.CacheSetup setup) {
          entries = setup.entries();
        }

        public boolean contains(long key) {
          return keys.contains(key);
        }

        public boolean lookup(long key) {
          return contains(key);
        }

        public void store(long key) {
          if (keys.size() == entries) {
            keys.remove();
          }
          keys.add(key);
        }
      }
      """;

  @TempDir Path folder;

  private Path build(ExamplePlugin plugin) throws IOException {
    return plugin.build(folder.resolve("mine.jar"));
  }

  private static Run simulate(Path jar) {
    return Run.of(
        "simulate",
        "--json",
        "--plugin",
        jar,
        "--policy",
        "fifo,clock2",
        "--entries",
        100,
        "--limit",
        9000);
  }

  private static ExamplePlugin withOwnKeys() throws IOException {
    return new ExamplePlugin()
        .with("Clock2.java", OWN_KEYS)
        .edit(".withCore()", "")
        .without(ExamplePlugin.CORES);
  }

  @Test
  void aFileThatIsMissingOrNoJar() throws Exception {
    Path missing = folder.resolve("missing.jar");
    Path text = Files.writeString(folder.resolve("Clock2.java"), "class Clock2 {}");
    ProcessBuilder list = ChildRun.of("list");
    list.environment().put("CLOCKHAND_PLUGINS", missing.toString());

    simulate(missing).assertFails(2, missing + ": no such file", "--plugin");
    ChildRun.finish(list).assertFails(2, missing + ": no such file", "CLOCKHAND_PLUGINS");
    simulate(text).assertFails(2, text + " is not a jar");
    simulate(Path.of("")).assertFails(2, "Cannot read the plug-in");
  }

  @Test
  void aJarWithNoPolicyTakesNoneFromTheJarsAroundIt() throws IOException {
    build(new ExamplePlugin());
    var manifest =
        new Manifest(
            new ByteArrayInputStream(
                "Manifest-Version: 1.0\nClass-Path: mine.jar\n".getBytes(UTF_8)));
    Path empty = folder.resolve("empty.jar");
    new JarOutputStream(Files.newOutputStream(empty), manifest).close();

    simulate(empty).assertFails(2, "empty.jar has no policy", ExamplePlugin.POLICIES);
    simulate(folder).assertFails(2, folder.getFileName() + " has no policy");
  }

  @Test
  void twoJarsWithOneName() throws IOException {
    Path first = build(new ExamplePlugin());
    Path second = Files.copy(first, folder.resolve("second.jar"));

    Run.of("--plugin", first, "list", "--plugin", second)
        .assertFails(2, "second.jar: ", "'clock2', which is already provided");
  }

  @Test
  void noOutputReplacesAJar() throws IOException {
    Path jar = build(new ExamplePlugin());

    Run.of("compare", "--plugin", jar, "--no-synth", "--out", jar)
        .assertFails(2, jar + " is named twice");
  }

  @Test
  void classesThatCannotBeLoaded() throws IOException {
    Path jar =
        build(new ExamplePlugin().with("org.clockhand.model.timing.TimingProvider", "Absent"));
    simulate(jar).assertFails(2, jar + ": ", "Absent not found");

    Path model = Path.of(jar + ".d", "com/example/clock2/Clock2.class");
    byte[] bytes = Files.readAllBytes(model);
    bytes[7] = Byte.MAX_VALUE;
    Files.write(model, bytes);
    simulate(ExamplePlugin.pack(jar)).assertFails(2, jar + ": ", "Compile it for Java");

    Files.delete(model);
    simulate(ExamplePlugin.pack(jar))
        .assertFails(2, jar + ": ", "clock2/Clock2", "put the libraries");
  }

  @Test
  void aCoreThatIsDeclaredAndNotThere() throws IOException {
    Path jar = build(new ExamplePlugin().without(ExamplePlugin.CORES));

    simulate(jar).assertFails(2, jar + ": There is no CoreProvider for clock2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "clock2"                  | "arc"                           | 'arc', which is already provided
          Map.of("clock2"           | Map.of("lru"                    | 'lru', which is already provided
          "clock2"                  | "my:clock"                      | 'my:clock' cannot name a policy
          Clock2::new)              | Clock2::new, new org.clockhand.model.spec.Option.Whole("b", "9", 1, 4, "")) | The option b of clock2
          .withCore()               | ``                              | Add withCore()
          Clock2::new               | setup -> null                   | The model of clock2 is null
          super(setup.entries())    | super(setup.entries() + 1)      | has 65 entries where 64
          return pass();            | return entries;                 | Clock2.replace returned 64, which is no slot
          return pass();            | return handMoves > 5000 ? -1 : pass(); | returned -1
          private int hand          | private static int hand         | decided in two ways
          new byte[entries]         | new byte[64]                    | Clock2.java:27: java.lang.ArrayIndexOutOfBounds
          """)
  void aFaultInTheDeclarationOrTheModel(String old, String replacement, String cause)
      throws IOException {
    Path jar = build(new ExamplePlugin().edit(old, replacement));

    simulate(jar).assertFails(2, jar + ": ", cause);
  }

  @Test
  void aModelThatKeepsItsOwnKeysRunsButCanHaveNoCore() throws IOException {
    Path jar = build(withOwnKeys());
    List<String> hits = simulate(jar).json().findValuesAsText("hits");
    assertThat(hits).containsExactly(hits.get(0), hits.get(0));
    Run.of("cosim", "--plugin", jar, "--policy", "clock2", "--entries", 8)
        .assertFails(2, "clock2 has a model but no hardware");

    Path withCore =
        new ExamplePlugin().with("Clock2.java", OWN_KEYS).build(folder.resolve("core.jar"));
    simulate(withCore).assertFails(2, withCore + ": ", "Extend SlotPolicy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keys.size() == entries | keys.size() > entries                      | more keys than it has entries
          keys.size() == entries | keys.size() == (entries == 64 ? 64 : 101)  | more keys than it has entries
          keys.add(key)          | keys.add(key + 1)                          | a key that it was not given
          return contains(key)   | return true                                | two answers for one key
          """)
  void suchAModelGetsNoHitThatACacheCouldNotHave(String old, String replacement, String cause)
      throws IOException {
    Path jar = build(withOwnKeys().edit(old, replacement));

    simulate(jar).assertFails(2, jar + ": The model of clock2 ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          updates.mux(entry, hand) | updates.mux(entry, count) | Clock2Core.java:
          counts.read(             | // counts.read(           | has no read port
          """)
  void aFaultInTheCoresDescription(String old, String replacement, String cause)
      throws IOException {
    Path jar = build(new ExamplePlugin().edit(old, replacement));

    Run.of(
            "generate",
            "--plugin",
            jar,
            "--policy",
            "clock2",
            "--entries",
            64,
            "--out",
            folder.resolve("rtl"))
        .assertFails(2, jar + ": ", cause);
  }
}
