package org.clockhand.model.trace.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.KEYS;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.warning;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guess that may be wrong is refused or told of, and one that is safe is silent. */
class GuessesTest {
  @ParameterizedTest
  @ValueSource(strings = {"::", ":", "#", "~", "^", "@", "&", "->", "，"})
  void fieldsAreFoundWhateverPartsThem(String mark) {
    String text = rows(String.join(mark, "{odd}", "{key}", "4", "{time}"));
    assertRefused(text, STRICT, "1 '0', 2 '1', 3 '4', 4 '1700000000'", "--key-column");
    assertThat(LongStream.of(keys(text, STRICT.withKeyColumn("2"))).boxed()).isEqualTo(KEYS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "_", "/", "="})
  void marksThatWordsHavePartFieldsOnlyIfTheUserSaysSo(String mark) {
    String text = rows(String.join(mark, "{odd}", "{key}", "4", "{time}"));
    assertThat(warning(text, STRICT)).contains("'" + mark + "' parts", "--separator");
    assertThat(warning(text, STRICT.withKeyColumn("1"))).contains("--separator");
    assertRefused(text, STRICT.withKeyColumn("2"), "no column 2", "--separator");
  }

  @Test
  void aPathWithATimeAfterItIsToldOf() {
    assertThat(warning(rows("/a/{key}:{time}"), STRICT)).contains("':' parts", "--separator");
    assertThat(warning("key=op\n" + rows("k{key}=get"), STRICT)).contains("'=' parts");
    assertRefused(rows("/a/{key}::{time}"), STRICT, "several columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"u{odd}::item{key}::x", "{odd}::{key}::7", "[{time}]k{key}"})
  void rowsAreNotHashedWhole(String row) {
    assertRefused(rows(row), STRICT, "several columns", "--key-column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user:{key}:profile",
        "user:{key}:photo:{key}",
        "std::vec{key}",
        "10.0.{key}.{key}",
        "2001:db8::{key}",
        "0{key}:11:22:33:44:0{key}",
        "u{key}@h{key}.example",
        "http://h{key}.example/a?x={key}&y=2",
        "img-2024-01-0{key}.jpg",
        "C:\\d{key}\\f{key}.txt",
        "{key}.000000e+0{key}"
      })
  void namesKeepTheirMarks(String name) {
    assertAreTheRequests(keys(rows(name)));
  }

  @Test
  void whatMayBeARowOrANameIsReadWholeWithAWarning() {
    String text = rows("u{key}:item{key}");
    assertThat(warning(text, STRICT)).contains("'u1:item1'", "--key-column", "--format text");
    assertThat(warning(rows("{odd}:{key}:7"), STRICT)).contains("--separator");
    assertThat(keys(text, QUIET)).isEqualTo(keys(text, STRICT.withFormat("text")));
    assertThat(warning(rows("k{key}") + "k6 17\n", STRICT)).contains("line 13", "'k6 17'");
  }

  @ParameterizedTest
  @CsvSource({"id, {row}", "id, r{row}f", "key, {row}", "name, {time}", "block, {row}"})
  void aColumnThatNeverRepeatsIsNotPicked(String name, String value) {
    String text = name + ",video_id\n" + rows(value + ",v{key}");
    assertRefused(
        text, STRICT, "'" + name + "' that never repeats", "2 'video_id'", "--key-column");
    assertAreTheRequests(keys(text, STRICT.withKeyColumn("video_id")));
    assertThat(keys(text, STRICT.withKeyColumn(name))).hasSize(12).doesNotHaveDuplicates();
  }

  @Test
  void aScanAndALateRepeatAreKeysAllTheSame() {
    assertThat(keys("time,key,size\n" + rows("{time},{row},{key}"))).hasSize(12);
    String loop =
        IntStream.range(0, 30_000)
            .mapToObj(i -> i % 20_000 + ",4096\n")
            .collect(Collectors.joining());
    assertThat(keys("id,size\n" + loop)).hasSize(30_000);
  }

  @Test
  void timesAloneAreNoKeys() {
    assertRefused("timestamp\n" + rows("{time}"), STRICT, "only times", "--key-column");
    assertRefused("timestamp,video\n" + rows("{time},"), STRICT, "only times");
  }

  @Test
  void aRivalOfThePickedColumnIsNamed() {
    assertThat(warning("id,video\n" + rows("{odd},v{key}"), STRICT)).contains("without 'video'");
    assertThat(warning("volume,lba\n" + rows("{odd},{key}"), STRICT)).contains("without 'volume'");
    assertAreTheRequests(keys("client,id,size\n" + rows("{odd},{key},{key}")));
  }

  @Test
  void aKeyThatNeverChangesGivesAWarning() {
    assertThat(warning(rows("{time} -> {key}"), STRICT.withKeyColumn("2")))
        .contains("same key", "2 '->', 3 '1'");
  }

  @ParameterizedTest
  @CsvSource({
    "domain, site{key}.example",
    "Requested page, /a/{key}",
    "lpn, {key}",
    "col1, v{key}",
    "req.url, v{key}",
    "Schlüssel, k{key}",
    "0, v{key}"
  })
  void aLoneHeaderIsNoRequest(String header, String key) {
    String text = header + "\n" + rows(key);
    assertAreTheRequests(keys(text, QUIET));
    assertThat(warning(text, STRICT)).contains("'" + header + "'");
  }

  @Test
  void aLoneHeaderMayStandBelowTitles() {
    String text = "sep=,\nWeekly report\ndomain\n" + rows("site{key}.example");
    assertAreTheRequests(keys(text, QUIET));
    assertThat(warning(text, STRICT)).contains("from line 4 on");
  }

  @Test
  void theNumbersThatPandasGivesColumnsAreAHeader() {
    assertAreTheRequests(keys(",0\n" + rows("{row},{key}"), QUIET.withKeyColumn("2")));
    assertThat(keys("0,1\n" + rows("{row},{key}"), STRICT.withKeyColumn("2"))).hasSize(13);
    assertRefused("domain\n", STRICT, "no requests");
  }
}
