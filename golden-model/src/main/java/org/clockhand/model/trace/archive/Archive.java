package org.clockhand.model.trace.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.clockhand.model.io.Bytes;
import org.jspecify.annotations.Nullable;

/** The archives that are recognised by their first bytes. */
enum Archive {
  ZIP,
  TAR;

  static final int MAGIC_BYTES = 512;
  private static final int TAR_MARK = 257;

  static @Nullable Archive of(byte[] start) {
    if (Bytes.startsWith(start, 'P', 'K', 3, 4) || Bytes.startsWith(start, 'P', 'K', 5, 6)) {
      return ZIP;
    }
    // A text may have the word there too, but not the zero that ends the name of the first file.
    boolean tar =
        Bytes.startsWithWord(start, TAR_MARK, start.length, "ustar")
            && IntStream.range(0, TAR_MARK).anyMatch(at -> start[at] == 0);
    return tar ? TAR : null;
  }

  ArchiveInputStream<?> open(InputStream in) {
    return switch (this) {
      case ZIP ->
          new ZipArchiveInputStream(
              in,
              UTF_8.name(),
              /* useUnicodeExtraFields= */ true,
              /* allowStoredEntriesWithDataDescriptor= */ true);
      case TAR -> new TarArchiveInputStream(in, UTF_8.name());
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
