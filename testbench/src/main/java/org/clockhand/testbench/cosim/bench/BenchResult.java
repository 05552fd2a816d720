package org.clockhand.testbench.cosim.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a run counted, over all resets. It stops at its first failure.
 *
 * @param resets those after the first
 * @param sent how many items the design was offered, or was about to be
 * @param longestStall the most cycles in a row in which a source offered a beat in vain
 * @param tallies of the items that left
 * @param beats by the name of each source and sink
 * @param latencies by the name of each sink where a step's first expected frame has left
 */
public record BenchResult(
    long cycles,
    long resets,
    long sent,
    long longestStall,
    List<Long> tallies,
    Map<String, Long> beats,
    Map<String, Latency> latencies,
    List<String> warnings,
    Optional<Mismatch> failure) {
  /**
   * Why a run failed.
   *
   * @param frame the number of the item concerned, or 0
   * @param inReplay whether only Icarus, or the run for a waveform, found it
   * @param keepsakes the cache's folder for the files of this failure
   */
  public record Mismatch(
      long cycle,
      long frame,
      String cause,
      boolean inReplay,
      Optional<Path> wave,
      Path keepsakes) {}

  /**
   * Cycles from when a step's last beat is taken until its first expected frame is offered. They
   * are negative for a frame that starts to leave sooner.
   */
  public record Latency(long least, long most) {}

  public Latency latencyOn(String sink) {
    return Objects.requireNonNull(latencies.get(sink), sink);
  }

  public long beatsOn(String channel) {
    return Objects.requireNonNull(beats.get(channel), channel);
  }

  /** Throws an {@link AssertionError} unless the run passed. */
  public BenchResult assertPassed() {
    if (failure.isPresent()) {
      throw new AssertionError(failure.get());
    }
    return this;
  }
}
