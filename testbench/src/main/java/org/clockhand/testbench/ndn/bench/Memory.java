package org.clockhand.testbench.ndn.bench;

import java.util.SplittableRandom;
import org.clockhand.model.spec.InputException;

/**
 * How the memory behind AXI4 behaves.
 *
 * @param latency the least cycles from a burst to its answer
 * @param errors the share of slots that have a bad beat
 */
public record Memory(int latency, double errors) {
  public static final Memory USUAL = new Memory(32, 0);

  private static final int MOST_LATENCY = 100_000;
  private static final int[] LATENCIES = {1, 2, 8, 32, 150};
  private static final double[] ERRORS = {0, 0, 0.1, 0.5};

  public Memory {
    if (latency < 1 || latency > MOST_LATENCY) {
      throw new InputException(
          "A memory cannot answer after %d cycles. Give --memory-latency 1 to %d."
              .formatted(latency, MOST_LATENCY));
    }
    if (!(errors >= 0 && errors <= 1)) {
      throw new InputException(errors + " is not a share of slots. Give --memory-errors 0 to 1.");
    }
  }

  /** What one seed of a random regression stands for. */
  public static Memory draw(long seed) {
    var random = new SplittableRandom(~seed);
    return new Memory(
        LATENCIES[random.nextInt(LATENCIES.length)], ERRORS[random.nextInt(ERRORS.length)]);
  }
}
