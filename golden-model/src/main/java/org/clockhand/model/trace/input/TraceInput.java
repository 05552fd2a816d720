package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ReaderInputStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.archive.Compression;
import org.jspecify.annotations.Nullable;

/** The bytes of a trace, decompressed, with the first of them open to inspection. */
public final class TraceInput implements AutoCloseable {
  static final int HEAD_BYTES = 1 << 17;

  private static final int TAR_MAGIC_OFFSET = 257;

  private final String name;
  private final TraceOptions options;
  private Compression compression = Compression.NONE;
  private InputStream in;
  private byte[] head = {};
  private @Nullable Charset encoding;
  private boolean decoded;

  public TraceInput(String name, InputStream raw, TraceOptions options) {
    this.name = name;
    this.options = options;
    this.in = new BufferedInputStream(raw, HEAD_BYTES);
  }

  /** Looks at the first bytes. Called once, before anything else. */
  public void start() {
    try {
      in.mark(Compression.MAGIC_BYTES);
      compression = Compression.of(in.readNBytes(Compression.MAGIC_BYTES));
      in.reset();
      in = compression.expand(in);
      peek();
    } catch (IOException e) {
      throw unreadable(e);
    } catch (LinkageError e) {
      throw new InputException(
          "%s is %s data, whose native library does not load here. Unpack it, or pipe it in."
              .formatted(name, compression),
          e);
    }
    encoding = Encodings.of(head);
    refuseContainers();
  }

  /** Their bytes would pass for binary records. */
  private void refuseContainers() {
    if (Bytes.startsWith(head, 'P', 'K', 3, 4)) {
      throw error("is a zip archive or a workbook. Unpack it, or save the sheet as CSV.");
    }
    if (Bytes.startsWithWord(head, TAR_MAGIC_OFFSET, head.length, "ustar") && !isText()) {
      throw error("is a tar archive. Unpack it, or pipe the trace in with 'tar -xOf'.");
    }
    if (compression != Compression.NONE && Compression.of(head) != Compression.NONE) {
      throw error("is compressed twice. Unpack it once.");
    }
  }

  private void peek() throws IOException {
    head = in.readNBytes(HEAD_BYTES);
    in = new SequenceInputStream(new ByteArrayInputStream(head), in);
  }

  /** From here on the bytes, {@link #head} included, are those of UTF-8 text. */
  public void decodeText() {
    if (encoding == null) {
      long offset =
          IntStream.range(0, head.length).takeWhile(i -> !Bytes.isBinary(head[i])).count();
      throw error(
          "is binary, and its format is not clear. Pass --format cache2k or --format"
              + " oracle-general. If it should be text, remove the control character at byte "
              + (offset + 1)
              + ".");
    }
    if (!decoded && !encoding.equals(UTF_8)) {
      try {
        var reader = new InputStreamReader(in, encoding.newDecoder());
        in = ReaderInputStream.builder().setReader(reader).setCharset(UTF_8).get();
        peek();
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    decoded = true;
  }

  public String name() {
    return name;
  }

  public TraceOptions options() {
    return options;
  }

  public ChunkLayout chunkLayoutOrDefault() {
    return Objects.requireNonNullElse(options.chunkLayout(), ChunkLayout.DEFAULT);
  }

  /** The first {@link #HEAD_BYTES} bytes, or all if there are fewer. */
  public byte[] head() {
    return head;
  }

  public Compression compression() {
    return compression;
  }

  public String encoding() {
    return String.valueOf(encoding);
  }

  public boolean isText() {
    return encoding != null;
  }

  /** Fills the range, unless the trace ends first, and says how many bytes came. */
  public int read(byte[] buffer, int from, int to) {
    try {
      return in.readNBytes(buffer, from, to - from);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** An error whose message goes on from the trace's name. */
  public InputException error(String predicate) {
    return new InputException(name + " " + predicate);
  }

  public void warn(String predicate) {
    options.warnings().accept(name + " " + predicate);
  }

  private InputException unreadable(IOException cause) {
    String reason = IoErrors.reason(cause);
    String predicate;
    if (cause instanceof CharacterCodingException) {
      predicate = "starts as " + encoding + " text, but is cut off or damaged. Save it as UTF-8.";
    } else if (compression == Compression.NONE) {
      predicate = "cannot be read: " + reason + ". Check the file.";
    } else if (cause instanceof EOFException || reason.matches("(?i).*(truncated|end of).*")) {
      predicate =
          "is cut off: its " + compression + " data ends too early. Copy or fetch it again.";
    } else {
      predicate = "has damaged " + compression + " data (" + reason + "). Copy or fetch it again.";
    }
    return new InputException(name + " " + predicate, cause);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
