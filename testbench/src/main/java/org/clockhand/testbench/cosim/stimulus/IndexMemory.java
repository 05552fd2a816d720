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
    requireLatency(latency, 0);
    if (!(errors >= 0 && errors <= 1)) {
      throw new InputException(errors + " is not a share of bursts. Give --memory-errors 0 to 1.");
    }
  }

  /** Refuses a {@code --memory-latency} that is out of range, for this memory or another. */
  public static void requireLatency(int cycles, int least) {
    if (cycles < least || cycles > MOST_LATENCY) {
      throw new InputException(
          "A memory cannot answer after %d cycles. Give --memory-latency %d to %d."
              .formatted(cycles, least, MOST_LATENCY));
    }
  }

  /** The latency that one seed of a random regression stands for. */
  public static int drawLatency(long seed) {
    return LATENCIES[new SplittableRandom(~seed).nextInt(LATENCIES.length)];
  }
}
