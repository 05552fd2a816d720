package org.clockhand.model.trace.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.times;

import org.clockhand.model.trace.TraceOptions;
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
    assertRefused(text, STRICT, "1 'at', 2 'req.url'", "--key-column");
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
      strings = {"{'other': 1}", "{'key': null}", "{'key': [1]}", "{'key': 1", "{'key': 1} 2", "7"})
  void aLineWithNoKeyIsRefused(String line) {
    assertRefused(json(rows("{'key': {key}}") + line), STRICT, "line 13");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[{'key': 1}]", "{\n'key': 1\n}", "{'key': 1, 'keys': [1, 2]}"})
  void aWholeDocumentIsRefused(String text) {
    assertRefused(json(text), STRICT, "JSON", "on each line");
  }
}
