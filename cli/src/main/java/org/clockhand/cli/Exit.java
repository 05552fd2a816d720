package org.clockhand.cli;

/** The exit codes. */
final class Exit {
  static final int OK = 0;

  /** A mismatch, a failed proof, a design that does not fit. */
  static final int CHECK_FAILED = 1;

  static final int BAD_INPUT = 2;
  static final int TOOL_FAILED = 3;

  /** A fault in Clockhand itself; {@code EX_SOFTWARE} in sysexits.h. */
  static final int BUG = 70;

  /** What a shell reports for any program whose reader has left: 128 + SIGPIPE. */
  static final int CLOSED_PIPE = 141;

  private Exit() {}
}
