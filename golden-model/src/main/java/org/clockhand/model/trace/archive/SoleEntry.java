package org.clockhand.model.trace.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.input.ProxyInputStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.trace.archive.Packing.UnfitException;
import org.jspecify.annotations.Nullable;

/** The one trace in an archive. That there is no other shows only once it is read to its end. */
final class SoleEntry extends ProxyInputStream {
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

  SoleEntry(boolean zip, InputStream packed) throws IOException {
    super(packed);
    this.packed = packed;
    // A zip that was written to a pipe states the size of a stored entry only after it.
    archive =
        zip
            ? new ZipArchiveInputStream(packed, "UTF-8", true, true)
            : new TarArchiveInputStream(packed, "UTF-8");
    in = new CheckedInputStream(archive, checksum);
    ArchiveEntry first = nextTrace();
    if (first == null) {
      throw new UnfitException("is an archive with no trace in it. Check the file.");
    }
    entry = first;
    if (zip && WORKBOOK_PART.matcher(name()).matches()) {
      throw new UnfitException("is a workbook. Save the sheet as CSV.");
    }
    if (!archive.canReadEntryData(entry) || hasNoDecoder(entry)) {
      throw new UnfitException(
          "holds %s, which is encrypted or packed in a rare way. Unpack it.",
          Bytes.excerpt(name()));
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
  protected void afterRead(int count) throws IOException {
    if (count < 0 && !ended) {
      ended = true;
      in = packed;
      checkTheRest();
    }
  }

  private void checkTheRest() throws IOException {
    ArchiveEntry second = nextTrace();
    if (second != null) {
      throw new UnfitException(
          "holds several files, such as %s and %s. Unpack it, and give the one that is the trace.",
          Bytes.excerpt(name()), Bytes.excerpt(second.getName()));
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
}
