package org.clockhand.testbench.tool;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A program with all that it starts, and a guard that kills them if the JVM cannot.
 *
 * <p>The guard is a shell that reads a pipe from the JVM. However the JVM ends, the system closes
 * that pipe, and the guard kills the group. It has a group of its own, so that a signal to the
 * JVM's group spares it.
 */
final class ProcessGroup {
  private static final String SHELL = "/bin/sh";

  /** Holds the program back until a line says that its guard is there. */
  private static final String GATE = "read -r guarded && exec \"$@\"";

  /** A line says that the leader has ended, so its number may now be another process's. */
  private static final String GUARD = "read -r ended || kill -s KILL $1; kill -s KILL -- -$1";

  private static final List<String> IN_NEW_GROUP = inNewGroup();
  private static final int GRACE_SECONDS = 5;

  private final Process leader;
  private final Process guard;

  private ProcessGroup(Process leader, Process guard) {
    this.leader = leader;
    this.guard = guard;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // killStrays throws nothing.
  static ProcessGroup start(ProcessBuilder builder) throws IOException {
    Process leader = builder.command(shell(GATE, builder.command())).start();
    try {
      var group = new ProcessGroup(leader, startGuard(leader.pid()));
      leader.onExit().thenRun(group::killStrays);
      leader.getOutputStream().write('\n');
      leader.getOutputStream().flush();
      return group;
    } catch (IOException e) {
      leader.destroyForcibly();
      throw e;
    }
  }

  Process leader() {
    return leader;
  }

  void kill() {
    if (leader.isAlive()) {
      killTree(leader.toHandle());
      awaitEnd(leader);
    }
    killStrays();
    awaitEnd(guard);
    // This also closes our ends of its pipes.
    leader.destroyForcibly();
  }

  /** Has the guard kill what the leader left behind, which is no longer in its tree. */
  private synchronized void killStrays() {
    try (OutputStream pipe = guard.getOutputStream()) {
      pipe.write('\n');
    } catch (IOException alreadyTold) {
      // The guard has done its work.
    }
  }

  /** A parent goes first, so that it starts nothing in place of a killed child. */
  private static void killTree(ProcessHandle parent) {
    List<ProcessHandle> children = parent.children().toList();
    parent.destroyForcibly();
    children.forEach(ProcessGroup::killTree);
  }

  /** An interrupted thread waits too, so that it deletes no folder under a running tool. */
  private static void awaitEnd(Process process) {
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor(GRACE_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Process startGuard(long leader) throws IOException {
    return new ProcessBuilder(shell(GUARD, List.of(String.valueOf(leader))))
        .directory(new File("/"))
        .redirectOutput(Redirect.DISCARD)
        .redirectError(Redirect.DISCARD)
        .start();
  }

  private static List<String> shell(String script, List<String> arguments) {
    List<String> words = new ArrayList<>(IN_NEW_GROUP);
    words.addAll(List.of(SHELL, "-c", script, "sh"));
    words.addAll(arguments);
    return words;
  }

  /**
   * Java cannot make a group. Linux has setsid for that, and macOS has Perl. With neither, the
   * guard can kill only the leader.
   */
  private static List<String> inNewGroup() {
    return Stream.of(System.getenv().getOrDefault("PATH", ""), "/usr/bin:/bin")
        .map(SearchPath::new)
        .flatMap(path -> Stream.of(withSetsid(path), withPerl(path)))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(List.of());
  }

  private static Optional<List<String>> withSetsid(SearchPath path) {
    return path.find("setsid").map(Path::toString).map(List::of);
  }

  private static Optional<List<String>> withPerl(SearchPath path) {
    return path.find("perl").map(perl -> List.of(perl.toString(), "-e", "setpgrp; exec @ARGV"));
  }
}
