package org.clockhand.testbench.formal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.testbench.engine.Fault;
import org.clockhand.testbench.formal.PropertyResult.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fault breaks a property that users read of, within the default depth. */
class PlantedFaultsTest {
  private static Proof proof(String policy, int entries, String fault) {
    return Proof.of(EngineSpec.of(policy, entries).withKeyBits(8)).edit(Fault.of(fault));
  }

  private static void assertFails(PropertyResult result) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.FAILED);
    assertThat(result.wave().orElseThrow()).isNotEmptyFile();
  }

  /** Engines that do nothing wrong, by doing too little. */
  static List<Arguments> idleFifos() {
    return List.of(
        Arguments.of("stores_absent_keys", "index.would_store = $1 && !check_op_q[1]"),
        Arguments.of(
            "request_time",
            """
            index.takes_request = $1 && !stuck;
            reg stuck;
            always @(posedge clk) stuck <= !rst && (stuck || enter_valid_q && enter_key_q == 90)"""));
  }

  @ParameterizedTest
  @MethodSource("idleFifos")
  @Tag("slow")
  void doingTooLittleFails(String property, String fault) {
    assertFails(proof("fifo", 2, fault).search(property));
  }

  @Tag("proofs")
  @ParameterizedTest
  @MethodSource("idleFifos")
  void theWholeProofFindsThatToo(String property, String fault) {
    List<PropertyResult> results = proof("fifo", 2, fault).timeout(Duration.ofSeconds(10)).run();

    assertFails(ProofTest.named(property, results));
  }

  @Tag("proofs")
  @ParameterizedTest(name = "{0} fails {2}: {3}")
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          fifo :: 2 :: stores_absent_keys :: index.would_store = $1 && check_key_q != 51
          fifo :: 2 :: stores_absent_keys :: index.would_store = $1 && !order_evicts
          fifo :: 2 :: stores_absent_keys :: tables.occupied = 8'hff
          rxi :: 2 :: stores_absent_keys :: rxi.store_needed = $1 && !op_q[1]
          opc:objects=1 :: 2 :: stores_absent_keys :: opc.has_room = 1'b0
          fifo :: 3 :: free_slots_first :: core.free_ran_out_q = $1 || (fills && free_fresh_q == 1)
          fifo :: 2 :: request_time :: index.clearing_q = 1'b1
          cush :: 2 :: request_time :: hash_flag.wiping_q = 1'b1
          rxi :: 2 :: request_time :: rxi.req_ready = $1 && size_q == 0
          fifo :: 2 :: response_time :: directory.rsp_valid = $1 && !index_head_hit
          clock :: 2 :: response_time :: hand.rsp_valid = 1'b0
          fifo :: 2 :: residency :: index.check_stale = 1'b0
          fifo :: 2 :: residency :: index.overtaken = 1'b0
          fifo :: 1 :: stable_slots :: entry_keys.picked_the_write_q = 1'b0
          fifo :: 2 :: stable_slots :: directory.rsp_evicted_key = $1 ^ {7'd0, index_evicted}
          fifo :: 2 :: one_response_each :: directory.rsp_valid = $1 || index_changes
          fifo :: 2 :: handshake :: response_stage.in_ready = 1'b1
          compact-car :: 2 :: list_bounds :: core.keeps_ghost = admits && full_q
          cush :: 2 :: hot_count :: hot_target.hot_count_q = hot_kept
          """)
  void faultBreaksItsProperty(String policy, int entries, String property, String fault) {
    assertFails(proof(policy, entries, fault).search(property));
  }

  @Tag("proofs")
  @ParameterizedTest(name = "{0} fails {1}: {2}")
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          clock :: residency :: index.will_change = would_store && !resident
          clock :: free_slots_first :: core.free_depth_q = 2'd0
          compact-car :: stable_slots :: index.free_slots_fresh_q = free_slots_fresh_q
          """)
  void faultInARemovalBreaksItsProperty(String policy, String property, String fault) {
    EngineSpec spec = EngineSpec.of(policy, 2).withKeyBits(8).withRemoval();
    assertFails(Proof.of(spec).edit(Fault.of(fault)).search(property));
  }
}
