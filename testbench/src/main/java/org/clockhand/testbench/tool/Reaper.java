package org.clockhand.testbench.tool;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Kills the processes and deletes the scratch folders that are left when the JVM ends. */
final class Reaper {
  private static final Set<ProcessGroup> RUNNING = ConcurrentHashMap.newKeySet();
  private static final Set<Scratch> SCRATCHES = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Reaper::cleanUp, "clockhand-reaper"));
  }

  private Reaper() {}

  static ProcessGroup start(ProcessBuilder builder) throws IOException {
    while (true) {
      stayIfExiting();
      synchronized (Reaper.class) {
        if (!exiting) {
          ProcessGroup group = ProcessGroup.start(builder);
          RUNNING.add(group);
          return group;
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

  static void kill(ProcessGroup group) {
    group.kill();
    RUNNING.remove(group);
  }

  static void watch(Scratch scratch) {
    stayIfExiting();
    SCRATCHES.add(scratch);
  }

  static void forget(Scratch scratch) {
    SCRATCHES.remove(scratch);
  }

  private static void cleanUp() {
    synchronized (Reaper.class) {
      exiting = true;
    }
    RUNNING.forEach(Reaper::kill);
    SCRATCHES.forEach(Scratch::close);
  }
}
