package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.binary.LibCacheSim;
import org.clockhand.model.trace.text.OpLines;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Saves requests as a trace that {@link Source} reads back exactly. */
public final class TraceWriter {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int QUICK_XZ_PRESET = 1;

  private TraceWriter() {}

  /** Writes an operation and a key on each line, below the line that marks this format. */
  public static void writeOps(Source source, Path file) {
    write(source, TraceFormat.OPS, file);
  }

  /** The same, with each request's time after its key if the source has times. */
  public static void writeTimedOps(Source source, Path file) {
    write(source, TraceFormat.OPS, true, file);
  }

  /** Writes a file whole or not at all; compressed, if its name ends in .gz, .xz or .zst. */
  public static void write(Source source, TraceFormat format, Path file) {
    write(source, format, format.isBinary(), file);
  }

  private static void write(Source source, TraceFormat format, boolean timed, Path file) {
    source.requireApartFrom(file);
    WholeFile.write(
        file,
        raw -> {
          try (OutputStream out = compressed(file.toString(), raw)) {
            write(source, format, timed, out);
          }
        });
  }

  /** Writes {@code text}, {@code ops} or {@code oracle-general}, and leaves {@code out} open. */
  public static void write(Source source, TraceFormat format, OutputStream out) throws IOException {
    write(source, format, format.isBinary(), out);
  }

  private static void write(Source source, TraceFormat format, boolean timed, OutputStream out)
      throws IOException {
    boolean withOps = format == TraceFormat.OPS;
    if (!withOps && format != TraceFormat.TEXT && format != TraceFormat.ORACLE_GENERAL) {
      throw new InputException(
          "Traces cannot be written as " + format + ". Choose text, ops or oracle-general.");
    }
    var text = new StringBuilder();
    boolean removals = false;
    long written = 0;
    try (RequestStream stream = source.open()) {
      var batch = timed ? new RequestBatch().withTimes() : new RequestBatch();
      for (; stream.next(batch); written += batch.size()) {
        if (batch.hasOps() && !withOps) {
          throw new InputException(
              "%s has operations, which %s cannot hold. Use --format ops."
                  .formatted(source, format));
        }
        if (withOps && written == 0) {
          removals = stream.mayRemove() || hasRemoval(batch);
          text.append(OpLines.firstLine(removals)).append('\n');
        } else if (!removals && hasRemoval(batch)) {
          throw new InputException(
              source
                  + " has a removal that it did not announce. Make its stream's mayRemove() true.");
        }
        out.write(
            format.isBinary() ? LibCacheSim.records(batch, written) : lines(batch, withOps, text));
      }
    }
  }

  private static boolean hasRemoval(RequestBatch batch) {
    return batch.hasOps()
        && IntStream.range(0, batch.size()).anyMatch(i -> batch.op(i) == Op.REMOVE);
  }

  /** Adds the batch's lines to {@code text}, and takes all its bytes out. */
  private static byte[] lines(RequestBatch batch, boolean withOps, StringBuilder text) {
    for (int i = 0; i < batch.size(); i++) {
      if (withOps) {
        text.append(OpLines.word(batch.op(i))).append(' ');
      }
      long key = batch.key(i);
      if (key < 0) {
        text.append(Long.toUnsignedString(key));
      } else {
        text.append(key);
      }
      if (batch.hasTimes()) {
        text.append(' ').append(BigDecimal.valueOf(batch.time(i)).toPlainString());
      }
      text.append('\n');
    }
    byte[] bytes = text.toString().getBytes(US_ASCII);
    text.setLength(0);
    return bytes;
  }

  private static OutputStream compressed(String name, OutputStream out) throws IOException {
    if (name.endsWith(".gz")) {
      return new GZIPOutputStream(out, BUFFER_BYTES);
    }
    if (name.endsWith(".xz")) {
      return new XZOutputStream(out, new LZMA2Options(QUICK_XZ_PRESET));
    }
    return name.endsWith(".zst") ? new ZstdOutputStreamNoFinalizer(out).setChecksum(true) : out;
  }
}
