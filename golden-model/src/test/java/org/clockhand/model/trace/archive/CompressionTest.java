package org.clockhand.model.trace.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.compress;
import static org.clockhand.model.trace.Traces.keys;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
  private static final byte[] TEXT =
      LongStream.range(0, 300)
          .mapToObj(key -> key * key + "\n")
          .collect(Collectors.joining())
          .getBytes(UTF_8);

  @ParameterizedTest
  @EnumSource
  void isRecognisedByContentAndReadToTheLastMember(Compression compression) {
    byte[] member = compress(compression, "1\n2\n".getBytes(UTF_8));
    assertThat(keys(ArrayUtils.addAll(member, member), STRICT)).containsExactly(1, 2, 1, 2);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aFileCutOffAnywhereSaysSo(Compression compression) {
    byte[] whole = compress(compression, TEXT);
    for (int length = whole.length - 1; length >= 6; length -= length > whole.length - 20 ? 1 : 7) {
      assertRefused(Arrays.copyOf(whole, length), STRICT, "cut off", compression.toString());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void damageIsNoticed(Compression compression) {
    byte[] bytes = compress(compression, TEXT);
    bytes[bytes.length / 2] ^= 0x10;
    assertRefused(bytes, STRICT, compression + " data", "again");
  }
}
