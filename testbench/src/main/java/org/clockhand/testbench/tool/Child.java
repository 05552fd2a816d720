package org.clockhand.testbench.tool;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.clockhand.testbench.tool.Command.Outcome;

/** A running program. Closing this kills it, with all that it started. */
public final class Child implements AutoCloseable {
  private static final int SIGNAL_BASE = 128;
  private static final int LAST_SIGNAL = 64;
  private static final int QUOTED_LINES = 30;
  private static final ScheduledThreadPoolExecutor ALARMS = alarms();

  private final String name;
  private final ProcessGroup group;
  private final Process process;
  private final Duration timeout;
  private final Tail messages;
  private final Tail reply;
  private volatile boolean timedOut;

  /** What becomes of a program's standard output. */
  enum Output {
    WITH_MESSAGES,
    KEPT_APART,
    RECEIVED
  }

  private Child(String name, ProcessGroup group, Duration timeout, Output output) {
    this.name = name;
    this.group = group;
    this.process = group.leader();
    this.timeout = timeout;
    this.reply =
        new Tail(
            output == Output.RECEIVED ? InputStream.nullInputStream() : process.getInputStream());
    this.messages = output == Output.WITH_MESSAGES ? reply : new Tail(process.getErrorStream());
  }

  static Child start(String name, ProcessBuilder builder, Duration timeout, Output output) {
    builder.redirectErrorStream(output == Output.WITH_MESSAGES);
    try {
      return new Child(name, Reaper.start(builder), timeout, output);
    } catch (IOException e) {
      throw new ToolException(name + " could not be started: " + e.getMessage(), e);
    }
  }

  /** Writes to its standard input. False if it no longer reads; {@link #finish} then says why. */
  public boolean send(byte[] bytes, int length) {
    Future<?> alarm = startStep();
    try {
      OutputStream input = process.getOutputStream();
      input.write(bytes, 0, length);
      input.flush();
      return true;
    } catch (IOException brokenPipe) {
      return false;
    } finally {
      alarm.cancel(false);
    }
  }

  /**
   * After {@link Command#converse}, reads some of its standard output and returns how many bytes.
   * At the end that is -1, and {@link #finish} says why.
   */
  public int receive(byte[] bytes) {
    return receive(bytes, 0, bytes.length);
  }

  /** The same as a stream. */
  public InputStream received() {
    return new InputStream() {
      @Override
      public int read() {
        byte[] one = new byte[1];
        return receive(one) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) {
        return receive(bytes, offset, length);
      }
    };
  }

  private int receive(byte[] bytes, int offset, int length) {
    Future<?> alarm = startStep();
    try {
      return process.getInputStream().read(bytes, offset, length);
    } catch (IOException closedByKill) {
      return -1;
    } finally {
      alarm.cancel(false);
    }
  }

  public void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException brokenPipe) {
      // It has ended already, and its exit code tells how.
    }
  }

  /** Ends its input and waits for it. After {@link Command#start} the output is standard error. */
  public Outcome finish() {
    Outcome outcome = finishOrStop();
    if (outcome.timedOut()) {
      throw new ToolException(
          "%s did not answer within %s s and was stopped.%s"
              .formatted(name, timeout.toMillis() / 1000.0, quote(outcome.output())));
    }
    return outcome;
  }

  Outcome finishOrStop() {
    endInput();
    try {
      if (!process.waitFor(timeout.toMillis(), MILLISECONDS)) {
        giveUp();
      }
      Reaper.stayIfExiting();
      if (timedOut) {
        return new Outcome(Outcome.TIMED_OUT, messages.text());
      }
      reply.awaitEnd();
      messages.awaitEnd();
      return new Outcome(process.exitValue(), messages.text());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cancelled();
    }
  }

  /** Its standard output, whole once {@link #finish} has returned. */
  public String reply() {
    return reply.text();
  }

  @Override
  public void close() {
    Reaper.kill(group);
  }

  /** How a program ended, as the rest of a sentence that starts with its name. */
  public static String describe(Outcome outcome) {
    int signal = outcome.exitCode() - SIGNAL_BASE;
    String end =
        signal > 0 && signal <= LAST_SIGNAL
            ? "was killed by signal " + signal + (signal == 9 ? " (out of memory?)." : ".")
            : "ended with exit code " + outcome.exitCode() + ".";
    return end + quote(outcome.output());
  }

  /** Compilers put the cause first and synthesis tools last, so both ends are kept. */
  private static String quote(String output) {
    List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
    if (lines.isEmpty()) {
      return "";
    }
    int half = QUOTED_LINES / 2;
    String shown =
        lines.size() <= QUOTED_LINES
            ? String.join("\n", lines)
            : String.join("\n", lines.subList(0, half))
                + "\n...\n"
                + String.join("\n", lines.subList(lines.size() - half, lines.size()));
    return " It said:\n" + shown.indent(2).stripTrailing();
  }

  /** Returns the alarm that stops the program unless it is cancelled in time. */
  private Future<?> startStep() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
    return ALARMS.schedule(this::giveUp, timeout.toMillis(), MILLISECONDS);
  }

  private void giveUp() {
    timedOut = true;
    Reaper.kill(group);
  }

  private CancellationException cancelled() {
    return new CancellationException("Interrupted while " + name + " was running.");
  }

  private static ScheduledThreadPoolExecutor alarms() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(1, task -> Tail.daemon("clockhand-alarm", task));
    executor.setRemoveOnCancelPolicy(true);
    return executor;
  }
}
