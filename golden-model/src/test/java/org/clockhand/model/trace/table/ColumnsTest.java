package org.clockhand.model.trace.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.times;
import static org.clockhand.model.trace.Traces.warning;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.trace.key.KeyHash;
import org.junit.jupiter.api.Test;

/** Keys of several columns, rows of unequal length, and ranges of bytes. */
class ColumnsTest {
  private static final TraceOptions RANGES = STRICT.withByteRanges("offset", "size", 4096);

  @Test
  void severalColumnsAreOneKeyButDoNotRunTogether() {
    String text = "a,b\n1,23\n12,3\n23,1\n01,0x17\n1,\n,1\n";
    long[] keys = keys(text, STRICT.withKeyColumn("a,b"));
    assertThat(keys[3]).isEqualTo(keys[0]);
    assertThat(LongStream.of(keys).distinct()).hasSize(5);
    assertThat(keys(text, STRICT.withKeyColumn("a, 2"))).isEqualTo(keys);
    assertRefused(text, STRICT.withKeyColumn("a,c"), "no column named 'c'", "1 'a', 2 'b'");
  }

  @Test
  void rowsOfUnitsAndTotalsGiveAWarning() {
    String units = "disk,offset\ntext,bytes\n" + rows("sda,{key}");
    assertThat(warning(units, STRICT.withKeyColumn("disk,offset"))).contains("'bytes' in line 2");
    String total = "name,offset,size\na,0,1\nb,0,1\nTotal,0,2\n";
    assertThat(warning(total, RANGES)).contains("Total");
  }

  @Test
  void fieldsAreSplitAsCommonsCsvWritesThem() throws IOException {
    var random = new Random(1);
    List<String> pieces = List.of("a", ",", "\"", "\n", " ", ";", "\r\n", "é");
    List<String> names = new ArrayList<>();
    var text = new StringBuilder();
    try (var csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
      csv.printRecord("note", "key", "size");
      for (int row = 0; row < 2000; row++) {
        String name =
            random
                .ints(3, 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining("", "k", "k"));
        names.add(name);
        csv.printRecord(name, name, row);
      }
    }
    assertThat(keys(text.toString())).isEqualTo(names.stream().mapToLong(KeyHash::of).toArray());
  }

  @Test
  void rowsMayDifferInLengthAfterTheKey() {
    String ragged = rows("{row} GET k{key} 10 {odd}").replace(" 1\n", "\n");
    assertAreTheRequests(keys(ragged, STRICT.withKeyColumn("3")));
    String sparse = "key,time\n" + rows("k{key},{key}").replaceAll(",[1-4]", "");
    assertAreTheRequests(keys(sparse, QUIET));
    assertThatThrownBy(() -> times(sparse, QUIET)).hasMessageContainingAll("line 2", "a time");
  }

  @Test
  void aSingleOddRowGivesAWarning() {
    String table = "time,key,size,op\n" + rows("{row},k{key},10,get");
    assertThat(warning(table + "12,k1,10\n", STRICT)).contains("unequal length", "line 14");
    assertThat(warning(table + "12,k1,10,get,late\n", STRICT)).contains("line 14");
  }

  @Test
  void aRowWhoseKeyMayHaveMovedOrBeenCutIsRefused() {
    String table = "time,key,size\n" + rows("{row},k{key},10");
    assertRefused(table + "12,k1,x,10\n" + "13,k1,10\n", STRICT, "line 14", "4 fields");
    assertRefused(table + "12,10\n" + "13,k1,10\n", STRICT, "line 14", "2 fields");
    assertRefused(table + "12,k", QUIET, "line 14", "2 fields");
  }

  @Test
  void aRangeAsksForJustTheChunksOfItsBytes() {
    var random = new Random(1);
    var text = new StringBuilder("object,offset,size\n");
    LongStream.Builder expected = LongStream.builder();
    for (int row = 0; row < 1000; row++) {
      int object = random.nextInt(5);
      int offset = random.nextInt(100);
      int size = 1 + random.nextInt(40);
      text.append("%d,%d,%d\n".formatted(object, offset, size));
      LongStream.range(offset, offset + size)
          .map(at -> at / 7)
          .distinct()
          .forEach(chunk -> expected.add(ChunkLayout.DEFAULT.key(object, chunk)));
    }
    assertThat(keys(text.toString(), STRICT.withByteRanges("2", "3", 7)))
        .isEqualTo(expected.build().toArray());
  }

  @Test
  void everyChunkHasItsRowsTime() {
    assertThat(times("time,offset,size\n5,4095,2\n6,0,1\n", RANGES)).containsExactly(5, 5, 6);
  }

  @Test
  void theChunksOfALargeDiskStayApart() {
    String text = "name,offset,size\na,0,1\na,%d,1\nb,%<d,1\na,%<d,9\n".formatted(1L << 32);
    long[] keys = keys(text, RANGES.withWarnings(message -> {}));
    assertThat(keys[3]).isEqualTo(keys[1]);
    assertThat(Arrays.copyOf(keys, 3)).doesNotHaveDuplicates();
    assertThat(warning(text, RANGES)).contains("line 3", "--chunk-bits");
    assertRefused(text, RANGES.withChunkBits(20), "line 3", "--chunk-bits");
  }

  @Test
  void aRowMayReachTheLimitButNotPassIt() {
    String top = "offset,size\n0,";
    long bytes = 4096L << 24;
    assertThat(keys(Traces.source((top + bytes).getBytes(UTF_8), RANGES).limit(2)))
        .containsExactly(0, 1);
    assertRefused(top + (bytes + 1), RANGES, "line 2", "limit of 16777216 chunks");
    assertRefused(top + Long.MAX_VALUE, RANGES, "limit of 16777216 chunks");
  }

  @Test
  void badRangesAreRefusedOrCounted() {
    assertRefused("offset,size\n0,-1\n", RANGES, "size '-1'", "--size-column");
    assertRefused("video,offset,size\n" + rows("v{key},0,1"), RANGES, "which is the object");
    assertThat(warning("offset,size\n0,0\n0,1\n", RANGES)).contains("rows of size 0: 1");
    assertThatThrownBy(() -> STRICT.withByteRanges("1", "2", 0))
        .hasMessageContaining("--chunk-bytes");
  }

  @Test
  void unitsScaleOffsetsAndSizesEachByItself() {
    TraceOptions sectors = RANGES.with(TraceFlag.OFFSET_UNIT, "512");
    String text = "offset,size\n15,9\n";
    assertThat(keys(text, sectors)).containsExactly(1);
    assertThat(keys(text, sectors.with(TraceFlag.SIZE_UNIT, "512"))).containsExactly(1, 2);
    assertThat(keys(text, RANGES.with(TraceFlag.SIZE_UNIT, "512"))).containsExactly(0, 1);
    assertThat(keys("offset,size\n%d,1".formatted((1L << 54) - 1), sectors))
        .containsExactly((1L << 51) - 1);
    assertRefused("offset,size\n%d,1".formatted(1L << 54), sectors, "line 2", "--offset-unit");
  }

  @Test
  void aUnitNeedsItsColumnAndSectorsNeedTheirUnit() {
    TraceOptions lba = STRICT.withByteRanges("lba", null, 4096);
    assertThat(warning("lba,x\n8,1\n", lba)).contains("'lba'", "--offset-unit 512");
    assertThat(keys("lba,x\n8,1\n", lba.with(TraceFlag.OFFSET_UNIT, "512"))).containsExactly(1);
    assertRefused(
        "lba,x\n8,1\n",
        lba.with(TraceFlag.OFFSET_UNIT, "1").with(TraceFlag.SIZE_UNIT, "512"),
        "--size-column");
    assertThatThrownBy(() -> STRICT.with(TraceFlag.SIZE_UNIT, "512"))
        .hasMessageContaining("--chunk-bytes");
    assertThatThrownBy(() -> lba.with(TraceFlag.OFFSET_UNIT, "0"))
        .hasMessageContaining("1 or more");
  }

  @Test
  void onlyAStartOfMinusOneIsTheWholeObject() {
    assertThat(keys("offset,size\n-1,4097\n", RANGES.with(TraceFlag.OFFSET_UNIT, "512")))
        .containsExactly(0, 1);
    assertRefused("offset,size\n-500,500\n", RANGES, "offset '-500'");
  }
}
