package org.clockhand.testbench.formal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.testbench.engine.Fault;
import org.clockhand.testbench.formal.PropertyResult.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTest {
  private static Proof proof(String policy, int entries) {
    return Proof.of(EngineSpec.of(policy, entries).withKeyBits(8));
  }

  static PropertyResult named(String property, List<PropertyResult> results) {
    return results.stream()
        .filter(result -> result.property().equals(property))
        .findFirst()
        .orElseThrow();
  }

  private static Proof withBug(Proof proof, String module, String wire, String driver) {
    return proof.edit(new Fault(module, wire, driver)).timeout(Duration.ofSeconds(3));
  }

  @Tag("proofs")
  @ParameterizedTest
  @CsvSource({"compact-car, list_bounds", "cush, hot_count"})
  void provesEveryPropertyWithoutABound(String policy, String ownProperty) {
    List<PropertyResult> results = proof(policy, 3).run();
    assertThat(results).allMatch(result -> result.status() == Status.PROVED);
    assertThat(results)
        .extracting(PropertyResult::property)
        .contains(
            "handshake",
            "one_response_each",
            "residency",
            "stable_slots",
            "stores_absent_keys",
            "free_slots_first",
            "request_time",
            "response_time",
            ownProperty,
            "cover_ghost_hit");
    assertThat(named("residency", results).depth()).isEmpty();
  }

  @Tag("slow")
  @Test
  void provesARemoval() {
    List<PropertyResult> results =
        Proof.of(EngineSpec.of("sieve", 2).withKeyBits(8).withRemoval()).run();
    assertThat(results).allMatch(result -> result.status() == Status.PROVED);
    assertThat(results)
        .extracting(PropertyResult::property)
        .contains("residency", "free_slots_first", "cover_removal");
  }

  @Tag("proofs")
  @ParameterizedTest
  @ValueSource(strings = {"clock", "cush", "cush-plus", "sieve", "car", "compact-car"})
  void provesAHandWithALimit(String policy) {
    assertThat(proof(policy + ":max-moves=1", 3).run())
        .isNotEmpty()
        .allMatch(result -> result.status() == Status.PROVED);
  }

  @Tag("proofs")
  @ParameterizedTest
  @CsvSource({"lru, 8", "car, 4"})
  void provesTheLinkedListsAtLargerSizes(String policy, int entries) {
    assertThat(proof(policy, entries).run())
        .isNotEmpty()
        .allMatch(result -> result.status() == Status.PROVED);
  }

  /** The victim is still a position in use, so only the list's own lemmas can tell. */
  @Tag("proofs")
  @ParameterizedTest
  @CsvSource({"is_oldest, 1'b0", "is_newest, 1'b0", "newer_item, picked_q"})
  void aBrokenListLeavesItsLemmasUnproved(String wire, String driver) {
    List<PropertyResult> results =
        withBug(proof("lru", 3), "linked_lists", wire, driver).depth(3).run();
    assertThat(results).anyMatch(result -> result.property().startsWith("list_is_whole"));
    assertThat(named("residency", results).status()).isEqualTo(Status.BOUNDED);
  }

  @Tag("proofs")
  @ParameterizedTest
  @CsvSource({
    "opc:objects=2, 3, cover_object_eviction",
    "opc:chunk-bits=0, 1, cover_eviction",
    "rxi, 2, cover_eviction"
  })
  void provesTheEnginesThatKnowChunks(String policy, int entries, String cover) {
    List<PropertyResult> results = proof(policy, entries).run();
    assertThat(results).allMatch(result -> result.status() == Status.PROVED);
    assertThat(results)
        .extracting(PropertyResult::property)
        .contains("stable_slots", "stores_absent_keys", "request_time", cover);
  }

  @Tag("proofs")
  @ParameterizedTest
  @CsvSource({"opc:allocation=fixed, opc, rsp_freed", "rxi, rxi, unlinks"})
  void aStuckWireLeavesTheirSlotsUnproved(String policy, String module, String wire) {
    List<PropertyResult> results = withBug(proof(policy, 2), module, wire, "1'b0").depth(3).run();
    assertThat(named("stable_slots", results).status()).isEqualTo(Status.BOUNDED);
  }

  @Test
  @Tag("slow")
  void aDroppedHazardCheckBreaksResidencyAndLeavesAWaveform() throws IOException {
    List<PropertyResult> results =
        withBug(proof("fifo", 2), "index", "check_stale", "1'b0").depth(14).run();
    PropertyResult residency = named("residency", results);
    assertThat(residency.status()).isEqualTo(Status.FAILED);
    assertThat(Files.readString(residency.wave().orElseThrow()))
        .contains("rsp_hit", "#" + 10 * (residency.depth().orElseThrow() - 1));
    // It still holds, but its proof leaned on lemmas that no longer do.
    assertThat(named("handshake", results).status()).isEqualTo(Status.BOUNDED);
    assertThat(named("handshake", results).depth()).hasValue(14);
  }

  @Tag("slow")
  @Test
  void aBugBeyondTheDepthIsNeverCalledProved() {
    List<PropertyResult> results =
        withBug(proof("fifo", 2), "core", "rsp_evicts", "1'b0").depth(5).run();
    assertThat(results)
        .filteredOn(result -> !result.property().startsWith("cover_"))
        .isNotEmpty()
        .allMatch(result -> result.status() == Status.BOUNDED);
    assertThat(named("cover_eviction", results).status()).isNotEqualTo(Status.PROVED);
  }

  @Tag("slow")
  @Test
  void whatIsOnlyBoundedDoesNotPass() {
    Proof shallow = withBug(proof("fifo", 2), "index", "check_stale", "1'b0").depth(3);
    assertThatThrownBy(shallow::assertProved)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("residency is bounded at 3 cycles")
        .hasMessageNotContaining("fails");
  }

  @Test
  @Tag("slow")
  void aSoundEnginePassesAfterAllItsSteps() {
    var done = new AtomicInteger();
    Proof proof = proof("fifo", 1).onProgress(done::incrementAndGet);
    proof.assertProved();
    assertThat(done).hasPositiveValue().hasValue(proof.steps());
  }

  @Test
  void refusesAnEngineTooLargeToProve() {
    assertThatThrownBy(() -> proof("cush", 1024))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most 8 entries");
  }
}
