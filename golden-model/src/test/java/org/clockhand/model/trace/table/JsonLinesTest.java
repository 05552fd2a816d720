package org.clockhand.model.trace.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.times;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLinesTest {
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  @Test
  void theKeyIsAFieldOrADottedPath() {
    String text =
        json(rows("{'at': {time}, 'tags': [{'url': {row}}], 'req': {'url': '/a/{key}'}}"));
    assertThat(keys(text, STRICT.withKeyColumn("req.url"))).isEqualTo(keys(rows("/a/{key}")));
    assertRefused(text, STRICT, "1 'at', 2 'tags.url', 3 'req.url'", "--key-column");
  }

  @Test
  void orderEscapesAndQuotesMakeNoDifference() {
    String text = json("{'key': 'é', 't': 1}\n{'x': null, 'y': NaN, 'key': '\\u00e9'}\n");
    assertThat(keys(text)).isEqualTo(keys("é\né\n"));
    assertThat(keys(json("{'key': 18446744073709551615}\n{'key': '7'}"))).containsExactly(-1, 7);
  }

  @Test
  void timesAndRangesAreFieldsToo() {
    String text = json("{'time': 5, 'range': {'from': 9, 'bytes': 2}}\n");
    TraceOptions options = STRICT.withByteRanges("range.from", "range.bytes", 10);
    assertThat(keys(text, options)).containsExactly(0, 1);
    assertThat(times(text, options)).containsExactly(5, 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'other': 1}",
        "{'key': null}",
        "{'key': [1, null]}",
        "{'key': 1",
        "{'key': 1} 2",
        "7"
      })
  void aLineWithNoKeyIsRefused(String line) {
    assertRefused(json(rows("{'key': {key}}") + line), STRICT, "line 13");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[0, 1], [1, 1]]",
        "[1, 2, 1]",
        "Report\n[\n{'key': 1}\n]",
        "{\n'key': 1\n}",
        "{'key': 1, 'keys': [1, 2]}"
      })
  void aWholeDocumentIsRefused(String text) {
    assertRefused(json(text), STRICT, "JSON", "on each line");
  }

  @Test
  void aStrayLineAtTheTopIsNamed() {
    assertRefused(
        "by hand\n" + json(rows("{'t': {row}, 'key': {key}}")),
        STRICT.withKeyColumn("2"),
        "line 1",
        "JSON");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n  ", "\r\n\t"})
  void anArrayOfObjectsIsATableHoweverLong(String space) {
    String records =
        json(rows("{_'time': {time},_'r': {_'key': {key}_}_}").strip()).replace("\n", ",_");
    String array = ("[_" + records + "_]").replace("_", space);
    TraceOptions options = STRICT.withKeyColumn("r.key");
    assertAreTheRequests(keys(array, options));
    assertAreTheRequests(keys(("// saved\n" + array).getBytes(StandardCharsets.UTF_16), options));
    assertThat(times(array, options)).startsWith(1_700_000_000, 1_700_000_001);
    String longer = ("[" + (records + ",").repeat(999) + records + "]").replace("_", space);
    assertThat(keys(longer + array, options)).hasSize(12_012);
    assertRefused(longer.substring(0, longer.length() - 1), options, "cut off");
  }

  @Test
  void aBadArrayIsRefusedWithItsLine() {
    String array = json("[\n{'key': 'a', 'ok': 1},\n{'key': 'b'}\n]");
    for (int length = 3; length < array.length(); length++) {
      assertRefused(array.substring(0, length), STRICT, "cut off");
    }
    assertRefused(" [ ]\n", STRICT, "no requests");
    assertRefused(array.replace("\n]", ",\n7]"), STRICT, "line 4", "JSON object");
    assertRefused(array.replace("},", "}"), STRICT, "line 3", "JSON object");
    assertRefused(array.replace("key\": \"b", "x\": \"b"), STRICT, "line 3", "--where");
  }

  @Test
  void eachElementOfAListIsARequestAtItsRowsTime() {
    String text =
        json("{'time': 5, 'ids': [7, 'a', [7]]}\n{'time': 6, 'ids': []}\n{'time': 7, 'ids': 'a'}");
    TraceOptions ids = QUIET.withKeyColumn("ids");
    assertThat(keys(text, ids)).isEqualTo(keys("7\na\n7\na", QUIET));
    assertThat(times(text, ids)).containsExactly(5, 5, 5, 7);
    assertThat(Traces.reading(text.getBytes(StandardCharsets.UTF_8), ids).leftOut()).isEqualTo(1);
    String many = IntStream.range(0, 50_000).mapToObj(i -> "" + i).collect(Collectors.joining(","));
    assertThat(keys(json("[{'ids': [" + many + "]}]"), ids))
        .isEqualTo(LongStream.range(0, 50_000).toArray());
  }

  @Test
  void aListMayBeOnePartOfTheKeyAndNothingElse() {
    String text = json("{'m': 1, 'b': [{'id': 2}, {'id': 3}], 'c': [4, 5]}");
    assertThat(keys(text, STRICT.withKeyColumn("m,b.id")))
        .isEqualTo(keys("1,2\n1,3", STRICT.withKeyColumn("1,2")));
    assertRefused(text, STRICT.withKeyColumn("b.id,c"), "'c' is a list");
    assertRefused(text, STRICT.withKeyColumn("m").withWhere("c=5"), "'c' is a list");
  }
}
