package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.spec.ChunkLayout.DEFAULT;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.spec.ChunkLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects, chunks and times in traces. */
class ChunkTraceTest {
  private static Source source(String text) {
    return Traces.source(text.getBytes(UTF_8), STRICT);
  }

  @ParameterizedTest
  @CsvSource({
    "/v/seg=0, ndn:/v/seg=1048575/, 1048575",
    "/v/seg=0, /%76/%73eg=7, 7",
    "/v/%00%00, /v/%00%01%00, 256",
    "/v/%00%00, /v/%00%25, 37",
    "/v/%00%00, /v/%00A, 65",
    "/seg=0, /seg=3, 3"
  })
  void theChunksOfANameShareItsObject(String first, String later, long chunk) {
    long[] keys = keys(first + "\n" + later);
    assertThat(DEFAULT.chunk(keys[0])).isZero();
    assertThat(keys[1]).isEqualTo(keys[0] + chunk);
  }

  @Test
  void differentNamesAreDifferentObjects() {
    long[] keys = keys("/v\n/v/seg=0\n/v/%00%00\n/v/%00\n/v/%00%00%00\n/v/seg%3D0\n/v/seg=\n/\n");
    assertThat(Arrays.stream(keys).map(DEFAULT::object)).doesNotHaveDuplicates();
    assertThat(Arrays.stream(keys).map(DEFAULT::chunk)).containsOnly(0L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v/seg=0\n/v/seg=1048576",
        "/v/seg=0\n/v/seg=99999999999999999999999",
        "/v/seg=0\n/v/%00%00%10%00%00",
        "object,chunk\n1,1048576",
        "object,chunk\n1,-1"
      })
  void aChunkThatDoesNotFitIsAnError(String text) {
    assertRefused(text, STRICT, "line 2", "1048575", "--chunk-bits");
  }

  @Test
  void columnsGiveObjectsAndChunks() {
    assertThat(keys("Chunk;Object\n5;3\n6.0;3")).containsExactly(3 << 20 | 5, 3 << 20 | 6);
    TraceOptions numbered = STRICT.withKeyColumn("1").withChunkColumn("2").withChunkBits(4);
    assertThat(keys("3,5\n4,15", numbered)).containsExactly(0x35, 0x4f);
    assertThat(keys("key,chunk\n3,5")).containsExactly(3);
    assertRefused("3,5\n4,6", numbered.withChunkColumn("1"), "one column");
    assertRefused("3,5\n4,6", numbered.withChunkColumn("3"), "--chunk-column", "no column 3");
    assertRefused("3\n4", STRICT.withChunkColumn("1"), "Leave --chunk-column out");
  }

  @Test
  void wideObjectsAreHashedWithAWarning() {
    List<String> warnings = new ArrayList<>();
    long[] keys = keys("object,chunk\n-1,0\n-1,9", STRICT.withWarnings(warnings::add));
    assertThat(keys[1]).isEqualTo(keys[0] + 9);
    assertThat(warnings).singleElement().asString().contains("44 bits", "line 2");
  }

  @Test
  void aStrayLineAmongNdnNamesGivesAWarning() {
    List<String> warnings = new ArrayList<>();
    keys("/a\n/b\nDone\n", STRICT.withWarnings(warnings::add));
    assertThat(warnings).singleElement().asString().contains("'Done' in line 3");
  }

  @Test
  void foldingCanKeepTheChunks() {
    long[] keys = keys(source("/a/seg=0\n/a/seg=9\n5").limit(2).folded(32, DEFAULT, w -> {}));
    assertThat(keys[0]).isBetween(0L, (1L << 32) - 1);
    assertThat(DEFAULT.chunk(keys[0])).isZero();
    assertThat(keys[1]).isEqualTo(keys[0] + 9);
    assertThatThrownBy(() -> Source.of(1).folded(16, new ChunkLayout(16), w -> {}))
        .hasMessageContaining("none for the object");
  }

  @Test
  void aProfileCountsObjectsWhereThereAreAny() {
    assertThat(TraceProfile.of(source("/a/seg=0\n/a/seg=4\n/b")).chunking())
        .isEqualTo(new TraceProfile.Chunking(20, 2, 4));
    assertThat(TraceProfile.of(source("/a\n/b")).chunking()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key;Time\n1;7\n2;8,0",
        "7,k,1,1,1,get,0\n8,k,1,1,1,get,0",
        "7.000 1 c TCP_HIT/200 5 GET http://a/\n8.000 1 c TCP_HIT/200 5 GET http://a/"
      })
  void timesAreReadOnlyIfWanted(String text) {
    RequestBatch timed = Traces.first(source(text), new RequestBatch().withTimes());
    assertThat(List.of(timed.time(0), timed.time(1))).containsExactly(7.0, 8.0);
    assertThat(timed.hasTimes()).isTrue();
    assertThat(Traces.first(source(text), new RequestBatch()).hasTimes()).isFalse();
  }

  @Test
  void aBadTimeMattersOnlyIfTimesAreWanted() {
    String text = "key,time\n1,noon";
    assertThat(keys(text)).containsExactly(1);
    assertThatThrownBy(() -> Traces.first(source(text), new RequestBatch().withTimes()))
        .hasMessageContainingAll("line 2", "'noon'");
    assertThat(Traces.first(source("1\n2"), new RequestBatch().withTimes()).hasTimes()).isFalse();
  }

  @Test
  void oracleGeneralKeepsKeysAndWholeSeconds(@TempDir Path folder) {
    Source video = Source.workload("video:requests=1000");
    Path file = folder.resolve("t.zst");
    TraceWriter.write(video, TraceFormat.ORACLE_GENERAL, file);
    assertThat(keys(Source.file(file, STRICT))).isEqualTo(keys(video));
    double last = Traces.first(video, new RequestBatch().withTimes()).time(999);
    assertThat(Traces.first(Source.file(file), new RequestBatch().withTimes()).time(999))
        .isEqualTo(Math.floor(last))
        .isPositive();
  }
}
