package org.clockhand.model.trace.binary;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;

import java.util.Arrays;
import java.util.HexFormat;
import org.clockhand.model.trace.Samples;
import org.clockhand.model.trace.TraceFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignFilesTest {
  private static final String VSCSI_RECORD =
      "0100000000100000010000002a000001" + "07000000000000000900000000000000";

  @ParameterizedTest
  @CsvSource({
    "934e554d50590100, NumPy",
    "504152311504, Parquet",
    "4152524f5731, Arrow",
    "894844460d0a1a0a, HDF5",
    "53514c69746520666f726d61742033, SQLite",
    "800495, pickle",
    "34cdb2a1, editcap",
    "377abcaf271c, 7z",
    "04224d18, LZ4"
  })
  void aKnownSignatureIsNamedWhateverTheFormat(String start, String name) {
    assertNamed(Arrays.copyOf(HexFormat.of().parseHex(start), 96), name);
  }

  @Test
  void vscsiIsKnownByItsRecords() {
    assertNamed(HexFormat.of().parseHex(VSCSI_RECORD.repeat(3)), "vscsi");
  }

  private static void assertNamed(byte[] file, String name) {
    assertRefused(Samples.archive("zip", file, "arr_0"), STRICT, name);
    assertThatThrownBy(() -> keys(file, STRICT))
        .hasMessageContaining(name)
        .hasMessageNotContaining("--format");
    for (TraceFormat format : TraceFormat.values()) {
      assertRefused(file, STRICT.withFormat(format.toString()), name);
    }
  }
}
