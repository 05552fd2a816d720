package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.trace.Source;
import org.clockhand.model.workload.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** With no setting at all, a run finds each kind of fault that a plain workload misses. */
@Tag("slow")
class ContentStoreDefaultRunTest {
  /** As many beats at each width, so that the queues of beats can fill. */
  private static final int SLOT_BYTES = 500 * FaultyContentStore.DATA_BITS / 64;

  private static final EngineSpec SPEC =
      EngineSpec.of("fifo", 8)
          .withFixedSeed()
          .withContentStore(
              FaultyContentStore.SHAPE.withMaxPacketBytes(SLOT_BYTES).withUserBits(32));

  /** Each is a fault as {@link FaultyContentStore} takes it, and then what the report must say. */
  static final List<String> FAULTS =
      """
      dispatcher: (<<may_be_stale>> || = 1 -> times
      replier: || <<packer_out_differs>>) = 0 -> colliding names
      entry_keys: .write_data(<<written_name>>) = $ & 64'hffffffff -> .
      index: enter_key_q <= <<req_key>> = $ & ~(64'd1 << 45) -> colliding names
      hash_key = $ & ~(128'd1 << 127) -> colliding names
      hash_key = $ & ~128'd2 -> more names
      s_axis_tuser = $ << 1 >> 1 -> tuser is
      m_reply_axis_tready = 1 -> m_reply_axis
      m_pass_axis_tready = 1 -> m_pass_axis
      s_axis_tvalid = $ || tick > 200 -> .
      reply_buffer: if (<<rst>>) sealed_q = 0 -> .
      payloads: whole_bursts_q <= <<6'd0>> = faulty.started ? whole_bursts_q : $ -> resets
      payloads: read_room_q <= <<10'd512>> = faulty.started ? read_room_q : $ -> resets
      m_axi_rresp = 0 -> slots with a bad beat
      payloads: may_write = <<|whole_bursts_q>> = 1 -> a burst on m_axi waits for a stream
      payloads: may_read = <<|read_room_q[9:4]>> = 1 -> a burst on m_axi waits for a stream
      """
          .lines()
          .toList();

  private static final FaultyContentStore STORE =
      new FaultyContentStore(ContentStoreDefaultRunTest.class, SPEC, FAULTS);

  /** The default run, with just the start of the plain workload. That takes a third of the time. */
  private static ContentStoreFailure briefly(String fault) {
    Traffic start = Traffic.of(Source.workload(Workload.BUILT_IN).limit(200));
    var plan = new TrafficPlan(start, TrafficPlan.Further.ALL, Long.MAX_VALUE);
    return FaultyContentStore.failure(STORE.with(fault), 0, plan);
  }

  @Test
  @Tag("thorough")
  void theWholeRunFailsJustAsTheBriefOneDoes() {
    String fault = FAULTS.get(0);
    assertThat(FaultyContentStore.failure(STORE.with(fault), 0, TrafficPlan.usual(SPEC.part())))
        .isEqualTo(briefly(fault));
  }

  @Test
  void aSoundStorePassesWithTheCountsOfThePlainWorkload() {
    ContentStoreResult result = ContentStoreCosim.of(STORE.withNoFault()).run().assertPassed();
    assertThat(result.counts().interests()).isEqualTo(20_000);
    assertThat(result.counts().resets()).isZero();
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("FAULTS")
  void theFaultIsFound(String fault) {
    ContentStoreFailure failure = briefly(fault);
    assertThat(failure.cause()).as(fault).containsPattern(FaultyContentStore.report(fault));
    assertThat(failure.reproduce()).isPresent();
  }
}
