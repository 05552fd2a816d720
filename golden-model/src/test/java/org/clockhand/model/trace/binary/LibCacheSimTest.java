package org.clockhand.model.trace.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.KEYS;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.times;
import static org.clockhand.model.trace.Traces.warning;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.clockhand.model.trace.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibCacheSimTest {
  @ParameterizedTest
  @CsvSource({"1, 24, 4", "2, 28, 4", "3, 36, 8", "8, 100, 8"})
  void everyVersionOfLcsIsRead(int version, int recordBytes, int sizeBytes) {
    byte[] lcs = Samples.lcs(version, 24, Samples.records(recordBytes, sizeBytes, true));
    assertThat(LongStream.of(keys(lcs, QUIET)).boxed()).isEqualTo(KEYS);
    assertThat(times(lcs, QUIET)).startsWith(0, 1, 2);
    assertThat(warning(lcs, STRICT)).contains("records of size 0: 12");
  }

  @Test
  void aBrokenLcsIsRefused() {
    byte[] records = Samples.records(24, 4, false);
    byte[] whole = Samples.lcs(1, 12, records);
    assertRefused(Samples.lcs(1, 13, records), STRICT, "cut off", "12 of the 13");
    assertRefused(Samples.lcs(9, 12, records), STRICT, "version 9");
    assertRefused(Arrays.copyOf(whole, 5000), STRICT, "header of 8192 bytes");
    assertRefused(whole, STRICT.withFormat("oracle-general"), "has the format lcs");
  }

  @ParameterizedTest
  @CsvSource({"24, oracle-general", "27, oracle-general-op-ns"})
  void recordsWithNoHeaderAreToldApart(int recordBytes, String format) {
    byte[] records = Samples.records(recordBytes, 4, true);
    assertThat(LongStream.of(keys(records, QUIET)).boxed()).isEqualTo(KEYS);
    assertRefused(records, STRICT.withFormat("cache2k"), "has the format " + format + ", not");
  }
}
