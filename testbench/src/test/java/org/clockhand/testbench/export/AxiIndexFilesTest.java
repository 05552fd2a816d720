package org.clockhand.testbench.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.clockhand.model.hash.BucketHash;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.rtl.export.IpCore;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the data sheet says of an index behind AXI4, and the warning that suggests one. */
class AxiIndexFilesTest {
  @TempDir Path folder;

  private String sheet(EngineSpec spec) throws IOException {
    IpCore.of(spec.withFixedSeed()).top("cs").write(folder, false);
    return Files.readString(folder.resolve("cs.md"));
  }

  @Test
  void theSheetGivesTheMemoryAndTheResetInPlaceOfTheWorstCase() throws IOException {
    EngineSpec spec = EngineSpec.of("compact-car", 1000).withRemoval();
    String[] ofTheChip = {"## Worst case", "repeated", "timing revision"};

    assertThat(sheet(spec)).contains(ofTheChip).doesNotContain("index_error");
    // 2,000 keys take 2,048 buckets of 256 bytes, and each kind of record 1,024 words.
    assertThat(sheet(spec.withIndex(Index.AXI)))
        .doesNotContain(ofTheChip)
        .contains("in 589,824 bytes from address 0", "| 0x0 | 524,288 | 2,048 buckets")
        .contains("| 0x80000 | 16,384 |", "| 0x84000 | 16,384 |", "| 0x88000 | 16,384 |")
        .contains("8,192 beats", "32.8 µs at 250 MHz", "163.8 µs at 50 MHz", "| 126:96 |");
    assertThat(sheet(EngineSpec.of("clock", 1000).withIndex(Index.AXI)))
        .doesNotContain("of a ghost", "A stack", "| 126:96 |");
  }

  @Test
  void itsMasksAndFormulaGiveEachKeysBucket() throws IOException {
    EngineSpec spec = EngineSpec.of("clock", 1000).withSeed(7).withIndex(Index.AXI);
    List<MatchResult> masks =
        Pattern.compile("(?m)^\\| \\d+ \\| (?:0x(\\w{16}))? \\| 0x(\\w{16}) \\|")
            .matcher(sheet(spec))
            .results()
            .toList();
    int bits = masks.size() - 1;
    var hash = new BucketHash(AxiIndexShape.of(spec));

    for (long key : new SplittableRandom(1).longs(100).toArray()) {
      long rest = key >>> bits;
      long bucket = 0;
      for (int i = 0; i < bits; i++) {
        int twist = parity(rest, masks.get(i).group(2)) & parity(rest, masks.get(i + 1).group(2));
        bucket |= ((key >>> i & 1) ^ parity(rest, masks.get(i).group(1)) ^ twist) << i;
      }
      assertThat(bucket).isEqualTo(hash.bucketOf(key));
    }
  }

  private static int parity(long value, String mask) {
    return Long.bitCount(value & Long.parseUnsignedLong(mask, 16)) & 1;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    clock | 500000 | ram | |
    cush | 20000000 | axi | |
    compact-car | 20000000 | ram | | 5,275 Mbit.*no chip.*With --index axi it needs 20.. Mbit on the chip, and some buffers.
    compact-car:ghosts=fingerprints | 1000000 | ram | | only the largest.*With --policy compact-car --index axi it.*
    car | 20000000 | axi | | 1,540 Mbit.*no chip[^-]*'ghosts' takes 1,020 Mbit.*
    clock | 4096 | ram | ram | only the largest.*With --payload axi it needs.*
    clock | 8000000 | ram | axi | no chip.*With --index axi it needs.*
    """)
  void ramThatFitsNoChipNamesTheFlagThatHelps(
      String policy,
      int entries,
      String index,
      @Nullable String payload,
      @Nullable String expected) {
    EngineSpec spec = EngineSpec.of(policy, entries).withIndex(Index.parse(index)).withFixedSeed();
    if (payload != null) {
      spec =
          spec.withContentStore(
              ContentStoreShape.DEFAULT.withPayload(ContentStoreShape.Payload.parse(payload)));
    }
    List<String> warnings = new ArrayList<>();

    IpCore.of(spec).onWarning(warnings::add).write(folder, false);

    assertThat(String.join("\n", warnings)).matches(expected == null ? "" : ".*" + expected);
  }
}
