package org.clockhand.model.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;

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
import org.apache.commons.io.Charsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.clockhand.model.io.Bytes;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.io.Text;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.archive.Packing;

/** The bytes of a trace, unpacked and in UTF-8 if it is text. The first are open to inspection. */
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
  private boolean isText;

  /** UTF-8 also stands for the one-byte code pages, whose bytes are used as they are. */
  private Charset encoding = UTF_8;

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
      var marks =
          BOMInputStream.builder().setByteOrderMarks(UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE);
      BOMInputStream marked = marks.setInclude(true).setInputStream(packing.unpack(in)).get();
      in = marked;
      encoding = Charsets.toCharset(marked.getBOMCharsetName(), UTF_8);
      head = peek(HEAD_BYTES);
      // Binary records may start like a mark, so they are told from text first.
      String separator = options.flags().getOrDefault(TraceFlag.SEPARATOR, "");
      isText = true;
      for (byte b : encoding.equals(UTF_8) ? head : new String(head, encoding).getBytes(UTF_8)) {
        isText &= b >= ' ' || !Bytes.isBinary(b) || separator.indexOf(b) >= 0;
      }
      if (isText && !encoding.equals(UTF_8)) {
        var reader = new InputStreamReader(in, encoding.newDecoder());
        in = ReaderInputStream.builder().setReader(reader).setCharset(UTF_8).get();
        head = peek(HEAD_BYTES);
      }
    } catch (IOException e) {
      throw unreadable(e);
    } catch (LinkageError e) {
      throw error("is %s data, whose native library does not load. Unpack it.", packing);
    }
  }

  /** The first {@link #AHEAD_BYTES} bytes. Only for use before any is read. */
  byte[] ahead() {
    ahead = ahead.length == 0 ? peek(AHEAD_BYTES) : ahead;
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

  public Packing packing() {
    return packing;
  }

  public LeftOut leftOut() {
    return leftOut;
  }

  public String encoding() {
    return encoding.name();
  }

  public boolean isText() {
    return isText;
  }

  /** The bytes that are not yet read. A failure of theirs is for {@link #unreadable}. */
  InputStream rest() {
    return in;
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
  public InputException error(String predicate, Object... arguments) {
    return new InputException(name + " " + Text.format(predicate, arguments));
  }

  public void warn(String predicate, Object... arguments) {
    options.warnings().accept(name + " " + Text.format(predicate, arguments));
  }

  /** For the end of a reading. What was left out is called {@code entries}. */
  public void warnOfWhatWasNotRead(String entries) {
    if (leftOut.anyUnasked()) {
      warn("has %s: %d left out (%s).", entries, leftOut.total(), leftOut);
    }
    if (packing.mayHoldMore()) {
      warn(
          "is read only in part, from its first file %s. Check that this is the trace.",
          Bytes.excerpt(fileName()));
    }
  }

  InputException unreadable(IOException cause) {
    String reason = IoErrors.reason(cause);
    String predicate;
    if (cause instanceof Packing.UnfitException) {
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
