package org.clockhand.cli.output;

import java.util.Locale;

/** A count that updates in place on standard error, if that is a terminal. Threads may share it. */
public final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final Console console;
  private final String unit;
  private final boolean shown;
  private long count;
  private long drawnAt = System.nanoTime();

  public Progress(Console console, String unit) {
    this(console, unit, "Building...");
  }

  public Progress(Console console, String unit, String atFirst) {
    this.console = console;
    this.unit = unit;
    this.shown = console.errIsTerminal();
    draw(atFirst);
  }

  public synchronized void add(long more) {
    set(count + more, Double.NaN);
  }

  /** Also draws a bar, unless the share that is done is NaN. */
  public synchronized void set(long done, double share) {
    count = done;
    if (shown && System.nanoTime() - drawnAt > REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      draw(bar(share) + String.format(Locale.ROOT, "%,d %s", count, unit));
    }
  }

  private static String bar(double share) {
    if (Double.isNaN(share)) {
      return "";
    }
    int percent = (int) (100 * Math.min(1, share));
    String filled = "#".repeat(percent / 4);
    return String.format(Locale.ROOT, "[%-25s] %3d%%  ", filled, percent);
  }

  @Override
  public void close() {
    draw("");
  }

  private void draw(String text) {
    if (shown) {
      console.err().print(ERASE_LINE + text);
      console.err().flush();
    }
  }
}
