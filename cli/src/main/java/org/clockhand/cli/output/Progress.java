package org.clockhand.cli.output;

import static org.clockhand.model.io.Text.format;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * A count that updates in place on standard error, if that is a terminal, or that is logged there
 * now and then. Threads may share it.
 */
public final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final Console console;
  private final String unit;
  private final boolean shown;
  private final long startedAt = System.nanoTime();
  private @Nullable Timer timer;
  private long count;
  private long drawnAt = startedAt;

  public Progress(Console console, String unit) {
    this(console, unit, "Building...");
  }

  public Progress(Console console, String unit, String atFirst) {
    this.console = console;
    this.unit = unit;
    this.shown = console.errIsTerminal();
    draw(atFirst);
  }

  /**
   * Also reports once in every period, even if the count stands still. Where standard error is no
   * terminal, as in CI, each report is a line.
   */
  public synchronized Progress reportEvery(Duration period) {
    timer = new Timer("progress", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            report();
          }
        },
        period.toMillis(),
        period.toMillis());
    return this;
  }

  private synchronized void report() {
    if (timer == null) {
      return;
    }
    long seconds = Duration.ofNanos(System.nanoTime() - startedAt).toSeconds();
    String text = format("%,d %s, after %,d s", count, unit, seconds);
    if (shown) {
      draw(text);
    } else {
      console.error(text);
    }
  }

  public synchronized void add(long more) {
    set(count + more, Double.NaN);
  }

  /** Also draws a bar, unless the share that is done is NaN. */
  public synchronized void set(long done, double share) {
    count = done;
    if (shown && System.nanoTime() - drawnAt > REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      draw(bar(share) + format("%,d %s", count, unit));
    }
  }

  private static String bar(double share) {
    if (Double.isNaN(share)) {
      return "";
    }
    int percent = (int) (100 * Math.min(1, share));
    String filled = "#".repeat(percent / 4);
    return format("[%-25s] %3d%%  ", filled, percent);
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    draw("");
  }

  private void draw(String text) {
    if (shown) {
      console.err().print(ERASE_LINE + text);
      console.err().flush();
    }
  }
}
