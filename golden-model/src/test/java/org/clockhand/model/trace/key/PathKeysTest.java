package org.clockhand.model.trace.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.warning;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Web paths are keys as they are written, and NDN names have their spellings joined. */
class PathKeysTest {
  private static final String TWINS = "/about\n/about/\n/%61bout\n";
  private static final TraceOptions WEB = STRICT.with(TraceFlag.NAMES, "web");
  private static final TraceOptions NDN = STRICT.with(TraceFlag.NAMES, "ndn");

  private static long distinct(String text, TraceOptions options) {
    return LongStream.of(keys(text, options)).distinct().count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"url", "Path", "http.request.uri", "Request URL"})
  void aColumnOfUrlsKeepsItsSpellings(String name) {
    String table = "n," + name + "\n" + (TWINS + "http://a/\n").replaceAll("(?m)^", "1,");
    assertThat(distinct(table, STRICT.withKeyColumn(name))).isEqualTo(4);
    assertThat(distinct(table, STRICT.withKeyColumn("n," + name))).isEqualTo(4);
    assertThat(distinct(table, NDN.withKeyColumn(name).withWarnings(text -> {}))).isEqualTo(2);
  }

  @Test
  void soDoesAWebLog() {
    String log = TWINS.replaceAll("(?m)^.+", "c - - [03/Mar/2025:10:00:00 +0000] \"GET $0\" 200 9");
    assertThat(distinct(log, STRICT)).isEqualTo(3);
    assertRefused(log, NDN, "Leave --names out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "name\n", "uri\n"})
  void whatMayBeEitherIsToldOfOnlyIfItMatters(String header) {
    assertThat(warning(header + TWINS, STRICT)).contains("'/about/'", "--names web", "--names ndn");
    assertThat(distinct(header + TWINS, QUIET)).isEqualTo(3);
    assertThat(distinct(header + TWINS, WEB)).isEqualTo(3);
    assertThat(distinct(header + TWINS, NDN)).isEqualTo(1);
    assertThat(distinct(header + "/about/\n/shop\n/a%20b\n/about/\n", STRICT)).isEqualTo(3);
  }

  @Test
  void aTwinIsToldOfHoweverFarAway() {
    String between =
        IntStream.range(0, 70_000).mapToObj(i -> "/p" + i + "\n").collect(Collectors.joining());
    assertThat(warning("/a\n" + between + "/a/", STRICT)).contains("'/a/'");
    assertThat(warning("/a/\n" + between + "/a", STRICT)).contains("'/a/'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ndn:/v", "/v/seg=1", "/8=v", "/v?MustBeFresh"})
  void whatOnlyNdnWritesSettlesIt(String name) {
    assertThat(distinct(TWINS + name, STRICT)).isEqualTo(2);
  }

  @Test
  void aChunkInAColumnOfUrlsIsToldOf() {
    String table = "url\n/v/seg=1\n/v/seg=2\n";
    assertThat(warning(table, STRICT)).contains("'/v/seg=1'", "--names ndn");
    assertThat(keys(table, QUIET)).isEqualTo(keys(table, WEB));
    assertThat(keys(table, NDN)[1]).isEqualTo(keys(table, NDN)[0] + 1);
    assertRefused("/a\n/b/%00.html\n", STRICT, "line 2", "--names web");
  }
}
