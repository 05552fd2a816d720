package org.clockhand.testbench.compare;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.export.MemorySplit;
import org.clockhand.testbench.synth.SynthResult;

/**
 * One engine in a {@link Comparison}.
 *
 * @param synthesis empty if it was not among those to synthesize
 * @param coreMemory the RAM of its core alone; empty if the policy has no core
 * @param coreSynthesis empty unless its core was synthesized
 */
public record Candidate(
    EngineSpec engine,
    Service service,
    MemorySplit memory,
    Optional<SynthResult> synthesis,
    Optional<MemorySplit> coreMemory,
    Optional<SynthResult> coreSynthesis) {

  /** The measured clock rate over the mean cycles of a request; empty without such a rate. */
  public Optional<Double> requestsPerSecond() {
    return synthesis
        .flatMap(SynthResult::timing)
        .filter(timing -> !Double.isNaN(service.meanCycles()))
        .map(timing -> timing.fmaxMhz() * 1e6 / service.meanCycles());
  }

  Candidate withSynthesis(SynthResult result) {
    return new Candidate(engine, service, memory, Optional.of(result), coreMemory, coreSynthesis);
  }

  Candidate withCoreSynthesis(SynthResult result) {
    return new Candidate(engine, service, memory, synthesis, coreMemory, Optional.of(result));
  }

  /** Whether this has no fewer hits and no more RAM, and is better in one of the two. */
  boolean beats(Candidate other) {
    long moreHits = service.hits() - other.service.hits();
    long fewerBits = other.memory.total() - memory.total();
    return moreHits >= 0 && fewerBits >= 0 && moreHits + fewerBits > 0;
  }
}
