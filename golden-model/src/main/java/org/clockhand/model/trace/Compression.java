package org.clockhand.model.trace;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The compressions that are recognised by their first bytes. */
enum Compression {
  GZIP(0x1f, 0x8b, 8),
  XZ(0xfd, '7', 'z', 'X', 'Z', 0),
  NONE;

  static final int MAGIC_BYTES = 10;

  @SuppressWarnings("ImmutableEnumChecker") // never written
  private final int[] magic;

  Compression(int... magic) {
    this.magic = magic;
  }

  static Compression of(byte[] start) {
    for (Compression compression : values()) {
      if (Bytes.startsWith(start, compression.magic)) {
        return compression;
      }
    }
    return NONE;
  }

  InputStream expand(InputStream in) throws IOException {
    return switch (this) {
      // The JDK's reader may stop after one member of several, and says nothing.
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case XZ -> new XZInputStream(in);
      case NONE -> in;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
