package org.clockhand.cli;

import java.util.Locale;

/** A count that updates in place on standard error, if that is a terminal. Threads may share it. */
final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final Console console;
  private final String unit;
  private final boolean shown;
  private long count;
  private long drawnAt = System.nanoTime();

  Progress(Console console, String unit) {
    this.console = console;
    this.unit = unit;
    this.shown = console.errIsTerminal();
    draw("Building...");
  }

  synchronized void add(long more) {
    count += more;
    if (shown && System.nanoTime() - drawnAt > REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      draw(String.format(Locale.ROOT, "%,d %s", count, unit));
    }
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
