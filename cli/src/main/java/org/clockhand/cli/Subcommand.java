package org.clockhand.cli;

/** A command: a picocli {@code @Command} class that is listed in {@link Main}. */
interface Subcommand {
  /**
   * Does the work and gives an {@link Exit} code. Bad input is thrown as an {@code InputException},
   * and a missing or failed tool as a {@code ToolException}.
   */
  int run(Console console);
}
