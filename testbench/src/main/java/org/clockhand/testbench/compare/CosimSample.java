package org.clockhand.testbench.compare;

import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Providers;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;

/**
 * How the Verilog of an engine with no timing model served the first requests of a source, against
 * co-simulation's usual memory if its index lies there. The clearing after the reset is left out.
 *
 * @param cycles and {@code bursts} are means over the requests
 * @param refused the stores for which its index had no room
 * @param filled whether there were more misses than entries, as there must be for a victim
 */
public record CosimSample(
    long requests, double cycles, double bursts, long refused, boolean filled) {
  /** All of the default workload, and some seconds of Verilator. */
  public static final long DEFAULT_REQUESTS = 200_000;

  static CosimSample measure(EngineSpec engine, Source source) {
    CosimResult result = Cosim.of(engine).allowRefusals().run(source);
    if (!result.passed()) {
      throw Providers.faultOf(
          engine.policy().kind().origin(),
          "%s differs from its model, so its cycles would mean nothing. %s"
              .formatted(CosimResult.title(engine), result.failure().orElseThrow().report()));
    }
    Counts counts = result.counts();
    Map<String, Long> cycles = result.cyclesByCause();
    long busy =
        counts.cycles() - cycles.getOrDefault("reset", 0L) - cycles.getOrDefault("idle", 0L);
    return new CosimSample(
        counts.requests(),
        (double) busy / counts.requests(),
        result.indexBurstsPerRequest(),
        counts.refused(),
        counts.requests() - counts.hits() > engine.entries());
  }
}
