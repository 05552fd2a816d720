package org.clockhand.testbench.tool;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Kills the processes and deletes the scratch folders that are left when the JVM ends. */
final class Reaper {
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();
  private static final Set<Scratch> SCRATCHES = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Reaper::cleanUp, "clockhand-reaper"));
  }

  private Reaper() {}

  static Process start(ProcessBuilder builder) throws IOException {
    while (true) {
      stayIfExiting();
      synchronized (Reaper.class) {
        if (!exiting) {
          Process process = builder.start();
          RUNNING.add(process);
          return process;
        }
      }
    }
  }

  /** After Ctrl-C a thread waits here for the end, and does not blame a tool that we killed. */
  static void stayIfExiting() {
    while (exiting) {
      LockSupport.park();
    }
  }

  static void kill(Process process) {
    if (process.isAlive()) {
      killTree(process.toHandle());
      process.onExit().completeOnTimeout(process, 5, SECONDS).join();
    }
    // This also closes our ends of its pipes.
    process.destroyForcibly();
    RUNNING.remove(process);
  }

  static void watch(Scratch scratch) {
    stayIfExiting();
    SCRATCHES.add(scratch);
  }

  static void forget(Scratch scratch) {
    SCRATCHES.remove(scratch);
  }

  /** A parent goes first, so that it starts nothing in place of a killed child. */
  private static void killTree(ProcessHandle parent) {
    List<ProcessHandle> children = parent.children().toList();
    parent.destroyForcibly();
    children.forEach(Reaper::killTree);
  }

  private static void cleanUp() {
    synchronized (Reaper.class) {
      exiting = true;
    }
    RUNNING.forEach(Reaper::kill);
    SCRATCHES.forEach(Scratch::close);
  }
}
