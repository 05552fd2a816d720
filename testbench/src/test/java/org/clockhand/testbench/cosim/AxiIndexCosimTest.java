package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Op;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default run holds an index behind AXI4 to its side of the bus, and to its word on errors. */
@Tag("slow")
class AxiIndexCosimTest {
  private static final EngineSpec SPEC =
      EngineSpec.of("clock", 64).withSeed(77).withIndex(Index.AXI);

  /** It stands in for the built-in workload. */
  private static final Source ONE_PROBE = Source.of(new Op[] {Op.PROBE}, new long[] {0});

  /** Also declares {@code serves}, which is high once the clearing has ended. */
  private static final String CLEARS_NOTHING =
      """

      );
      reg serves;
      always @(posedge clk) serves <= !rst && (serves || req_ready);
      wire [63:0] strobes;
      assign m_index_axi_wstrb = ON && &strobes ? 64'd0 : strobes;
      $1(strobes)""";

  @TempDir Path folder;

  private final Map<String, String> causes = new LinkedHashMap<>();

  private void found(SwitchedFaults faults, String cause) {
    causes.put(faults.names().get(causes.size()), cause);
  }

  private void overlooks(SwitchedFaults faults, String channel, String condition) {
    String name = "errors on " + channel + " are ignored if " + condition;
    String ignored = "$1ON && " + condition + " ? 2'd0 : ";
    faults.plant(name, "top", "(\\." + channel + "_resp\\()", ignored);
    found(faults, "index_error is still low 4 cycles after an error on m_index_axi_" + channel);
  }

  @Test
  void eachFaultIsFound() throws IOException {
    var faults = new SwitchedFaults(SPEC, folder);
    overlooks(faults, "r", "!m_index_axi_rid");
    overlooks(faults, "r", "m_index_axi_rid");
    overlooks(faults, "b", "m_index_axi_bid");
    overlooks(faults, "b", "!m_index_axi_bid && serves");
    overlooks(faults, "b", "!serves");
    found(faults.plant("no mask", "top", "!directory_failed", "(ON || $0)"), "not a plain miss");
    found(faults.neverResets("top_memory_port", "error_q"), "index_error is high, with no error");
    found(
        faults.plant("the alarm falls", "top", "assign index_error =", "$0 !(ON && rsp_valid) &&"),
        "index_error fell without a reset");
    found(faults.misreads("top", "m_index_axi_arready", "1'b1"), "m_index_axi_ar");
    found(
        faults.plant(
            "no cell is cleared",
            "top",
            "(?s)\\A\n\\);\n(.*)\\(m_index_axi_wstrb\\)",
            CLEARS_NOTHING),
        "refused to store|in the hardware and");
    Cosim cosim = Cosim.of(SPEC).design(faults.design()).waveCycles(1);

    faults.choose("none");
    assertThat(cosim.runThoroughly(ONE_PROBE, Long.MAX_VALUE).assertPassed().warnings()).isEmpty();
    for (String name : faults.names()) {
      faults.choose(name);
      assertThat(cosim.runThoroughly(ONE_PROBE, 5_000).failure().map(Failure::cause))
          .as(name)
          .hasValueSatisfying(
              cause -> assertThat(cause).as(name).containsPattern(causes.get(name)));
    }
  }
}
