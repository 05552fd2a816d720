package org.clockhand.model.ndn.capture;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.capture.CaptureBytes.ETHERNET;
import static org.clockhand.model.ndn.capture.CaptureBytes.LITTLE;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.data;
import static org.clockhand.model.ndn.capture.Frames.ethernet;
import static org.clockhand.model.ndn.capture.Frames.hex;
import static org.clockhand.model.ndn.capture.Frames.interest;
import static org.clockhand.model.tlv.Tlv.element;
import static org.clockhand.model.tlv.Tlv.integer;
import static org.clockhand.model.tlv.Tlv.join;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Reading;
import org.clockhand.model.trace.RequestBatch;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFormat;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A capture as a trace. */
class CapturedInterestsTest {
  private static final byte[] MIXED = WholeCapture.resource("mixed.pcap");

  private static byte[] capture(byte[]... packets) {
    return pcap(ETHERNET, Stream.of(packets).map(packet -> ethernet("8624", packet)).toList());
  }

  private static byte[] asking(byte[]... components) {
    return capture(interest(element(Tlv.NAME, components)));
  }

  @Test
  void theRequestsAreTheInterestsOfAnotherEncoder() {
    long[] keys = Traces.keys(MIXED, QUIET);
    assertThat(keys).hasSize(145);
    assertThat(Arrays.stream(keys).distinct()).hasSize(26);
    assertThat(Traces.warning(MIXED, STRICT))
        .isEqualTo(
            "t has entries that are no requests for content: 155 left out (Data: 105, Nacks: 50).");
    assertThat(Traces.reading(MIXED, QUIET))
        .extracting(Reading::format, Reading::leftOut)
        .containsExactly(TraceFormat.PCAP, 155L);
  }

  @ParameterizedTest
  @CsvSource({
    "080176 320107, /v/seg=7",
    "080176 32020100, /v/seg=256",
    "080176 32020001, /v/50=%00%01",
    "080176 08020007, /v/%00%07",
    "080176 08057365673d37, /v/seg%3D7",
    "080176 360109 320100, /v/v=9/seg=0",
    "0800 08012e 08022e41, /.../..../.A",
    "080176 0800, /v/...",
    "08052f253f20e9, /%2F%25%3F%20%E9",
    "20046d657461 fd010000, /32=meta/256=...",
    "fd0008 fd0001 76, /v",
    "0220 00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff,"
        + " /params-sha256=00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff"
  })
  void aNameHasTheKeyThatItHasInText(String name, String uri) {
    String printed = "1.5 Ethernet, INTEREST: " + uri + "?Nonce=01020304\n";
    for (TraceOptions options : List.of(STRICT, STRICT.withChunkBits(0), STRICT.withChunkBits(9))) {
      assertThat(Traces.keys(asking(hex(name)), options))
          .isEqualTo(Traces.keys(uri, options.withFormat("ndn")))
          .isEqualTo(Traces.keys(printed, options.withFormat("ndndump")));
    }
  }

  @Property(tries = 200, seed = "1")
  void keysAreEqualJustWhereNamesAre(@ForAll long seed) {
    var random = new Random(seed);
    List<String> values = List.of("", "2e", "2e2e2e", "2f", "3d", "25", "00", "0000", "383d", "3f");
    List<String> names = new ArrayList<>();
    List<byte[]> interests = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      byte[][] components = new byte[1 + random.nextInt(2)][];
      Arrays.setAll(
          components,
          unused ->
              element(
                  List.of(8, 8, 0, 32, 50).get(random.nextInt(5)),
                  hex(values.get(random.nextInt(values.size())))));
      names.add(Arrays.deepToString(components));
      interests.add(interest(element(Tlv.NAME, components), i));
    }
    List<Long> keys =
        Arrays.stream(Traces.keys(capture(interests.toArray(byte[][]::new)), STRICT))
            .boxed()
            .toList();
    assertThat(keys.stream().map(keys::indexOf))
        .isEqualTo(names.stream().map(names::indexOf).toList());
  }

  private static @Nullable ChunkLayout chunkLayout(byte[] file) {
    try (RequestStream stream = Traces.source(file, STRICT).open()) {
      stream.next(new RequestBatch());
      return stream.chunkLayout();
    }
  }

  @Test
  void segmentsAreChunks() {
    byte[] segment = asking(hex("080176"), element(Tlv.SEGMENT_COMPONENT, integer(256)));
    assertThat(chunkLayout(segment)).isEqualTo(ChunkLayout.DEFAULT);
    assertThat(chunkLayout(capture(INTEREST))).isNull();
    Traces.assertRefused(segment, STRICT.withChunkBits(8), "number 256", "255", "--chunk-bits");
  }

  @Test
  void timesAreTheCapturesOwn() {
    byte[] file = capture(data(1, 0), INTEREST, INTEREST);
    assertThat(Traces.times(file, QUIET)).containsExactly(0.001, 0.002);
    Traces.assertRefused(file, STRICT.withTimeUnit("ms"), "Leave --time-unit out");
  }

  @Test
  void oneWarningCountsFramesAndPacketsThatAreNoInterests() {
    byte[] file =
        join(
            capture(INTEREST, hex("6400"), hex("6403530102"), hex("0500"), hex("0900")),
            LITTLE.record(0, 0, ethernet("0806", INTEREST)));
    assertThat(Traces.warning(file, STRICT))
        .endsWith(
            "5 left out (idle packets: 1, NDNLPv2 fragments: 1, malformed packets: 1, packets with"
                + " unknown types or fields: 1, frames of other traffic: 1).");
    Traces.assertRefused(capture(data(1, 0)), STRICT, "has no requests", "Data: 1");
  }

  @Test
  void anInterestThatNfdWouldDropIsStillARequest() {
    byte[] fromNdnSim = hex("640c 540101 5007 0505 0703080161");
    byte[] withAPlace = hex("6411 540101 5503 550100 5007 0505 0703080161");
    byte[] outOfHops = hex("0508 0703080161 220100");
    long key = Traces.keys(capture(hex("0505 0703080161")), STRICT)[0];
    assertThat(Traces.keys(capture(fromNdnSim, withAPlace, outOfHops), STRICT))
        .containsExactly(key, key, key);
  }

  @Test
  void aGivenFormatIsHeldAgainstTheSignature() {
    assertThat(Traces.keys(MIXED, QUIET.withFormat("pcap"))).hasSize(145);
    Traces.assertRefused(MIXED, STRICT.withFormat("cache2k"), "has the format pcap");
    Traces.assertRefused(new byte[40], STRICT.withFormat("pcap"), "no pcap", "leave --format out");
  }

  @Test
  void aSourceThatIsReadOnceGivesItsPacketsUpToItsLimit() {
    List<String> warnings = new ArrayList<>();
    byte[] frame = ethernet("8624", data(1, 0));
    byte[] file = pcap(ETHERNET, List.of(ethernet("0806", INTEREST), frame, frame));
    Source source = Traces.source(file, STRICT.withWarnings(warnings::add));
    try (RequestStream stream = source.limit(1).folded(8, warnings::add).open()) {
      CapturedPackets packets = requireNonNull(stream.capture());
      assertThat(packets.next()).extracting(CapturedPackets.Timed::bytes).isEqualTo(data(1, 0));
      assertThat(packets.next()).isNull();
    }
    assertThat(warnings).singleElement().asString().contains("other traffic: 1");
  }

  @Test
  void onlyAReadingToTheEndOrTheLimitWarns() {
    List<String> warnings = new ArrayList<>();
    byte[] frame = ethernet("8624", hex("0505 0703080161"));
    byte[] other = ethernet("0806", INTEREST);
    byte[] file = pcap(ETHERNET, List.of(other, frame, other, frame, other, frame));
    TraceOptions options = STRICT.withWarnings(warnings::add);
    try (RequestStream requests = Traces.source(file, options).open();
        RequestStream packets = Traces.source(file, options).open()) {
      assertThat(requests.next(new RequestBatch(1))).isTrue();
      assertThat(requireNonNull(packets.capture()).next()).isNotNull();
    }
    assertThat(warnings).isEmpty();

    try (RequestStream two = Traces.source(file, options).folded(8, text -> {}).limit(2).open()) {
      assertThat(two.next(new RequestBatch())).isTrue();
    }
    assertThat(warnings).singleElement().asString().contains("other traffic: 2");
  }

  @Test
  void otherSourcesHaveNoPackets() {
    try (RequestStream stream = Traces.source(hex("310a"), STRICT).limit(1).open()) {
      assertThat(stream.capture()).isNull();
    }
  }
}
