package org.clockhand.model.trace.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.reading;
import static org.clockhand.model.trace.Traces.warning;

import java.util.List;
import org.clockhand.model.trace.Samples;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --separator} and {@code --where}. */
class RowFlagsTest {
  private static TraceOptions split(String separator) {
    return STRICT.with(TraceFlag.SEPARATOR, separator);
  }

  @ParameterizedTest
  @CsvSource({
    "space, '   '",
    "' ', ' '",
    "tab, '\t'",
    "\\t, '\t'",
    "Comma, ','",
    "semicolon, ;",
    "pipe, |",
    "-, -",
    "x, x",
    "::, ::",
    "§, §",
    "'\u0001', '\u0001'"
  })
  void aSeparatorIsNamedOrSpeltOut(String given, String mark) {
    String noise = mark.equals(";") ? "a,b" : "a;b";
    assertAreTheRequests(
        keys(rows(String.join(mark, noise, "{row}", "k{key}")), split(given).withKeyColumn("3")));
  }

  @Test
  void aSeparatorThatCannotBeIsRefused() {
    assertThatThrownBy(() -> split("colon")).hasMessageContaining("the mark itself");
    assertRefused(rows("{row},{key}"), split("tab"), "no separator 'tab'");
    assertRefused(rows("{key}"), split("tab"), "no separator 'tab'");
    assertRefused("a,b\n", split(",").withFormat("text"), "Leave --separator out");
    assertRefused("{\"key\": 1, \"b\": 2}\n", split(","), "Leave --separator out");
  }

  @Test
  void aDoubtfulSplitNamesTheFlag() {
    String blkparse = rows("  8,16   0   {row}  0.{row} Q R {key} + 8");
    assertRefused(blkparse, STRICT.withKeyColumn("7"), "no column 7", "--separator");
    assertThat(warning(blkparse, STRICT.withKeyColumn("2"))).contains("--separator");
    assertAreTheRequests(keys(rows("{row};{key};9"), split(";").withFormat("lrb")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "op,key,n | op=a=b | a=b,k{key},1 | b,,x",
        "Op Type;KEY | op_type = GET | GET;{key} | PUT",
        "status,url | status=200 | 200.0,/{key} | 2000,/9",
        "hit,key | 1=true | TRUE,{key} | false,9",
        "note,key | note= | ,{key} | x,9",
        "op,hashed_path_query | op=r | r,{key} | w,9",
        "# twitter | 6=get | {time},k{key},1,1,1,get,0 | {time},a,1,1,1,set,0",
        "# squid | 6=GET | 1.5 9 c TCP_HIT/200 5 GET http://{key} | 1.5 9 c TCP_HIT/200 5 PUT http://9",
        "# address | 1=l | l 0x{key} 1 | s 0x9 1",
        "#clockhand-ops 1 | 1=access | access {key} | probe 9",
        "# json | r.ok=true | {'r': {'ok': true}, 'key': {key}} | {'r': {'ok': false}}"
      })
  void onlyTheRowsWithTheValueAreRead(String top, String where, String kept, String other) {
    String text = top + "\n" + rows(other + "\n" + kept).replace('\'', '"');
    assertAreTheRequests(keys(text, STRICT.withWhere(where)));
    assertThat(reading(text.getBytes(UTF_8), STRICT.withWhere(where)).leftOut()).isEqualTo(12);
  }

  @Test
  void twittersColumnsAreCountedAsIfNoKeyHadCommas() {
    String text = rows("{time},a,{key},1,1,1,get,0");
    assertRefused(text, STRICT, "--format", "twitter");
    assertAreTheRequests(keys(text, STRICT.withFormat("twitter").withWhere("6=get")));
  }

  @Test
  void eachColumnMustHaveOneOfItsValues() {
    String text = "op,disk,key\nr,a,1\nw,a,2\nx,a,3\nr,b,4\n";
    assertThat(keys(text, STRICT.withWhere("op=r").withWhere("disk=a"))).containsExactly(1);
    assertThat(keys(text, STRICT.withWhere("op=r").withWhere("1=w"))).containsExactly(1, 2, 4);
    assertRefused(text, STRICT.withWhere("op=w").withWhere("disk=b"), "no requests", "--where");
  }

  @Test
  void theKeptRowsShowTheLayoutHoweverLateTheyCome() {
    String json = "{'ts': 1}\n".repeat(20_000) + rows("{'t': 'I', 'name': '/{key}'}");
    assertAreTheRequests(keys(json.replace('\'', '"'), STRICT.withWhere("t=I")));
    String table = "0 P\n".repeat(100) + rows("{row} Q R {key}") + "Total: 12\n";
    assertAreTheRequests(keys(table, STRICT.withWhere("3=R").withKeyColumn("4")));
  }

  @Test
  void whatMatchesNothingIsToldOf() {
    String text = "op,key\nget,1\nGET,2\n";
    assertRefused(
        text, STRICT.withWhere("verb=get"), "no column named 'verb'", "--where", "1 'op'");
    assertRefused(text, STRICT.withWhere("3=get"), "no column 3", "--where");
    assertRefused(text, STRICT.withWhere("op=read"), "no row with 'read'", "'get', 'GET'");
    for (String near : List.of("GET", "get.", "ｇｅｔ")) {
      assertThat(warning(text.replace("GET", near), STRICT.withWhere("op=get")))
          .contains("'" + near + "'", "spelling");
    }
    assertThat(warning("size,op,key\n1,get,1\n1,000,get,2\n", STRICT.withWhere("op=get")))
        .contains("more fields", "line 3");
    assertThat(warning("op,key\nget,1\n", STRICT.withWhere("op=get").withWhere("op=put")))
        .contains("no row with 'put'");
    assertRefused("1\n2\n", STRICT.withWhere("1=1"), "Leave --where out");
    assertRefused(Samples.records(24, 4, false), STRICT.withWhere("1=1"), "Leave --where out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "op", "=get", "op!=get", "size>=9", "op ~= g"})
  void onlyEqualityIsKnown(String where) {
    assertThatThrownBy(() -> STRICT.withWhere(where)).hasMessageContaining("COLUMN=VALUE");
  }
}
