package org.clockhand.testbench.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest {
  private static final CacheKey KEY = CacheKey.of("test").with("one");

  @TempDir Path root;
  private final AtomicInteger made = new AtomicInteger();

  private Path get(CacheKey key) {
    return new Cache(root.resolve("my cache"))
        .entry(
            key,
            folder -> {
              made.incrementAndGet();
              Files.writeString(folder.resolve("result"), "good");
            });
  }

  @Test
  void entryIsMadeOncePerKey() {
    assertThat(get(KEY)).isEqualTo(get(KEY)).isNotEqualTo(get(KEY.with("flag")));
    assertThat(made).hasValue(2);
  }

  @Test
  void everyIngredientAndBoundaryCounts() {
    assertThat(
            Stream.of(
                    KEY.with("ab", "c"),
                    KEY.with("a", "bc"),
                    KEY.withFiles(Map.of("a.v", "x")),
                    KEY.withFiles(Map.of("a.v", "y")),
                    KEY.withFiles(Map.of("b.v", "x")))
                .map(CacheKey::toString))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"changed", "deleted", "no manifest", "mode", "file for folder"})
  void damagedEntryIsMadeAgain(String damage) throws IOException {
    Path entry = get(KEY);
    Path result = entry.resolve("result");
    switch (damage) {
      case "changed" -> Files.writeString(result, "evil");
      case "deleted" -> Files.delete(result);
      case "no manifest" -> Files.delete(entry.resolve("MANIFEST"));
      case "mode" -> assertThat(result.toFile().setExecutable(true)).isTrue();
      default -> {
        Folders.delete(entry);
        Files.createFile(entry);
      }
    }
    assertThat(get(KEY).resolve("result")).hasContent("good");
    assertThat(made).hasValue(2);
  }

  @Test
  void failedMakerLeavesNoEntry() throws IOException {
    Cache.Maker failing =
        folder -> {
          Files.writeString(folder.resolve("result"), "half");
          throw new ToolException("no");
        };
    assertThatThrownBy(() -> new Cache(root).entry(KEY, failing)).hasMessage("no");
    assertThat(Folders.list(root.resolve("v1"))).noneMatch(Files::isDirectory);
  }

  @Test
  void threadsShareOneMaking() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Callable<Path>> calls =
        Stream.<Callable<Path>>generate(() -> () -> get(KEY)).limit(8).toList();
    for (Future<Path> entry : pool.invokeAll(calls)) {
      assertThat(entry.get().resolve("result")).hasContent("good");
    }
    pool.shutdown();
    assertThat(made).hasValue(1);
  }

  @Test
  void onlyOurOwnLongUnusedEntriesArePruned() throws IOException {
    Path unused = get(KEY);
    Path used = get(KEY.with("used"));
    Path foreign = Files.createFile(unused.resolveSibling("notes.txt"));
    for (Path path : List.of(unused, used, foreign)) {
      Files.setLastModifiedTime(path, FileTime.fromMillis(0));
    }
    get(KEY.with("used"));
    get(KEY.with("new"));
    assertThat(unused).doesNotExist();
    assertThat(List.of(used, foreign)).allMatch(Files::exists);
  }

  @Test
  void unusableFolderNamesTheRemedy() throws IOException {
    Files.createFile(root.resolve("my cache"));
    assertThatThrownBy(() -> get(KEY))
        .isInstanceOf(ToolException.class)
        .hasMessageContainingAll("my cache", "CLOCKHAND_CACHE");
  }

  @Test
  void environmentChoosesTheFolder() {
    Toolbox home =
        Toolbox.system().with("CLOCKHAND_CACHE", "").with("XDG_CACHE_HOME", "").with("HOME", "/h");
    Toolbox xdg = home.with("XDG_CACHE_HOME", "/x");
    assertThat(home.cache().root()).hasToString("/h/.cache/clockhand");
    assertThat(xdg.cache().root()).hasToString("/x/clockhand");
    assertThat(xdg.with("CLOCKHAND_CACHE", "/c").cache().root()).hasToString("/c");
  }
}
