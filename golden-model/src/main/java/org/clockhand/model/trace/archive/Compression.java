package org.clockhand.model.trace.archive;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.clockhand.model.io.Bytes;
import org.tukaani.xz.XZInputStream;

/** The compressions that are recognised by their first bytes. */
public enum Compression {
  GZIP,
  XZ,
  ZSTD,
  BZIP2,
  NONE;

  /** Large traces are often packed with {@code zstd --long=31}. */
  private static final int MAX_ZSTD_WINDOW_BITS = 31;

  static Compression of(byte[] start) {
    if (Bytes.startsWith(start, 0x1f, 0x8b, 8)) {
      return GZIP;
    }
    if (Bytes.startsWith(start, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return XZ;
    }
    // pzstd starts with a skippable frame.
    if (Bytes.startsWith(start, 0x28, 0xb5, 0x2f, 0xfd)
        || Bytes.startsWith(start, 0x50, 0x2a, 0x4d, 0x18)) {
      return ZSTD;
    }
    // "BZh" may start a name, so the first block's own mark must follow, or as much as there is.
    String mark = "1ay&sy".substring(0, Math.max(2, Math.min(6, start.length - 4)));
    boolean bzip2 =
        Bytes.startsWith(start, 'B', 'Z', 'h')
            && Bytes.startsWithWord(start, 4, start.length, mark);
    return bzip2 ? BZIP2 : NONE;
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
      case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(MAX_ZSTD_WINDOW_BITS);
      case BZIP2 -> new BZip2CompressorInputStream(in, /* decompressConcatenated= */ true);
      case NONE -> in;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
