package org.clockhand.testbench.cosim.stimulus;

import java.util.SplittableRandom;
import org.clockhand.model.spec.InputException;

/**
 * How the memory of an index behind AXI4 behaves.
 *
 * @param latency the least cycles from a burst to its answer
 * @param errors the share of bursts that fail, among those of one kind; each reset changes the kind
 */
public record IndexMemory(int latency, double errors) {
  public static final IndexMemory USUAL = new IndexMemory(100, 0);

  private static final int MOST_LATENCY = 100_000;
  private static final int[] LATENCIES = {0, 2, 8, 32, 100, 100, 400};

  public IndexMemory {
    if (latency < 0 || latency > MOST_LATENCY) {
      throw new InputException(
          "A memory cannot answer after %d cycles. Give --memory-latency 0 to %d."
              .formatted(latency, MOST_LATENCY));
    }
    if (!(errors >= 0 && errors <= 1)) {
      throw new InputException(errors + " is not a share of bursts. Give --memory-errors 0 to 1.");
    }
  }

  /** The latency that one seed of a random regression stands for. */
  public static int drawLatency(long seed) {
    return LATENCIES[new SplittableRandom(~seed).nextInt(LATENCIES.length)];
  }
}
