package org.clockhand.model.ndn.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.ndn.capture.CaptureBytes.ETHERNET;
import static org.clockhand.model.ndn.capture.CaptureBytes.RAW_IP;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.ethernet;
import static org.clockhand.model.ndn.capture.Frames.hex;
import static org.clockhand.model.ndn.capture.Frames.interest;
import static org.clockhand.model.ndn.capture.Frames.ipv4;
import static org.clockhand.model.ndn.capture.Frames.udp;
import static org.clockhand.model.tlv.Tlv.join;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.reading;
import static org.clockhand.model.trace.Traces.warning;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.Source;
import org.clockhand.model.trace.TraceFlag;
import org.clockhand.model.trace.TraceOptions;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.trace.capture.CapturedPackets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Directions, Interests that are there twice, and other ports. */
class CaptureFlagsTest {
  private static final TraceOptions IN = STRICT.with(TraceFlag.DIRECTION, "in");
  private static final TraceOptions OUT = STRICT.with(TraceFlag.DIRECTION, "out");
  private static final byte[] COMING = interest(Tlv.name("a"), 1, hex("220109"));
  private static final byte[] GOING = interest(Tlv.name("a"), 1, hex("220108"));
  private static final byte[] AGAIN = interest(Tlv.name("a"), 2);
  private static final byte[] OWN = interest(Tlv.name("b"), 1);

  /** An Interest is forwarded, and then retransmitted; the router also sends one of its own. */
  private static byte[] router(String kind) {
    List<byte[]> packets = List.of(COMING, GOING, AGAIN, OWN);
    List<byte[]> frames = new ArrayList<>();
    CaptureBytes order = kind.equals("big") ? CaptureBytes.BIG : CaptureBytes.LITTLE;
    for (int i = 0; i < packets.size(); i++) {
      String type = i % 2 == 0 ? "0" + i : "04";
      frames.add(
          switch (kind) {
            case "113" ->
                join(hex("00" + type + "0001 0006 0200000000010000 8624"), packets.get(i));
            case "276" ->
                join(hex("8624 0000 00000002 0001" + type + "06 0200000000010000"), packets.get(i));
            default -> order.flagged(0x84 | (1 + i % 2), ethernet("8624", packets.get(i)));
          });
    }
    return kind.matches("\\d+")
        ? pcap(Integer.parseInt(kind), frames)
        : join(order.section(), order.iface(ETHERNET, 0), join(frames.toArray(byte[][]::new)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"113", "276", "big", "little"})
  void aDirectionKeepsOneCopyAndARetransmission(String kind) {
    byte[] file = router(kind);
    assertThat(warning(file, STRICT)).contains("'/a' twice", "--direction in");
    assertThat(keys(file, IN)).isEqualTo(keys("/a\n/a"));
    assertThat(keys(file, OUT)).isEqualTo(keys("/a\n/b"));
    assertThat(reading(file, IN).leftOut()).isEqualTo(2);
  }

  private static byte[] plain(byte[]... packets) {
    return pcap(ETHERNET, Stream.of(packets).map(packet -> ethernet("8624", packet)).toList());
  }

  @Test
  void withNoDirectionTheCopyIsToldOfAndTheFlagRefused() {
    assertThat(keys(plain(COMING, AGAIN, OWN), STRICT)).hasSize(3);
    assertThat(warning(plain(COMING, OWN, GOING), STRICT))
        .contains("twice", "--direction", "-Q in");
    assertRefused(plain(COMING), IN, "no direction", "--direction");
  }

  @Test
  void aContentStoreAndANodeAreToldOfItToo() {
    for (boolean wholeFrames : new boolean[] {false, true}) {
      List<String> warnings = new ArrayList<>();
      try (RequestStream stream =
          Traces.source(plain(COMING, GOING), STRICT.withWarnings(warnings::add)).open()) {
        CapturedPackets packets = Objects.requireNonNull(stream.capture());
        for (int i = 0; i < 2; i++) {
          assertThat(wholeFrames ? packets.nextFrame() : packets.next()).isNotNull();
        }
      }
      assertThat(warnings).singleElement().asString().contains("twice");
    }
  }

  @Test
  void anotherPortAddsItsDatagramsFragmentsAndTunnels() {
    List<byte[]> packets = new ArrayList<>(Frames.fragments(4, 1, 8, udp(7001, 7002, COMING)));
    packets.add(ipv4(udp(7002, 7001, AGAIN)));
    packets.add(ipv4(Frames.vxlan(7002, ethernet("8624", OWN))));
    TraceOptions port = STRICT.with(TraceFlag.UDP_PORT, "7002");
    assertRefused(pcap(RAW_IP, packets), STRICT, "no NDN packets", "--udp-port");
    packets.add(ipv4(udp(INTEREST)));
    assertThat(keys(pcap(RAW_IP, packets), port)).isEqualTo(keys("/a\n/a\n/b\n/a/b"));
    try (var reader =
        CaptureReader.open("t", new ByteArrayInputStream(pcap(RAW_IP, packets)), port)) {
      assertThat(reader.next()).extracting(Captured::bytes).isEqualTo(COMING);
    }
  }

  @Test
  void aNodeFindsNdnOnItsOwnPort(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("t"), pcap(RAW_IP, List.of(ipv4(udp(1, 999, OWN)))));
    EngineSpec node = EngineSpec.of("clock", 2).withNode(new NodeShape(999, 1500, 2));
    try (var events = Traffic.of(Source.file(file, STRICT)).openForNode(node, 1)) {
      assertThat(events.next(false)).isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource({"UDP_PORT, 7, 65536", "DIRECTION, in, both"})
  void theFlagsNeedACaptureAndAValue(TraceFlag flag, String good, String bad) {
    assertRefused("1\n", STRICT.with(flag, good), "Leave " + flag + " out");
    assertThatThrownBy(() -> STRICT.with(flag, bad)).hasMessageContaining(flag + " takes");
  }
}
