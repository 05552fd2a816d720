package org.clockhand.model.trace.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.trace.TraceOptions;
import org.junit.jupiter.api.Test;

class BinaryTraceTest {
  private static final TraceOptions CACHE2K = STRICT.withFormat("cache2k");

  private static byte[] cache2k(int... keys) {
    ByteBuffer bytes = ByteBuffer.allocate(keys.length * Integer.BYTES);
    bytes.asIntBuffer().put(keys);
    return bytes.array();
  }

  @Test
  void cache2kKeysAreBigEndianAndFit32Bits() {
    assertThat(keys(cache2k(0, 0x01020304, -1), CACHE2K))
        .containsExactly(0, 0x01020304, 0xffffffffL);
    assertThat(keys(cache2k(IntStream.range(0, 50_000).toArray()), CACHE2K))
        .isEqualTo(LongStream.range(0, 50_000).toArray());
  }

  @Test
  void cache2kIsNeverGuessed() {
    assertRefused(cache2k(0, 1, 10, 2), STRICT, "binary", "--format cache2k");
  }

  @Test
  void recordsMayStartLikeAByteOrderMark() {
    assertThat(keys(cache2k(0xfeff, 1), CACHE2K)).containsExactly(0xfeff, 1);
    assertThat(keys(cache2k(0xfffe0001, 0), CACHE2K)).containsExactly(0xfffe0001L, 0);
  }

  @Test
  void aPartialRecordIsNamed() {
    assertRefused(Arrays.copyOf(cache2k(1, 2, 3), 11), CACHE2K, "record 3 has 3 of its 4 bytes");
  }

  @Test
  void textIsNotReadAsRecords() {
    assertRefused("1\n2\n".repeat(8), CACHE2K, "is text");
  }
}
