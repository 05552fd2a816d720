package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.trace.Source;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.cosim.UnitBench;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The assertions that generated engines carry. {@link EngineCosimTest} runs them on sound ones. */
class AssertionsTest {
  private static final int CYCLES = 1_000;

  private static EngineSpec spec(String policy) {
    return EngineSpec.of(policy, 5).withFixedSeed().withKeyBits(8);
  }

  @ParameterizedTest(name = "in Icarus: {0}")
  @ValueSource(booleans = {false, true})
  void strictRunFindsAFaultThatThePortsDoNotShow(boolean icarus) {
    // The clearing overrides that write, so nothing but the assertion can tell.
    VerilogDesign design =
        Fault.of("index.entry_loads = $1 || clearing_q")
            .apply(Engines.generate(spec("fifo"), "top"));
    Cosim cosim = Cosim.of(spec("fifo")).design(design);
    Source keys = Source.of(1, 2, 1);
    if (icarus) {
      cosim.icarus().run(keys).assertPassed();
    } else {
      cosim.quickCompile().run(keys).assertPassed();
    }

    assertThat(cosim.strict().run(keys).failure().orElseThrow().summary())
        .startsWith(
            "Mismatch in cycle 2, request 1: the hardware stopped the simulation: Assertion failed: ")
        .endsWith(".no_store_while_clearing");
  }

  @Test
  void userWhoTakesARequestBackIsTold() {
    VerilogDesign sound = Engines.generate(spec("fifo"), "top");

    assertFires("req_valid_holds", sound);
    assertFires("req_payload_holds", sound);
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiterString = "::",
      quoteCharacter = '"',
      textBlock =
          """
          fifo :: rsp_valid_holds :: response_stage.in_ready = 1'b1
          fifo :: rsp_payload_holds :: response_stage.in_ready = 1'b1
          fifo :: response_has_a_request :: directory.rsp_valid = $1 || index_changes
          fifo :: no_request_is_lost :: directory.rsp_valid = rsp_stored
          fifo :: flags_agree :: response_stage.out_hit = $1 || out_stored
          fifo :: slot_exists :: core.hand_q = hand_q + admits
          fifo :: unused_fields_are_zero :: response_stage.out_evicted_key = 8'd1
          fifo :: evicts_just_when_full :: core.free_ran_out_q = $1 || free_fresh_q == 3
          fifo :: answer_has_a_request :: core.rsp_valid = 1'b1
          fifo :: head_has_one_task :: index.must_answer_q = $1 || (decided && will_change)
          fifo :: head_is_served_or_turns :: index.must_answer_q = 1'b0
          fifo :: resident_is_not_stored :: index.will_change = would_store
          fifo :: no_store_while_clearing :: index.clearing_q = $1 || (decided && will_change)
          compact-car :: hand_is_ready :: hand.req_ready = $1 && !staged_q
          lru :: list1_fits :: linked_lists.unlinks = 1'b0
          lru :: list1_has_what_it_loses :: linked_lists.unlinks = commit
          car :: list2_fits :: linked_lists.loses2 = 1'b0
          car :: list2_has_what_it_loses :: linked_lists.loses2 = commit
          car :: lists_are_in_bounds :: core.l1_full_q = 1'b0
          car :: target_is_in_range :: target.target_q = target_q + adapt
          compact-car :: lists_are_in_bounds :: core.must_drop = 1'b0
          compact-car :: lists_fit_the_array :: swap.shrinks1 = 1'b0
          compact-car :: hands_are_in_their_lists :: swap.hand1_q = hand1_q + shrinks1
          cush :: hot_count_is_in_range :: hot_target.hot_count_q = $1 + used
          cush :: target_is_in_range :: hot_target.target_q = target_q + used
          cush-plus :: target_is_in_range :: cold_target.falls = cold_evicted
          cush-plus :: one_event_at_a_time :: hand.revives = $1 || evicting_q
          cush :: flags_are_ready :: hash_flag.req_ready = $1 && !answering_q
          cush :: core_awaits_the_victim :: hand.ghost_ready = 1'b0
          opc:objects=2 :: count_is_in_range :: opc.chunks_wanted_q = 3'd7
          rxi :: size_is_in_range :: rxi.size_q = size_q + stores
          rxi :: answer_has_room :: rxi.req_ready = phase_q == PHASE_IDLE
          """)
  void faultFiresItsAssertion(String policy, String assertion, String fault) {
    VerilogDesign design = Fault.of(fault).apply(Engines.generate(spec(policy), "top"));

    assertFires(assertion, design);
  }

  @Test
  void userWhoGivesACoreNoOperationIsTold() {
    EngineSpec core = spec("fifo").withRemoval().withPart(Part.CORE);
    UnitBench bench = UnitBench.of(Engines.generate(core, "top")).icarus();
    assertThatThrownBy(
            () ->
                bench.run(
                    2,
                    cycle ->
                        cycle.set("req_valid", true).set("req_op", 3).expect("req_ready", true)))
        .hasMessageContaining(".op_exists");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "clock",
        "lru",
        "car",
        "compact-car",
        "cush",
        "cush-plus",
        "sieve",
        "opc:objects=2",
        "rxi",
        "fifo"
      })
  void withoutAFaultThatTrafficFiresNoOther(String policy) {
    run(without("req_\\w+", Engines.generate(spec(policy), "top")));
  }

  /** A fault breaks several assertions, and the first of them would end the run. */
  private static void assertFires(String assertion, VerilogDesign design) {
    assertThatThrownBy(() -> run(without("(?!" + assertion + "\")\\w+", design)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("." + assertion);
  }

  /** Requests come and go whether or not they are taken. */
  private static void run(VerilogDesign design) {
    Random random = new Random(1);
    UnitBench.of(design)
        .icarus()
        .run(
            CYCLES,
            cycle -> {
              cycle.set("req_valid", random.nextInt(8) > 0);
              cycle.set("req_op", random.nextInt(8) > 0 ? 0 : random.nextInt(4));
              cycle.set("req_key", random.nextInt(4) << 4 | random.nextInt(3));
              cycle.set("rsp_ready", cycle.index() % 128 < 64 || random.nextInt(32) == 0);
              if (cycle.index() == 0) {
                cycle.expect("rsp_valid", false);
              }
            });
  }

  private static VerilogDesign without(String assertions, VerilogDesign design) {
    String failing =
        "\\$display\\(\\s*\"Assertion failed: %m\\." + assertions + "\"\\);\\s*\\$finish;";
    Map<String, String> files = new LinkedHashMap<>(design.files());
    files.replaceAll((name, text) -> text.replaceAll(failing, ""));
    return new VerilogDesign(design.top(), files, design.ports(), design.rams());
  }
}
