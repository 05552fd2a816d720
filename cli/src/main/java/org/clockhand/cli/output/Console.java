package org.clockhand.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The standard streams of one run. Commands use these and never {@link System}'s. */
public final class Console {
  private final InputStream in;
  private final WatchedOutput bytes;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean processErr;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  public Console(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.bytes = new WatchedOutput(out);
    this.out = new PrintWriter(bytes, true, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
    this.processErr = err.equals(System.err);
  }

  public InputStream in() {
    return in;
  }

  /** For results alone. */
  public PrintWriter out() {
    return out;
  }

  /** Standard output for bulk data: unlike {@link #out}, it throws when a write fails. */
  public OutputStream bytes() {
    return bytes;
  }

  /** For progress and for reports that are not results. */
  public PrintWriter err() {
    return err;
  }

  /** Shows a warning once, however often its source is read. */
  public void warn(String message) {
    if (warnings.add(message)) {
      error("warning: " + message);
    }
  }

  public void error(String message) {
    err.println(
        "clockhand: " + String.join("\n", message.lines().map(Console::printable).toList()));
  }

  /** Whether someone is watching standard error, so that progress may be drawn there. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  boolean errIsTerminal() {
    if (!processErr) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }

  /** Flushes, and gives the first failure to write standard output, if there was one. */
  @Nullable IOException outputFailure() {
    out.flush();
    err.flush();
    return bytes.failure;
  }

  /** The text with its control characters spelled out, so that it cannot steer a terminal. */
  public static String printable(String text) {
    var safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      safe.append(Character.isISOControl(c) && c != '\t' ? "\\x%02x".formatted((int) c) : c);
    }
    return safe.toString();
  }

  /** Remembers the failure that a {@link PrintWriter} would swallow. */
  private static final class WatchedOutput extends OutputStream {
    private final OutputStream target;
    private @Nullable IOException failure;

    WatchedOutput(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      try {
        target.write(data, offset, length);
        target.flush();
      } catch (IOException e) {
        failure = failure == null ? e : failure;
        throw e;
      }
    }
  }
}
