package org.clockhand.model.trace.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and logs, as people and their tools save them. */
class TableTraceTest {
  private static final String ROWS = "1,7,10\n2,8,10\n3,7,10\n4,9,10\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,key,size\n",
        "Time,KEY,Size\n",
        "\"time\",\"Object ID\",\"size\"\n",
        "#time,lbn,size\n",
        "Weekly report\n\ntime,key,size\n",
        "Requests by key,,\n,,\ntime,key,size\n"
      })
  void everySpellingGivesTheSameKeys(String top) {
    for (String separator : List.of(",", ";", "\t", "|", ", ")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        for (String encoding : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32BE-BOM")) {
          String text = (top + ROWS).replace(",", separator).replace("\n", lineEnd);
          assertThat(keys(text.getBytes(Charset.forName(encoding)), STRICT))
              .as("%s in %s", text, encoding)
              .containsExactly(7, 8, 7, 9);
        }
      }
    }
  }

  @Test
  void titlesAboveATableWithNoHeaderAreSkippedWithAWarning() {
    List<String> warnings = new ArrayList<>();
    TraceOptions options = STRICT.withKeyColumn("2").withWarnings(warnings::add);
    assertThat(keys("Weekly report\nAll routers,,\n,,\n" + ROWS, options))
        .containsExactly(7, 8, 7, 9);
    assertThat(warnings).singleElement().asString().contains("'Weekly report'", "line 4");
    assertThat(Traces.warning("-,6,10\n" + ROWS, options)).contains("'-,6,10'");
    assertThat(keys("Week 12 report\n" + ROWS.replace(',', ' '), options))
        .containsExactly(7, 8, 7, 9);
  }

  @Test
  void aSpreadsheetsErrorIsNoComment() {
    assertThat(keys("time,key\n1,7\n#N/A,8\n# a remark\n")).containsExactly(7, 8);
    assertRefused("7\n8\n#REF!\n", STRICT, "line 3", "spreadsheet");
  }

  @Test
  void rowsThatAreNotRequestsAreRefused() {
    assertRefused("time,key,size\n" + ROWS + "Total,31,40\n", STRICT, "line 6", "total");
    assertRefused("time,key,size\n" + ROWS + "5,1,200,10\n", STRICT, "line 6", "4 fields");
    assertRefused("time,key,size\n" + ROWS + "5,\"7,10\n", STRICT, "line 6", "quote");

    assertRefused("1\n2\n\u001b[0m3\n", STRICT, "control character at byte 5");
  }

  @Test
  void logsAreRead() {
    assertThat(keys("l 0x1f 3\ns 0X20 1\n")).containsExactly(0x1f, 0x20);
    assertThat(keys("1 7 100 3\n2 8 100 4\n", STRICT.withFormat("lrb"))).containsExactly(7, 8);
    assertThat(keys("7 2 0 1\n3 1 0 2\n", STRICT.withFormat("arc"))).containsExactly(7, 8, 3);
    assertThat(keys("relative_unix\thashed_path_query\n1\t-7\n")).containsExactly(-7);
    assertThat(keys("1,a,1,1,1,get,0\n1,b,1,1,1,set,0\n1,a,b,1,1,1,get,0\n"))
        .isEqualTo(keys("a\nb\na,b\n", STRICT.withFormat("text")));
    assertThat(keys("1.5   9 10.0.0.1 TCP_MISS/200 5 GET http://a/b - DIRECT/- text/html\n"))
        .isEqualTo(keys("http://a/b\n"));
  }
}
