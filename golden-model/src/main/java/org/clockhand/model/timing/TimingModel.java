package org.clockhand.model.timing;

import java.util.Map;

/** Predicts every output port of an engine in every cycle, from its inputs alone. */
public interface TimingModel {
  /**
   * Reads this cycle's inputs from {@code pins}, writes the outputs that the engine shows before
   * the rising edge, and takes that edge. The first cycle must have {@code rst} set; its outputs
   * mean nothing. The response fields mean something only while {@code rspValid} is set.
   */
  void cycle(Pins pins);

  /**
   * Takes, at once, some of the coming cycles in which {@code req_ready} and {@code rsp_valid} are
   * sure to be low unless there is a reset, and returns how many.
   */
  default int skipSilence() {
    return 0;
  }

  /** The policy's hand moves so far, summed over resets. */
  long handMoves();

  /** The stores so far for which the index had no room, summed over resets. */
  default long refusals() {
    return 0;
  }

  /** Where the cycles went: each one so far is counted under exactly one cause. */
  Map<String, Long> cyclesByCause();
}
