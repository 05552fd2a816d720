package org.clockhand.model.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Traces.keys;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.lang3.ArrayUtils;

/** One short run of requests, to be written in any format. */
public final class Samples {
  public static final List<Long> KEYS = List.of(1L, 2L, 3L, 4L, 1L, 2L, 5L, 1L, 2L, 3L, 4L, 5L);

  private static final long LCS_MARK = 0x123456789abcdef0L;

  private Samples() {}

  /**
   * A line for each request, in which {key}, {row} and {time} are filled in, and {odd} is 0 or 1.
   */
  public static String rows(String template) {
    return IntStream.range(0, KEYS.size())
        .mapToObj(
            row ->
                template
                    .replace("{key}", KEYS.get(row).toString())
                    .replace("{row}", String.valueOf(row))
                    .replace("{odd}", String.valueOf(row % 2))
                    .replace("{time}", String.valueOf(1_700_000_000 + row)))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Checks that keys are equal just where those of {@link #KEYS} are. */
  public static void assertAreTheRequests(long[] keys) {
    Map<Long, Long> numbers = new HashMap<>();
    for (long key : keys) {
      numbers.putIfAbsent(key, numbers.size() + 1L);
    }
    assertThat(LongStream.of(keys).mapToObj(numbers::get)).isEqualTo(KEYS);
  }

  /** libCacheSim's records, one a second; each is followed by one of size 0 if {@code empties}. */
  public static byte[] records(int recordBytes, int sizeBytes, boolean empties) {
    int copies = empties ? 2 : 1;
    ByteBuffer bytes = littleEndian(KEYS.size() * copies * recordBytes);
    for (int i = 0; i < KEYS.size() * copies; i++) {
      boolean empty = i % copies == 1;
      bytes.putInt(i / copies).putLong(empty ? 99 : KEYS.get(i / copies));
      // Only the highest byte of the size is set, and every byte after it.
      bytes.put(new byte[sizeBytes - 1]).put((byte) (empty ? 0 : 1));
      while (bytes.position() % recordBytes != 0) {
        bytes.put((byte) -1);
      }
    }
    return bytes.array();
  }

  public static byte[] lcs(int version, long promised, byte[] records) {
    ByteBuffer header =
        littleEndian(8192).putLong(LCS_MARK).putLong(version).putLong(1).putLong(promised);
    return ArrayUtils.addAll(header.putLong(8184, LCS_MARK).array(), records);
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A zip or a tar with this content under each name, but for those of folders. */
  public static byte[] archive(String kind, byte[] content, String... names) {
    var bytes = new ByteArrayOutputStream();
    try {
      if (kind.equals("zip")) {
        zip(bytes, content, names);
      } else {
        tar(bytes, content, names);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void zip(ByteArrayOutputStream bytes, byte[] content, String... names)
      throws IOException {
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (String name : names) {
        var entry = new ZipEntry(name);
        entry.setTime(1_700_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(content, 0, entry.isDirectory() ? 0 : content.length);
      }
    }
  }

  private static void tar(ByteArrayOutputStream bytes, byte[] content, String... names)
      throws IOException {
    try (var tar = new TarArchiveOutputStream(bytes)) {
      for (String name : names) {
        var entry = new TarArchiveEntry(name);
        entry.setModTime(0);
        entry.setSize(entry.isDirectory() ? 0 : content.length);
        tar.putArchiveEntry(entry);
        tar.write(content, 0, (int) entry.getSize());
        tar.closeArchiveEntry();
      }
    }
  }
}
