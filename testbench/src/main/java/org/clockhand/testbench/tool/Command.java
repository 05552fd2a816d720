package org.clockhand.testbench.tool;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a program. No shell sees its arguments, and it outlives neither its time nor us. */
public final class Command {
  /** How a program ended, with the end of what it printed on both streams. */
  public record Outcome(int exitCode, String output) {
    static final int TIMED_OUT = -1;

    public boolean timedOut() {
      return exitCode == TIMED_OUT;
    }
  }

  private final List<String> words = new ArrayList<>();
  private final Map<String, String> environment;
  private final String name;
  private Duration timeout = Duration.ofMinutes(30);
  private @Nullable Path folder;

  Command(Path program, Map<String, String> environment) {
    this.words.add(program.toAbsolutePath().toString());
    this.name = String.valueOf(program.getFileName());
    this.environment = new HashMap<>(environment);
  }

  public Command add(String... arguments) {
    return add(List.of(arguments));
  }

  public Command add(List<String> arguments) {
    words.addAll(arguments);
    return this;
  }

  /** Runs it in this folder, where it also keeps its temporary files. */
  public Command in(Path workingFolder) {
    folder = workingFolder;
    // A relative name, because some tools paste it into a shell command unquoted.
    environment.put("TMPDIR", ".");
    environment.put("TMP", ".");
    return this;
  }

  /** Half an hour unless set. */
  public Command timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /** Runs it and returns what it printed; a failure is a {@link ToolException} that quotes it. */
  public String run() {
    Outcome outcome = attempt();
    if (outcome.exitCode() != 0) {
      throw failure(outcome);
    }
    return outcome.output();
  }

  /** Runs it and leaves the exit code to the caller. Running out of time is still an exception. */
  public Outcome attempt() {
    try (Child child = Child.start(name, builder(), timeout, Child.Output.WITH_MESSAGES)) {
      return child.finish();
    }
  }

  /** As {@link #attempt}, but running out of time is an outcome too, with the output until then. */
  public Outcome attemptUntilTimeout() {
    try (Child child = Child.start(name, builder(), timeout, Child.Output.WITH_MESSAGES)) {
      return child.finishOrStop();
    }
  }

  /** Starts it for a dialogue, in which the time-out applies to each step. */
  public Child start() {
    return Child.start(name, builder(), timeout, Child.Output.KEPT_APART);
  }

  /** As {@link #start}, but the caller must {@link Child#receive} its standard output. */
  public Child converse() {
    return Child.start(name, builder(), timeout, Child.Output.RECEIVED);
  }

  /** The error for an outcome that the caller does not accept. */
  public ToolException failure(Outcome outcome) {
    return new ToolException(name + " " + Child.describe(outcome));
  }

  List<String> words() {
    return List.copyOf(words);
  }

  private ProcessBuilder builder() {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().clear();
    builder.environment().putAll(environment);
    return folder == null ? builder : builder.directory(folder.toFile());
  }
}
