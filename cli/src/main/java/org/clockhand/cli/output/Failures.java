package org.clockhand.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.tool.ToolException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit code. */
public final class Failures {
  private Failures() {}

  public static int report(Throwable failure, Console console) {
    if (System.getenv("CLOCKHAND_DEBUG") != null) {
      failure.printStackTrace(console.err());
    }
    Throwable cause = unwrap(failure);
    if (cause instanceof ParameterException e) {
      console.error(usageError(e));
      return Exit.BAD_INPUT;
    }
    if (cause instanceof InputException || cause instanceof ToolException) {
      console.error(String.valueOf(cause.getMessage()));
      return cause instanceof InputException ? Exit.BAD_INPUT : Exit.TOOL_FAILED;
    }
    if (cause instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.error(
          ("Out of memory with a heap of %d MB. Ask for fewer entries or policies at once, or give"
                  + " Java more, as in JAVA_OPTS=-Xmx%dm.")
              .formatted(megabytes, 4 * megabytes));
      return Exit.BAD_INPUT;
    }
    if (cause instanceof UncheckedIOException && console.outputFailure() != null) {
      return Exit.OK; // afterOutput reports it
    }
    console.error(
        "Internal error: %s. Please report it, with the stack trace that CLOCKHAND_DEBUG=1 prints."
            .formatted(cause));
    return Exit.BUG;
  }

  /** The final exit code: a run whose results were not delivered has not succeeded. */
  public static int afterOutput(int code, Console console) {
    IOException failure = console.outputFailure();
    if (failure == null) {
      return code;
    }
    String reason = IoErrors.reason(failure);
    boolean closedPipe = reason.contains("Broken pipe");
    if (!closedPipe) {
      console.error("Cannot write to standard output: " + reason + ". Send it somewhere else.");
    }
    return code != Exit.OK ? code : closedPipe ? Exit.CLOSED_PIPE : Exit.BAD_INPUT;
  }

  /** The failure inside the wrappers that worker threads and picocli put round it. */
  public static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean wrapper =
        failure instanceof CompletionException
            || failure instanceof ExecutionException
            || (failure instanceof ParameterException && cause instanceof InputException);
    return wrapper && cause != null ? unwrap(cause) : failure;
  }

  private static String usageError(ParameterException error) {
    CommandLine command = error.getCommandLine();
    String cause = String.valueOf(error.getMessage()).replaceFirst("^Error: ", "");
    if (error instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (command.getParent() == null && !unmatched.isUnknownOption()) {
        return "There is no command '%s'. Choose from %s."
            .formatted(word, String.join(", ", command.getSubcommands().keySet()));
      }
      cause =
          (unmatched.isUnknownOption() ? "There is no option '" : "Unexpected argument '")
              + word
              + "'";
    }
    return "%s. See '%s --help'."
        .formatted(cause.replaceFirst("\\.$", ""), command.getCommandSpec().qualifiedName());
  }
}
