package org.clockhand.model.policy;

import org.clockhand.model.spec.Options;

/**
 * Numbers a policy's windows: by the time once it has been told one, and until then by requests.
 */
public final class WindowClock {
  private final double seconds;
  private final long requests;
  private boolean timed;
  private long counted;
  private long number;

  public WindowClock(Options options) {
    boolean given = options.has("window");
    seconds = given ? options.real("window") : 1;
    requests = given ? (long) Math.ceil(seconds) : 1000;
  }

  /** A time before the latest counts as the latest. */
  public void setTime(double time) {
    long window = (long) Math.floor(time / seconds);
    setNumber(timed ? Math.max(number, window) : window);
  }

  /** Takes the number from outside, as an engine does. */
  public void setNumber(long window) {
    timed = true;
    number = window;
  }

  /** An access or a lookup arrives. */
  public void countRequest() {
    if (!timed) {
      number = counted++ / requests;
    }
  }

  /** The low bits of the window's number, as on {@code req_window}. */
  public int number() {
    return (int) number;
  }
}
