package org.clockhand.testbench.tool;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Knows every process that we started, and kills those still running when the JVM ends. */
final class Reaper {
  private static final Set<Process> RUNNING = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Reaper::killAll, "clockhand-reaper"));
  }

  private Reaper() {}

  static synchronized Process start(ProcessBuilder builder) throws IOException {
    if (exiting) {
      throw new CancellationException("Interrupted.");
    }
    Process process = builder.start();
    RUNNING.add(process);
    return process;
  }

  static void kill(Process process) {
    if (process.isAlive()) {
      killTree(process.toHandle());
      process.onExit().completeOnTimeout(process, 5, SECONDS).join();
    }
    // This also closes our ends of its pipes.
    process.destroyForcibly();
    synchronized (Reaper.class) {
      RUNNING.remove(process);
    }
  }

  /** A parent goes first, so that it starts nothing in place of a killed child. */
  private static void killTree(ProcessHandle parent) {
    List<ProcessHandle> children = parent.children().toList();
    parent.destroyForcibly();
    children.forEach(Reaper::killTree);
  }

  private static void killAll() {
    List<Process> left;
    synchronized (Reaper.class) {
      exiting = true;
      left = List.copyOf(RUNNING);
    }
    left.forEach(Reaper::kill);
  }
}
