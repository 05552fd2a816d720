package org.clockhand.model.ndn.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.capture.CaptureWriter;
import org.clockhand.model.ndn.capture.Captured;
import org.clockhand.model.ndn.store.ContentStoreModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.ndn.store.NotStored;
import org.clockhand.model.ndn.store.Outcome;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficTest {
  private static final EngineSpec USUAL =
      EngineSpec.of("clock", 16).withContentStore(ContentStoreShape.DEFAULT);

  private static final NameKeys KEYS = NameKeys.seeded(1, 64);

  /** A frame, with the last storable Data of its name if it is an Interest. */
  private record Sent(Frame frame, Outcome outcome, Optional<Sent> itsData) {
    Packet packet() {
      return outcome.packet();
    }

    boolean counts(Counter counter) {
      return outcome.counted().contains(counter);
    }

    boolean isDataOf(int bytes) {
      return packet() instanceof Packet.Data data && data.end() - data.start() == bytes;
    }

    boolean isDataEndingAt(int end) {
      return packet() instanceof Packet.Data data && data.end() == end;
    }

    boolean asksWithFreshnessLeft(long millis) {
      return packet() instanceof Packet.Interest interest
          && interest.mustBeFresh()
          && itsData.filter(data -> data.staleAt() - frame.millis() == millis).isPresent();
    }

    long staleAt() {
      return frame.millis() + ((Packet.Data) packet()).freshnessMillis();
    }
  }

  private static List<Sent> play(Traffic traffic, EngineSpec spec) {
    var model = new ContentStoreModel(spec, KEYS.secret(), MemoryFaults.NONE, 0);
    List<Sent> all = new ArrayList<>();
    Map<String, Sent> stored = new HashMap<>();
    try (FrameStream<Frame> frames = traffic.open(spec, 1)) {
      for (Optional<Frame> next = frames.next(false); next.isPresent(); ) {
        Outcome outcome = model.accept(next.get());
        Sent data =
            outcome.packet() instanceof Packet.Interest interest
                ? stored.get(HexFormat.of().formatHex(interest.name()))
                : null;
        Sent sent = new Sent(next.get(), outcome, Optional.ofNullable(data));
        if (sent.counts(Counter.STORES)) {
          stored.put(HexFormat.of().formatHex(((Packet.Data) sent.packet()).name()), sent);
        }
        all.add(sent);
        next = frames.next(outcome.reply().isPresent());
      }
    }
    return all;
  }

  private static EngineSpec slotsOf(int bytes) {
    return USUAL.withContentStore(ContentStoreShape.DEFAULT.withMaxPacketBytes(bytes));
  }

  @Test
  void everyStoreHitsAsItsPolicyDoes() {
    Source requests = Source.workload("zipf:items=100:requests=3000:ops=mixed");
    Source accesses = Source.workload("zipf:items=100:requests=3000");
    assertThat(Part.CONTENT_STORE.policies()).hasSize(8);
    for (PolicyKind policy : Part.CONTENT_STORE.policies()) {
      EngineSpec spec =
          EngineSpec.of(policy.name(), 16).withContentStore(ContentStoreShape.DEFAULT);
      assertThat(play(Traffic.of(accesses), spec).stream().filter(s -> s.counts(Counter.HITS)))
          .as(policy.name())
          .hasSize((int) Simulation.run(policy.name(), 16, hashed(accesses, spec)).hits());
      assertThat(play(Traffic.of(requests), spec)).noneMatch(s -> s.counts(Counter.OTHERS));
    }
  }

  /**
   * The keys that the content store gives its policy, which matter to one that hashes its ghosts.
   */
  private static Source hashed(Source accesses, EngineSpec spec) {
    return Source.of(
        play(Traffic.of(accesses), spec).stream()
            .map(Sent::packet)
            .filter(Packet.Interest.class::isInstance)
            .mapToLong(p -> KEYS.of(((Packet.Interest) p).name()))
            .toArray());
  }

  @Test
  void eachOperationHasItsPackets() {
    Op[] ops = {Op.LOOKUP, Op.PROBE, Op.ACCESS, Op.ACCESS, Op.INSERT, Op.LOOKUP};
    List<Sent> sent = play(Traffic.of(Source.of(ops, new long[] {1, 1, 1, 1, -1, -1})), USUAL);
    assertThat(sent)
        .extracting(each -> each.outcome().counted().toString())
        .containsExactly(
            "[INTERESTS]",
            "[INTERESTS]",
            "[DATA, STORES]",
            "[INTERESTS, HITS]",
            "[INTERESTS]",
            "[DATA, STORES]",
            "[INTERESTS, HITS]");
    byte[] name = ((Packet.Data) sent.get(2).packet()).name();
    assertThat(name).hasSize(60);
    assertThat(Element.filling(name, 0, name.length).orElseThrow()).hasSize(6);
    assertThat(sent.get(2).isDataOf(1000)).isTrue();
  }

  @Test
  void anInsertIsAskedForByAnInterestThatThePolicyNeverSees() {
    Source requests = Source.workload("zipf:items=100:requests=3000:ops=mixed");
    EngineSpec admitsAll =
        USUAL.withContentStore(ContentStoreShape.DEFAULT.withAdmission(Admission.ALL));
    List<Sent> bare = play(Traffic.of(requests), admitsAll);
    List<Sent> asked = new ArrayList<>(play(Traffic.of(requests), USUAL));

    assertThat(asked.removeIf(s -> s.packet() instanceof Packet.Interest i && i.linkMustSee()))
        .isTrue();
    assertThat(asked.stream().map(s -> s.outcome().counted()).toList())
        .isEqualTo(bare.stream().map(s -> s.outcome().counted()).toList());
  }

  @Test
  void packetsHaveExactlyTheSizesAskedFor() {
    for (int data = 32; data < 330; data++) {
      for (int name : IntStream.of(10, Math.max(10, data / 3), data - 22).toArray()) {
        List<Sent> sent =
            play(Traffic.of(Source.of(7, 7), PacketSizes.of(name, data)), slotsOf(data));
        assertThat(sent.get(1).isDataOf(data)).as("%d in %d", name, data).isTrue();
        assertThat(((Packet.Data) sent.get(1).packet()).name()).hasSize(name);
        assertThat(sent.get(2).counts(Counter.HITS)).isTrue();
      }
    }
    assertThat(play(Traffic.of(Source.of(7)), slotsOf(32)).get(1).isDataOf(32)).isTrue();
  }

  @Test
  void whatNoPacketCanCarryIsRefused() {
    assertThatThrownBy(() -> play(Traffic.of(Source.of(1), PacketSizes.of(60, 101)), slotsOf(100)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--data-bytes 32 to 100");
    assertThatThrownBy(() -> play(Traffic.of(Source.of(1), PacketSizes.of(79, 100)), USUAL))
        .hasMessageContaining("--name-bytes 10 to 78");
    Source removal = Source.of(new Op[] {Op.REMOVE}, new long[] {1});
    assertThatThrownBy(() -> play(Traffic.of(removal), USUAL)).hasMessageContaining("removal");
  }

  @Test
  void aCapturesTimeIsHeldWhenItStepsBack(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("in.pcap");
    try (OutputStream out = Files.newOutputStream(file)) {
      var capture = new CaptureWriter(out);
      for (long micros : new long[] {5_000_999, 4_000_000, 5_001_000}) {
        capture.write(new Captured(micros * 1000, new byte[] {5, 0}));
      }
    }
    assertThat(play(Traffic.of(Source.file(file)), USUAL))
        .extracting(sent -> sent.frame().millis())
        .containsExactly(5000L, 5000L, 5001L);
    assertThat(play(Traffic.of(Source.file(file).limit(2)), USUAL)).hasSize(2);
  }

  @Test
  void theHostileMixReachesEveryEdge() {
    EngineSpec spec = slotsOf(300);
    Map<String, Predicate<Sent>> edges = new LinkedHashMap<>();
    for (Packet.Reason reason : Packet.Reason.values()) {
      edges.put(reason.name(), s -> s.packet().equals(new Packet.Other(reason)));
    }
    for (int bytes : new int[] {1, 8, 32}) {
      edges.put(
          "token of " + bytes,
          s -> s.counts(Counter.HITS) && ((Packet.Interest) s.packet()).pitToken().length == bytes);
    }
    edges.put("at the limit", s -> s.isDataOf(300) && s.counts(Counter.STORES));
    edges.put("over the limit", s -> s.isDataOf(301));
    edges.put("at the window", s -> s.isDataEndingAt(428) && s.counts(Counter.STORES));
    edges.put("over the window", s -> s.isDataEndingAt(429) && s.isDataOf(300));
    for (NotStored reason : NotStored.values()) {
      edges.put("not stored: " + reason, s -> s.outcome().notStored().equals(Optional.of(reason)));
    }
    edges.put("just fresh", s -> s.asksWithFreshnessLeft(1) && s.counts(Counter.HITS));
    edges.put("just stale", s -> s.asksWithFreshnessLeft(0));
    edges.put(
        "long name",
        s -> s.counts(Counter.HITS) && ((Packet.Interest) s.packet()).name().length > 270);
    edges.put(
        "older than a wrap",
        s ->
            s.counts(Counter.HITS)
                && s.frame().millis() - s.itsData().get().frame().millis() > 1L << 32);
    edges.put("long padding", s -> s.counts(Counter.HITS) && s.frame().beats() > 200);
    edges.put("empty last beat", s -> s.frame().keep()[s.frame().beats() - 1] == 0);
    edges.put("hole", s -> LongStream.of(s.frame().keep()).anyMatch(k -> (k & (k + 1)) != 0));
    edges.put("tuser changes", s -> LongStream.of(s.frame().user()).distinct().count() > 1);

    List<Sent> sent = play(Traffic.hostile(30_000), spec);
    assertThat(sent).hasSize(30_000);
    edges.forEach(
        (edge, reached) -> assertThat(sent.stream().filter(reached).count()).as(edge).isPositive());
    assertThat(sent.stream().mapToLong(s -> s.frame().millis()).toArray()).isSorted();
  }

  @Test
  void theHostileMixOverflowsTheUsualTableByOneAndStillHitsAndStores() {
    List<Sent> sent = play(Traffic.hostile(20_000), USUAL);
    assertThat(count(sent, Counter.HITS)).isGreaterThan(1_500);
    assertThat(count(sent, Counter.STORES)).isGreaterThan(1_500);

    Traffic same = Traffic.frames(sent.stream().map(Sent::frame).toList());
    for (int error : new int[] {-1, 1}) {
      EngineSpec other =
          USUAL.withContentStore(ContentStoreShape.DEFAULT.withPending(1_024 + error));
      assertThat(reasons(play(same, other))).as("%+d places", error).isNotEqualTo(reasons(sent));
    }
  }

  private static List<Optional<NotStored>> reasons(List<Sent> sent) {
    return sent.stream().map(each -> each.outcome().notStored()).toList();
  }

  private static long count(List<Sent> sent, Counter counter) {
    return sent.stream().filter(each -> each.counts(counter)).count();
  }

  @Test
  void theHostileMixIsTheSameEachTimeAndHitsInAnyShape() {
    for (int bytes : new int[] {32, 255, 65_000}) {
      EngineSpec spec = slotsOf(bytes);
      List<Sent> first = play(Traffic.hostile(2_000), spec);
      assertThat(first.stream().filter(s -> s.counts(Counter.HITS)).count()).isGreaterThan(50);
      assertThat(play(Traffic.hostile(2_000), spec).stream().map(TrafficTest::hash).toList())
          .isEqualTo(first.stream().map(TrafficTest::hash).toList());
    }
  }

  @Test
  void withShortKeysItAsksForNamesThatDifferInOneByteFromTheOneInTheirSlot() {
    var keys = NameKeys.seeded(1, 8);
    Map<Long, byte[]> lastOfKey = new HashMap<>();
    int nearMisses = 0;
    for (Sent sent : play(Traffic.hostile(5_000), slotsOf(300).withKeyBits(8))) {
      if (sent.packet() instanceof Packet.Data data && sent.counts(Counter.STORES)) {
        lastOfKey.put(keys.of(data.name()), data.name());
      } else if (sent.packet() instanceof Packet.Interest interest) {
        byte[] name = interest.name();
        byte[] other = lastOfKey.getOrDefault(keys.of(name), new byte[0]);
        if (other.length == name.length
            && IntStream.range(0, name.length).filter(i -> name[i] != other[i]).count() == 1) {
          assertThat(sent.counts(Counter.HITS)).isFalse();
          nearMisses++;
        }
      }
    }
    assertThat(nearMisses).isGreaterThan(30);
  }

  private static int hash(Sent sent) {
    return Arrays.hashCode(sent.frame().lanes());
  }
}
