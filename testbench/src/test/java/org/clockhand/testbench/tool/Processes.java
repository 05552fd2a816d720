package org.clockhand.testbench.tool;

import static org.assertj.core.api.Assertions.assertThat;

/** Checks on processes that a test caused to be started. */
public final class Processes {
  private Processes() {}

  public static void assertEnds(long pid) throws InterruptedException {
    for (int tries = 0; tries < 200 && runs(pid); tries++) {
      Thread.sleep(50);
    }
    assertThat(runs(pid)).as("process %d still runs", pid).isFalse();
  }

  /** A container may never reap an orphan, which then counts as alive but has no command. */
  private static boolean runs(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
