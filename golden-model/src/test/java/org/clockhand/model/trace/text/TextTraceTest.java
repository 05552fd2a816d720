package org.clockhand.model.trace.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.trace.input.LineReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTraceTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "010, 10",
    "+7, 7",
    "-0, 0",
    "-1, -1",
    "0xA, 10",
    "1.200000000000000000e+01, 12",
    "-3.000000e+00, -3",
    "9.007199254740991000e+15, 9007199254740991",
    "0Xa, 10",
    "\"12\", 12",
    "000000000000000000000000042, 42",
    "0x00000000000000000001, 1",
    "0xffffffffffffffff, -1",
    "18446744073709551615, -1",
    "9223372036854775808, -9223372036854775808",
    "-9223372036854775808, -9223372036854775808"
  })
  void numbersAreUsedAsTheyAre(String text, long key) {
    assertThat(keys(text)).containsExactly(key);
  }

  @Test
  void numbersPast64BitsAreNamesAndNeverWrap() {
    String text =
        "18446744073709551616\n18446744073709551620\n0x10000000000000000\n-9223372036854775809\n0x\n-";
    assertThat(keys(text)).hasSize(6).doesNotHaveDuplicates().doesNotContain(0, 4, Long.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void keysOfEveryLengthSurviveManyRefillsOfTheBuffer(String lineEnd) {
    var random = new Random(1);
    long[] expected = new long[100_000];
    var text = new StringBuilder();
    for (int i = 0; i < expected.length; i++) {
      expected[i] = random.nextLong() >>> random.nextInt(64);
      text.append(Long.toUnsignedString(expected[i])).append(lineEnd);
    }
    assertThat(keys(text.toString())).isEqualTo(expected);
    assertRefused(text + "1 2", STRICT, "line 100001", "'1 2'", "--format text");
  }

  @Test
  void commentsBlanksAndPaddingAreNotRequests() {
    assertThat(keys("# a, b\n\n 1 \n*\n\t2\u00a0\n  # 9\n\ufeff3\n\u001a"))
        .containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideEncodingsNeedTheirMarkAndThenGiveTheSameKeys(String name) {
    String text = "/café/menu\r\n/café/hours\r\n/café/menu\r\n";
    Charset charset = Charset.forName(name);
    assertThat(keys(("\ufeff" + text).getBytes(charset), STRICT)).isEqualTo(keys(text));
    // Lines of six characters in UTF-32 are as long as libCacheSim's records.
    for (String unmarked : List.of(text, "10001\n".repeat(20), "7")) {
      assertRefused(unmarked.getBytes(charset), STRICT, "UTF-8", "byte-order mark");
      assertRefused(unmarked.getBytes(charset), STRICT.withFormat("text"), "byte-order mark");
    }
  }

  @Test
  void namesAreCaseSensitiveAndHashTheSameInEveryRelease() {
    long[] keys = keys("A\na\nA");
    assertThat(keys[0]).isEqualTo(keys[2]).isNotEqualTo(keys[1]);
    assertThat(keys("/video/clip/seg=0")).containsExactly(1_148_820_425_542_729_728L);
    assertThat(keys("/video/clip/seg=0", STRICT.withChunkBits(0)))
        .containsExactly(0x675e2822e8f99998L);
  }

  @ParameterizedTest
  @CsvSource({
    "/a/b, ndn:/a/b, true",
    "/a/b, /a/b/, true",
    "/a/b, /%61/%62, true",
    "/a%2fb, NDN:/a%2Fb/, true",
    "/é, /%C3%a9, true",
    "/100%, /100%25, true",
    "/v/seg=1, /v/50=%01, true",
    "/v/seg=256, ndn://router/8=v/50=%01%00, true",
    "/v=7/32=a, /54=%07/32=%61, true",
    "/a/seg=1, /a/seg=1?CanBePrefix&MustBeFresh&Nonce=1a2b3c4d&Lifetime=10&HopLimit=3, true",
    "/a, /a?ndn.MustBeFresh=1&ndn.Nonce=7, true",
    "/v/seg=1, /v/50=%00%01, false",
    "/a, /32=a, false",
    "/a, /a?Name=1, false",
    "/a/b, //a/b, false",
    "/a/b, /A/b, false",
    "/a/b, /a%2Fb, false",
    "/a%2Fb, /a%252Fb, false",
    "/a/seg=1, /a/seg%3D1, false",
    "/a/seg=1, /a/%00%01, false"
  })
  void spellingsOfAnNdnName(String one, String other, boolean same) {
    long[] keys = keys(one + "\n" + other, STRICT.withFormat("ndn"));
    assertThat(keys[0] == keys[1]).isEqualTo(same);
  }

  @Test
  void aNameAmongNumbersIsAKeyAndAWarning() {
    List<String> warnings = new ArrayList<>();
    assertThat(keys("1\n2\nend\n3\nfin\n", STRICT.withWarnings(warnings::add))).hasSize(5);
    assertThat(warnings).singleElement().asString().contains("'end' in line 3");
  }

  @Test
  void aDineroTraceGivesNoWarning() {
    String din = "2 400190\n0 7fffe0a8\n1 400190\n";
    assertThat(keys(din)).containsExactly(0x400190, 0x7fffe0a8, 0x400190);
    assertThat(keys("i 400190 4\nr 0x7fffe0a8 8\nw 400190 4\n")).isEqualTo(keys(din));
    long[] byColumn = keys(din, STRICT.withKeyColumn("2"));
    assertThat(byColumn[0]).isEqualTo(byColumn[2]).isNotEqualTo(byColumn[1]);
    assertThat(Traces.warning(din + "4 0\n5 0\n", STRICT.withFormat("dinero")))
        .contains("flushes: 2");
  }

  @Test
  void theTextFormatTakesWholeLines() {
    long[] keys = keys("a b,c\na b,d\na b,c", STRICT.withFormat("text"));
    assertThat(keys[0]).isEqualTo(keys[2]).isNotEqualTo(keys[1]);
  }

  @Test
  void badTextIsRefusedWithItsCause() {
    assertRefused("", STRICT, "no requests");
    assertRefused("# nothing\n\n", STRICT, "no requests");
    assertRefused("1.23457E+11\n", STRICT, "line 1", "lost digits");
    assertRefused("9.007199254740992000e+15\n", STRICT, "line 1", "lost digits");
    assertRefused("1.500000e+00\n", STRICT, "line 1", "no whole number");
    assertRefused("\"1\n2\n", STRICT, "line 1", "never closes");
    assertRefused("a\n".repeat(100_000) + "\0\0\0", STRICT, "line 100001", "binary");
  }

  @Test
  void aLineMayReachTheLimitButNotPassIt() {
    String longest = "x".repeat(LineReader.MAX_LINE_BYTES);
    assertThat(keys((longest + "\r\n").repeat(9))).hasSize(9);
    assertRefused("a\n" + longest + "x\n", STRICT, "line 2", "65536 bytes");
  }

  @Test
  void anEndlessLineIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '7';
          }
        };
    assertThatThrownBy(() -> keys(Source.stream("t", endless, STRICT)))
        .hasMessageContainingAll("line 1", "longer than");
  }
}
