package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The further passes of a run with no source find what a plain workload lets through. */
@Tag("slow")
class DefaultRunTest {
  /** It stands in for the built-in workload, and can find nothing. */
  private static final Source ONE_PROBE = Source.of(new Op[] {Op.PROBE}, new long[] {0});

  @TempDir Path folder;

  private static EngineSpec spec(String policy, int entries, Part part) {
    return EngineSpec.of(policy, entries).withSeed(77).withPart(part);
  }

  /** Timed and untimed, the sound design passes and each fault fails. */
  private static void assertAllFound(EngineSpec spec, SwitchedFaults faults, String... onlyTimed)
      throws IOException {
    Cosim cosim = Cosim.of(spec).design(faults.design()).quickCompile();
    faults.choose("none");
    assertThat(thorough(cosim.timed()).assertPassed().warnings()).isEmpty();
    assertThat(thorough(cosim.untimed()).assertPassed().warnings()).isEmpty();
    for (String name : faults.names()) {
      faults.choose(name);
      assertThat(thorough(cosim.timed()).passed()).as(name).isFalse();
      assertThat(thorough(cosim.untimed()).passed())
          .as("untimed: %s", name)
          .isEqualTo(List.of(onlyTimed).contains(name));
    }
  }

  private static CosimResult thorough(Cosim cosim) {
    return cosim.runThoroughly(ONE_PROBE, Long.MAX_VALUE);
  }

  @Test
  void faultsOfAnEngine() throws IOException {
    EngineSpec spec = spec("clock", 1024, Part.ENGINE).withRemoval();

    assertAllFound(
        spec,
        new SwitchedFaults(spec, folder)
            .misreads("top", "rsp_ready", "1'b1")
            .misreads("top", "req_valid", "1'b1")
            .misreads("top", "req_op", "3'd0")
            .plant("no removal", "top", "\\.req_op\\((.*)\\),", ".req_op($1 & (ON ? 3 : 7)),")
            .misreads("top", "req_key", "{1'b0, req_key[62:0]}")
            .misreads("top_ram_512x64", "write_data", "{32'd0, write_data[31:0]}")
            .plant(
                "no whole key is compared",
                "top_index",
                "head_same_q <= same_name;",
                "head_same_q <= same_name | {10{ON}};")
            .plant(
                "its upper half is not",
                "top_index",
                "entries_looked_name \\^ check_key_q",
                "($0) & (ON ? 64'hffffffff : ~64'd0)")
            .plant(
                "a full bucket is overwritten",
                "top_index",
                "head_has_room_q <= (.*);",
                "head_has_room_q <= ON || $1;")
            .neverResets("top_skid_buffer", "empty_q")
            .neverResets("top_core", "waiting_q")
            .neverResets("top_hand", "hand_word_q"),
        "a full bucket is overwritten");
  }

  @Test
  void faultsOfACore() throws IOException {
    EngineSpec spec = spec("cush", 100, Part.CORE);
    assertAllFound(
        spec,
        new SwitchedFaults(spec, folder)
            .misreads("top", "rsp_ready", "1'b1")
            .misreads("top", "req_valid", "1'b1")
            .misreads("top", "victim_valid", "1'b1")
            .misreads("top", "req_hash", "{2'b0, req_hash[12:0]}")
            .neverResets("top", "holds_request_q")
            .neverResets("top", "free_fresh_q"));
  }

  @Test
  void faultsOfAUnit() throws IOException {
    EngineSpec spec = spec("compact-car", 100, Part.SWAP);
    assertAllFound(
        spec,
        new SwitchedFaults(spec, folder)
            .misreads("top", "rsp_ready", "1'b1")
            .misreads("top", "req_valid", "1'b1")
            .neverResets("top", "size1_q")
            .neverResets("top", "hand2_q"));
  }
}
