package org.clockhand.cli.output;

/** The exit codes. */
public final class Exit {
  public static final int OK = 0;

  /** A mismatch, an unproved property, or a design that does not fit, is too slow or has grown. */
  public static final int CHECK_FAILED = 1;

  public static final int BAD_INPUT = 2;
  public static final int TOOL_FAILED = 3;

  /** A fault in Clockhand itself; {@code EX_SOFTWARE} in sysexits.h. */
  public static final int BUG = 70;

  /** What a shell reports for any program whose reader has left: 128 + SIGPIPE. */
  public static final int CLOSED_PIPE = 141;

  private Exit() {}
}
