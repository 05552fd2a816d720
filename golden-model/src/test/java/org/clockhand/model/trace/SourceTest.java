package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.spec.Op.ACCESS;
import static org.clockhand.model.spec.Op.INSERT;
import static org.clockhand.model.spec.Op.LOOKUP;
import static org.clockhand.model.spec.Op.PROBE;
import static org.clockhand.model.spec.Op.REMOVE;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.ops;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.clockhand.model.spec.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTest {
  private static final Op[] OPS = {LOOKUP, INSERT, PROBE, ACCESS};
  private static final long[] KEYS = {0, -1, 7, 7};

  @TempDir Path folder;

  private static Source piped(String text) {
    return Traces.source(text.getBytes(UTF_8), STRICT);
  }

  @Test
  void savedOperationsAreReadBack() {
    Path file = folder.resolve("failing requests.txt");
    TraceWriter.writeOps(Source.of(OPS, KEYS), file);
    assertThat(file)
        .hasContent("#clockhand-ops 1\nlookup 0\ninsert 18446744073709551615\nprobe 7\naccess 7\n");
    Source saved = Source.file(file);
    assertThat(keys(saved)).isEqualTo(KEYS);
    assertThat(ops(saved)).containsExactly(OPS);
    assertThat(ops(Source.file(file, STRICT.withFormat("text")))).containsExactly(OPS);
  }

  @Test
  void operationsNeedTheirMarkAndItsVersion() {
    assertRefused("lookup 1\ninsert 1\n", STRICT, "--format ops", "#clockhand-ops 1");
    assertRefused("lookup 1\n", STRICT.withFormat("ops"), "#clockhand-ops 1");
    assertRefused("#clockhand-ops 3\nlookup 1\n", STRICT, "'#clockhand-ops 3'", "newer");
    assertRefused("#clockhand-ops 1\nremove 1\n", STRICT, "line 2", "'#clockhand-ops 2'");
    assertRefused("#clockhand-ops 1\nget 1\n", STRICT, "line 2", "no operation 'get'");
    assertRefused("#clockhand-ops 1\n1\n", STRICT, "line 2", "an operation and a key");
    assertRefused("#clockhand-ops 1\nprobe 1 0.5\nprobe 2\n", STRICT, "line 3", "and a time");
  }

  @Test
  void removalsAreSavedAsVersion2() {
    Path file = folder.resolve("removals.txt");
    TraceWriter.writeOps(Source.of(new Op[] {ACCESS, REMOVE}, new long[] {7, 7}), file);
    assertThat(file).hasContent("#clockhand-ops 2\naccess 7\nremove 7\n");
    assertThat(ops(Source.file(file))).containsExactly(ACCESS, REMOVE);
  }

  @Test
  void aRemovalAfterTheFirstBatchIsForeseen() {
    Source late = Source.workload("loop:requests=5000+loop:requests=1:removes=1");
    Path file = folder.resolve("late.txt");
    TraceWriter.writeOps(late, file);
    Source array = Source.of(ops(late).toArray(Op[]::new), keys(late));
    for (Source source : List.of(Source.file(file).limit(9999), array)) {
      Path copy = folder.resolve("copy.txt");
      TraceWriter.writeOps(source, copy);
      assertThat(copy).content().startsWith("#clockhand-ops 2\n").endsWith("remove 0\n");
    }
  }

  @Test
  void aStreamOfOnesOwnMustAnnounceALateRemoval() {
    Function<String, Source> own =
        text -> Source.of("own", () -> Source.workload(text).open()::append);
    Path file = folder.resolve("own.txt");
    TraceWriter.writeOps(own.apply("loop:requests=1:removes=1"), file);
    assertThat(file).hasContent("#clockhand-ops 2\nremove 0\n");
    Source late = own.apply("loop:requests=5000+loop:requests=1:removes=1");
    assertThatThrownBy(() -> TraceWriter.writeOps(late, file)).hasMessageContaining("mayRemove()");
  }

  @Test
  void aLimitStopsBeforeLaterLinesAreParsed() {
    assertThat(keys(piped("1\n2\n3\n1E+9\n").limit(3))).containsExactly(1, 2, 3);
    assertThat(keys(Source.of(1, 2).limit(3))).containsExactly(1, 2);
    assertThat(keys(Source.workload("zipf").limit(2500))).hasSize(2500);
    assertThatThrownBy(() -> Source.of(1).limit(0)).hasMessageContaining("1 or more");
  }

  @Test
  void aStreamIsReadOnce() {
    Source once = piped("1\n2\n");
    assertThat(once.reopenable()).isFalse();
    assertThat(keys(once)).containsExactly(1, 2);
    assertThatThrownBy(once::open).hasMessageContaining("only once");
  }

  @Test
  void onlyKeysThatAreTooWideAreFoldedAndTheWarningComesOnce() {
    List<String> warnings = new ArrayList<>();
    assertThat(keys(Source.of(0, 255).folded(8, warnings::add))).containsExactly(0, 255);
    assertThat(warnings).isEmpty();

    // Cutting would make all of these 0.
    Source wide = Source.of(LongStream.range(1, 100).map(key -> key << 32).toArray());
    Source folded = wide.folded(32, warnings::add);
    assertThat(keys(folded)).doesNotHaveDuplicates().isEqualTo(keys(folded));
    assertThat(Arrays.stream(keys(folded))).allMatch(key -> key >>> 32 == 0);
    assertThat(warnings).singleElement().asString().contains("wider than 32 bits", "0x100000000");
  }

  @Test
  void aMissingFileIsRefusedBeforeItIsOpened() {
    assertThatThrownBy(() -> Source.file(folder.resolve("none"))).hasMessageContaining("not exist");
    assertThatThrownBy(() -> Source.file(folder)).hasMessageContaining("is a folder");
  }
}
