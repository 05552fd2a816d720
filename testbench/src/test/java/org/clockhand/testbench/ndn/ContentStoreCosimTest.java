package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clockhand.model.ndn.capture.CaptureReader;
import org.clockhand.model.ndn.capture.Captured;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.ndn.traffic.PacketSizes;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.ContentStoreShape.Payload;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Source;
import org.clockhand.testbench.cosim.Cosim;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated stores against their model. */
class ContentStoreCosimTest {
  private static final Path CAPTURES =
      Path.of("../golden-model/src/test/resources/org/clockhand/model/ndn");
  static final EngineSpec USUAL =
      EngineSpec.of("compact-car", 64).withContentStore(ContentStoreShape.DEFAULT);
  static final EngineSpec COLLIDING =
      EngineSpec.of("cush", 8)
          .withKeyBits(8)
          .withContentStore(
              ContentStoreShape.DEFAULT
                  .withMaxPacketBytes(300)
                  .withPayload(Payload.AXI)
                  .withPending(5));

  static final EngineSpec WIDEST =
      EngineSpec.of("clock", 5)
          .withContentStore(
              ContentStoreShape.DEFAULT
                  .withDataBits(512)
                  .withUserBits(64)
                  .withMaxPacketBytes(1_500)
                  .withCounterBits(5)
                  .withPending(70));
  static final byte[] SIGNATURE = HexFormat.of().parseHex("16031b01001700");

  static Cosim strict(EngineSpec spec) {
    return Cosim.of(spec).strict().quickCompile();
  }

  private static EngineSpec admittingAll(EngineSpec spec) {
    return spec.withContentStore(spec.contentStore().withAdmission(Admission.ALL));
  }

  private static List<String> packetsIn(Path file) {
    List<String> packets = new ArrayList<>();
    try (CaptureReader capture = CaptureReader.open(file, warning -> {})) {
      for (Captured each = capture.next(); each != null; each = capture.next()) {
        packets.add(HexFormat.of().formatHex(each.bytes()));
      }
    }
    return packets;
  }

  /** Once at full rate, and once with stalls, resets and any memory errors. */
  private static void survivesHostileFrames(EngineSpec spec, int frames) {
    ContentStoreCounts calm =
        ContentStoreCosim.of(strict(spec)).run(Traffic.hostile(frames)).assertPassed().counts();
    assertThat(calm.frames()).isEqualTo(frames);
    assertThat(calm.hits()).isGreaterThan(frames / 20);
    assertThat(calm.evictions()).isPositive();

    ContentStoreCosim noisy =
        ContentStoreCosim.of(strict(spec).seed(2).stall(0.2).resetEvery(frames / 10));
    boolean axi = spec.contentStore().payload() == Payload.AXI;
    if (axi) {
      noisy.memoryLatency(3).memoryErrors(0.4);
    }
    ContentStoreCounts counts = noisy.run(Traffic.hostile(frames)).assertPassed().counts();
    assertThat(counts.resets()).isPositive();
    assertThat(counts.hits()).isPositive();
    assertThat(counts.memoryErrors() > 0).isEqualTo(axi);
  }

  @Test
  @Tag("slow")
  void indexAndPayloadsEachHaveAMemory() {
    EngineSpec store = COLLIDING.withIndex(Index.AXI);
    survivesHostileFrames(store, 400);
    // Only these have the passes in which the index's memory breaks down.
    var briefly = new TrafficPlan(Traffic.of(Source.of(1)), TrafficPlan.Further.ALL, 40);
    ContentStoreCosim.of(strict(store)).run(briefly).assertPassed();
  }

  @Test
  @Tag("slow")
  void clearingALargePendingTableIsNoHang() {
    EngineSpec store =
        EngineSpec.of("fifo", 4).withContentStore(ContentStoreShape.DEFAULT.withPending(70_000));
    ContentStoreResult result =
        ContentStoreCosim.of(Cosim.of(store).quickCompile().waveCycles(1))
            .run(Traffic.of(Source.of(1, 1)));
    assertThat(result.assertPassed().counts().hits()).isOne();
  }

  @Test
  void theMixedCaptureGetsExactlyItsReplies(@TempDir Path folder) {
    Path replies = folder.resolve("replies.pcap");
    Path packets = folder.resolve("packets.pcap");
    Path mixed = CAPTURES.resolve("mixed.pcap");
    ContentStoreCounts counts =
        ContentStoreCosim.of(strict(admittingAll(USUAL)).stall(0.2))
            .replies(replies)
            .packets(packets)
            .run(Traffic.of(Source.file(mixed)))
            .assertPassed()
            .counts();
    assertThat(List.of(counts.frames(), counts.interests(), counts.data(), counts.hits()))
        .containsExactly(300L, 145L, 105L, 72L);
    assertThat(packetsIn(replies)).isEqualTo(packetsIn(CAPTURES.resolve("mixed-replies.pcap")));
    assertThat(packetsIn(packets)).isEqualTo(packetsIn(mixed));
  }

  @Test
  void hitsAndEvictionsAreThePolicys() {
    Source requests = Source.workload("zipf:items=300:requests=3000");
    ContentStoreCounts counts =
        ContentStoreCosim.of(strict(USUAL))
            .run(Traffic.of(requests, PacketSizes.of(20, 64)))
            .assertPassed()
            .counts();
    long hits = Simulation.run("compact-car", 64, requests).hits();
    assertThat(counts.hits()).isEqualTo(hits);
    assertThat(counts.evictions()).isEqualTo(3000 - hits - 64);
    assertThat(counts.replyBeats()).isEqualTo(8 * hits);
  }

  @Test
  void nothingIsFreshOrPendingAfter65535Wraps() {
    byte[] forEver = Tlv.element(Tlv.FRESHNESS_PERIOD, Tlv.integer(-1));
    byte[] data =
        Tlv.element(Tlv.DATA, Tlv.name("a"), Tlv.element(Tlv.META_INFO, forEver), SIGNATURE);
    byte[] interest = Tlv.element(Tlv.INTEREST, Tlv.name("a"), Tlv.element(Tlv.MUST_BE_FRESH));
    long end = 65_535L << Integer.SIZE;
    List<Frame> frames =
        List.of(
            Frame.of(0, interest, 0, 8),
            Frame.of(0, data, 1, 8),
            Frame.of(end - 1, interest, 2, 8),
            Frame.of(end, interest, 3, 8),
            Frame.of(end, data, 4, 8),
            Frame.of(end + (1L << Integer.SIZE), interest, 5, 8));
    ContentStoreResult result = ContentStoreCosim.of(strict(USUAL)).run(Traffic.frames(frames));
    assertThat(result.assertPassed().counts().hits()).isEqualTo(1);
    assertThat(result.counts().stores()).isEqualTo(1);
  }

  @Test
  void interestsThatComeWhileTheTableClearsAreAllRemembered() {
    List<Frame> frames = new ArrayList<>();
    for (int type : new int[] {Tlv.INTEREST, Tlv.DATA}) {
      for (int name = 0; name < 100; name++) {
        frames.add(named(type, Tlv.integer(name)));
      }
    }
    ContentStoreResult result = ContentStoreCosim.of(strict(USUAL)).run(Traffic.frames(frames));
    assertThat(result.assertPassed().counts().stores()).isEqualTo(100);
  }

  @Test
  void theUsualStoreSurvivesHostileFrames() {
    survivesHostileFrames(USUAL, 3_200);
  }

  @Test
  void aStoreBehindAxiSurvivesThemWithCollidingHashes() {
    survivesHostileFrames(COLLIDING, 3_000);
  }

  @Test
  void namesWithOneKeyThatDifferInAnyOneByteNeverAnswerForEachOther() {
    NameKeys keys = NameKeys.seeded(COLLIDING.seed(), COLLIDING.keyBits());
    Random random = new Random(1);
    List<Frame> frames = new ArrayList<>();
    int pairs = 0;
    for (int length = 1; length <= 24; length++) {
      for (int place = 0; place < length; place++, pairs++) {
        byte[] stored = new byte[length];
        byte[] other;
        do {
          random.nextBytes(stored);
          other = stored.clone();
          other[place] ^= (byte) (1 << random.nextInt(8));
        } while (keys.of(Tlv.element(Tlv.GENERIC_COMPONENT, stored))
            != keys.of(Tlv.element(Tlv.GENERIC_COMPONENT, other)));
        frames.add(named(Tlv.INTEREST, stored));
        frames.add(named(Tlv.DATA, other));
        frames.add(named(Tlv.DATA, stored));
        frames.add(named(Tlv.INTEREST, other));
        frames.add(named(Tlv.INTEREST, stored));
        frames.add(named(Tlv.DATA, other));
      }
    }

    ContentStoreResult result = ContentStoreCosim.of(strict(COLLIDING)).run(Traffic.frames(frames));

    assertThat(result.assertPassed().counts().hits()).isEqualTo(pairs);
    assertThat(result.counts().stores()).isEqualTo(2L * pairs);
  }

  @Test
  void aNameThatSharesHalfOfAPendingNamesHashIsNotPending() {
    NameKeys hashes = NameKeys.seeded(COLLIDING.seed(), Long.SIZE);
    List<Frame> frames = new ArrayList<>();
    for (long half : new long[] {0xffff_ffffL, ~0xffff_ffffL}) {
      Map<Long, byte[]> seen = new HashMap<>();
      byte[] forged;
      byte[] asked;
      do {
        forged = Tlv.integer(seen.size(), Integer.BYTES);
        asked = seen.put(hashes.of(Tlv.element(Tlv.GENERIC_COMPONENT, forged)) & half, forged);
      } while (asked == null);
      frames.add(named(Tlv.INTEREST, asked));
      frames.add(named(Tlv.DATA, forged));
      frames.add(named(Tlv.DATA, asked));
    }

    ContentStoreResult result = ContentStoreCosim.of(strict(COLLIDING)).run(Traffic.frames(frames));

    assertThat(result.assertPassed().counts().stores()).isEqualTo(2);
  }

  private static Frame named(int type, byte[] component) {
    return Frame.of(
        0,
        Tlv.element(
            type,
            Tlv.element(Tlv.NAME, Tlv.element(Tlv.GENERIC_COMPONENT, component)),
            type == Tlv.DATA ? SIGNATURE : new byte[0]),
        0,
        8);
  }

  @Test
  void repliesThatBackUpAreNotLost() {
    Traffic hits = Traffic.of(Source.workload("uniform:items=6:requests=300"));

    ContentStoreResult result =
        ContentStoreCosim.of(strict(COLLIDING).stall(0.7)).memoryLatency(3).run(hits);

    assertThat(result.assertPassed().counts().hits()).isGreaterThan(250);
  }

  @Test
  @Tag("slow")
  void widerStoresSurviveThem() {
    survivesHostileFrames(WIDEST, 1_500);
    survivesHostileFrames(
        EngineSpec.of("lru", 3)
            .withContentStore(
                ContentStoreShape.DEFAULT
                    .withDataBits(128)
                    .withUserBits(1)
                    .withMaxPacketBytes(700)
                    .withPayload(Payload.AXI)
                    .withCounterBits(64)
                    .withAdmission(Admission.ALL)),
        2_000);
  }

  @Test
  @Tag("slow")
  void noOutputIsEverUnknown() {
    ContentStoreResult result =
        ContentStoreCosim.of(strict(COLLIDING).icarus().resetEvery(60))
            .memoryLatency(2)
            .run(Traffic.hostile(120));
    assertThat(result.assertPassed().counts().hits()).isPositive();
  }

  @Test
  void misuseSaysWhereToGo() {
    assertThatThrownBy(() -> Cosim.of(USUAL).run(Source.of(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ContentStoreCosim");
    assertThatThrownBy(() -> ContentStoreCosim.of(EngineSpec.of("clock", 4)))
        .hasMessageContaining("withContentStore");
    assertThatThrownBy(() -> ContentStoreCosim.of(USUAL).run(Traffic.frames(List.of())))
        .hasMessageContaining("no frames");
    Traffic tooWide = Traffic.frames(List.of(Frame.of(0, new byte[9], 0, 16)));
    assertThatThrownBy(() -> ContentStoreCosim.of(USUAL).run(tooWide))
        .hasMessageContaining("beats of 8 bytes");
  }
}
