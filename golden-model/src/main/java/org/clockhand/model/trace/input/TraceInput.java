package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ReaderInputStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.archive.Packing;
import org.clockhand.model.trace.archive.UnfitArchiveException;
import org.jspecify.annotations.Nullable;

/** The bytes of a trace, decompressed, with the first of them open to inspection. */
public final class TraceInput implements AutoCloseable {
  static final int HEAD_BYTES = 1 << 17;

  /** How far detection may look for a repeat, where the head has none. */
  static final int AHEAD_BYTES = 1 << 22;

  private final String name;
  private final TraceOptions options;
  private final Packing packing = new Packing();
  private final LeftOut leftOut = new LeftOut();
  private InputStream in;
  private byte[] head = {};
  private byte[] ahead = {};
  private @Nullable Charset encoding;

  private TraceInput(String name, InputStream raw, TraceOptions options) {
    this.name = name;
    this.options = options;
    this.in = raw;
  }

  /** Not by Files.newInputStream, which tries to seek in a pipe. */
  public static FileInputStream openFile(Path file) {
    try {
      return new FileInputStream(file.toFile());
    } catch (FileNotFoundException e) {
      throw new InputException(
          "Cannot open the trace " + e.getMessage() + ". Check its path and permissions.", e);
    }
  }

  /** A reader of the input, which has looked at its first bytes. A failure closes {@code raw}. */
  public static <T> T open(
      String name, InputStream raw, TraceOptions options, Function<TraceInput, T> reader) {
    var input = new TraceInput(name, raw, options);
    try {
      input.start();
      return reader.apply(input);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  private void start() {
    try {
      in = packing.unpack(in);
    } catch (IOException e) {
      throw unreadable(e);
    } catch (LinkageError e) {
      throw new InputException(
          "%s is %s data, whose native library does not load here. Unpack it, or pipe it in."
              .formatted(name, packing),
          e);
    }
    head = peek(HEAD_BYTES);
    encoding = Encodings.of(head);
  }

  /** The first {@link #AHEAD_BYTES} bytes. Only for use before any is read. */
  byte[] ahead() {
    if (ahead.length == 0) {
      ahead = peek(AHEAD_BYTES);
    }
    return ahead;
  }

  /** The next bytes, which stay to be read. */
  private byte[] peek(int count) {
    try {
      byte[] bytes = in.readNBytes(count);
      in = new SequenceInputStream(new ByteArrayInputStream(bytes), in);
      return bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** From here on the bytes of a text, {@link #head} included, are UTF-8. Called at most once. */
  public void decodeText() {
    if (encoding != null && !encoding.equals(UTF_8)) {
      try {
        var reader = new InputStreamReader(in, encoding.newDecoder());
        in = ReaderInputStream.builder().setReader(reader).setCharset(UTF_8).get();
      } catch (IOException e) {
        throw unreadable(e);
      }
      head = peek(HEAD_BYTES);
    }
  }

  /** The name of the file, or of its entry in an archive, in lower case and without a folder. */
  public String fileName() {
    String path = Objects.requireNonNullElse(packing.entry(), name);
    return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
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

  /** False if the head shows that the trace is no whole number of records of this size. */
  public boolean mayHoldWholeRecords(int recordBytes) {
    return head.length == HEAD_BYTES || head.length % recordBytes == 0;
  }

  public Packing packing() {
    return packing;
  }

  public LeftOut leftOut() {
    return leftOut;
  }

  public String encoding() {
    return String.valueOf(encoding);
  }

  public boolean isText() {
    return encoding != null;
  }

  /** Whether it is text, but for a stray control character here and there. */
  public boolean isMostlyText() {
    return Encodings.isMostlyText(head);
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

  /** For the end of a reading. What was left out is called {@code entries}. */
  public void warnOfWhatWasNotRead(String entries) {
    if (leftOut.total() > 0) {
      warn("has %s: %d left out (%s).".formatted(entries, leftOut.total(), leftOut));
    }
    if (packing.mayHoldMore()) {
      warn(
          "is read only in part, from its first file %s. Check that this is the trace."
              .formatted(Bytes.excerpt(fileName())));
    }
  }

  private InputException unreadable(IOException cause) {
    String reason = IoErrors.reason(cause);
    String predicate;
    if (cause instanceof UnfitArchiveException) {
      predicate = reason;
    } else if (cause instanceof CharacterCodingException) {
      predicate = "starts as " + encoding + " text, but is cut off or damaged. Save it as UTF-8.";
    } else if (!packing.isPacked()) {
      predicate = "cannot be read: " + reason + ". Check the file.";
    } else if (cause instanceof EOFException || reason.matches("(?i).*(truncated|end of|EOF).*")) {
      predicate = "is cut off: its " + packing + " data ends too early. Copy or fetch it again.";
    } else {
      predicate = "has damaged " + packing + " data (" + reason + "). Copy or fetch it again.";
    }
    return new InputException(name + " " + predicate, cause);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
