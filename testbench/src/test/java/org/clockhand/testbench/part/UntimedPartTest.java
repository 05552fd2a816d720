package org.clockhand.testbench.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.stimulus.ShiftingTraffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Untimed runs of a core that is slow or wrong. {@link PartCosimTest} has the sound ones. */
@Tag("slow")
class UntimedPartTest {
  private static final EngineSpec CORE = EngineSpec.of("cush", 11).withPart(Part.CORE);
  private static final Source REQUESTS = ShiftingTraffic.of(CORE, 300, 1);

  /** Each handshake is open in one cycle of four, or until it is made. */
  private static final String SLOWED =
      """
      module slowed (
        input clk, rst, req_valid, req_op, rsp_ready, victim_valid,
        input [3:0] req_position, input [%1$d:0] req_hash, victim_hash,
        output req_ready, rsp_valid, rsp_evicts, rsp_admits, victim_ready, ghost_hit,
        output [3:0] rsp_position);
        reg [1:0] phase;
        reg asked, shown;
        wire ready, valid, takes_victim;
        wire asks = phase == 0 || asked;
        wire shows = phase == 2 || shown;
        always @(posedge clk) begin
          phase <= rst ? 2'd0 : phase + 2'd1;
          asked <= !rst && req_valid && asks && !ready;
          shown <= !rst && rsp_valid && !rsp_ready;
        end
        assign req_ready = ready && asks;
        assign rsp_valid = valid && shows;
        assign victim_ready = takes_victim && phase == 1;
        top core (.clk(clk), .rst(rst), .req_valid(req_valid && asks), .req_ready(ready),
          .req_op(req_op), .req_position(req_position), .req_hash(req_hash), .rsp_valid(valid),
          .rsp_ready(rsp_ready && shows), .rsp_position(rsp_position), .rsp_evicts(rsp_evicts),
          .rsp_admits(rsp_admits), .victim_valid(victim_valid && phase == 1),
          .victim_ready(takes_victim), .victim_hash(victim_hash), .ghost_hit(ghost_hit));
      endmodule
      """;

  private static Cosim slowed(String sound, String faulty) {
    VerilogDesign core = Engines.generate(CORE, "top");
    int hashBits = CoreShape.of(CORE).ghostHash().orElseThrow().hashBits();
    assertThat(SLOWED).contains(sound);
    Map<String, String> files = new LinkedHashMap<>(core.files());
    files.put("slowed.v", SLOWED.formatted(hashBits - 1).replace(sound, faulty));
    return Cosim.of(CORE).design(new VerilogDesign("slowed", files, core.ports(), core.rams()));
  }

  @Test
  void slowerCorePassesAlikeInBothSimulators() {
    Cosim cosim = slowed("", "").stall(0.3).resetEvery(100).icarus();
    assertThat(cosim.run(REQUESTS).passed()).isFalse();

    CosimResult result = cosim.untimed().run(REQUESTS).assertPassed();
    assertThat(result.counts().requests()).isEqualTo(300);
    assertThat(result.counts().resets()).isPositive();
    assertThat(cosim.quickCompile().run(REQUESTS)).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "phase == 2 || shown, phase == 2, an answer went away before it was taken",
    "rsp_ready && shows, 1'b0, there is an answer with no request",
    "valid && shows;, 1'bx;, rsp_valid is not known",
    "takes_victim && phase == 1, 1'b0, no request was accepted or answered"
  })
  void brokenHandshakeFails(String sound, String faulty, String cause) {
    CosimResult result = slowed(sound, faulty).stall(0.3).icarus().untimed().run(REQUESTS);
    assertThat(result.failure().orElseThrow().cause()).contains(cause);
  }
}
