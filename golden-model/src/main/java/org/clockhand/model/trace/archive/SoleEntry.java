package org.clockhand.model.trace.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.clockhand.model.io.Bytes;
import org.jspecify.annotations.Nullable;

/** The one trace in an archive. That there is no other shows only once it is read to its end. */
final class SoleEntry extends InputStream {
  /** What file managers and authors put beside a trace. */
  private static final Pattern EXTRA =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|\\._[^/]*|\\.DS_Store|Thumbs\\.db|desktop\\.ini"
              + "|(readme|licen[cs]e|copying|notice|md5sums?|sha\\d+sums?)(\\.(txt|rst|html))?"
              + "|[^/]*\\.(md|md5|sha\\d+))");

  private static final Pattern WORKBOOK_PART =
      Pattern.compile("(?s)\\[Content_Types]\\.xml|mimetype|(_rels|docProps|xl)/.*");

  private final InputStream packed;
  private final ArchiveInputStream<?> archive;
  private final ArchiveEntry entry;
  private final CRC32 checksum = new CRC32();
  private boolean ended;

  SoleEntry(Archive kind, InputStream packed) throws IOException {
    this.packed = packed;
    archive = kind.open(packed);
    ArchiveEntry first = nextTrace();
    if (first == null) {
      throw new UnfitArchiveException(
          "is a %s archive with no trace in it. Check that it is the right file.".formatted(kind));
    }
    entry = first;
    if (kind == Archive.ZIP && WORKBOOK_PART.matcher(name()).matches()) {
      throw new UnfitArchiveException("is a workbook. Save the sheet as CSV.");
    }
    if (!archive.canReadEntryData(entry) || hasNoDecoder(entry)) {
      throw new UnfitArchiveException(
          "holds %s, which is encrypted or packed in a rare way. Unpack it."
              .formatted(Bytes.excerpt(name())));
    }
  }

  /** The library says that it can read these from a stream, and then fails on a null. */
  private static boolean hasNoDecoder(ArchiveEntry entry) {
    if (!(entry instanceof ZipArchiveEntry zipped)) {
      return false;
    }
    ZipMethod method = ZipMethod.getMethodByCode(zipped.getMethod());
    boolean zstd = method == ZipMethod.ZSTD || method == ZipMethod.ZSTD_DEPRECATED;
    return method == ZipMethod.XZ || (zstd && zipped.getGeneralPurposeBit().usesDataDescriptor());
  }

  /** Whether it is known to be the only one. */
  boolean isChecked() {
    return ended;
  }

  String name() {
    return entry.getName();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int from, int length) throws IOException {
    int count = ended ? -1 : archive.read(buffer, from, length);
    if (count >= 0) {
      checksum.update(buffer, from, count);
    } else if (!ended) {
      ended = true;
      checkTheRest();
    }
    return count;
  }

  private void checkTheRest() throws IOException {
    ArchiveEntry second = nextTrace();
    if (second != null) {
      throw new UnfitArchiveException(
          "holds several files, such as %s and %s. Unpack it, and give the one that is the trace."
              .formatted(Bytes.excerpt(name()), Bytes.excerpt(second.getName())));
    }
    // The library leaves this to its caller. The sum may follow the data, so it is known only now.
    if (entry instanceof ZipArchiveEntry zipped && zipped.getCrc() != checksum.getValue()) {
      throw new IOException("wrong checksum");
    }
    // A compression round the archive has its own checksum at its end.
    packed.transferTo(OutputStream.nullOutputStream());
  }

  private @Nullable ArchiveEntry nextTrace() throws IOException {
    try {
      ArchiveEntry next = archive.getNextEntry();
      while (next != null && !mayBeATrace(next)) {
        next = archive.getNextEntry();
      }
      return next;
    } catch (IllegalArgumentException e) {
      throw new IOException("bad header", e);
    }
  }

  private static boolean mayBeATrace(ArchiveEntry entry) {
    boolean link = entry instanceof TarArchiveEntry tar && (tar.isSymbolicLink() || tar.isLink());
    return !entry.isDirectory() && !link && !EXTRA.matcher(entry.getName()).matches();
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
