package org.clockhand.cli.command;

import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;

/** A command: a picocli {@code @Command} class that is listed in {@code Main}. */
public interface Subcommand {
  /**
   * Does the work and gives an {@link Exit} code. Bad input is thrown as an {@code InputException},
   * and a missing or failed tool as a {@code ToolException}.
   */
  int run(Console console);
}
