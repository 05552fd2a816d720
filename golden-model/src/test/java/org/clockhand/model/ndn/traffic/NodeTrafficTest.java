package org.clockhand.model.ndn.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.ndn.capture.CaptureBytes;
import org.clockhand.model.ndn.capture.Frames;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.traffic.cable.DirectedNodeTraffic;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NodeTrafficTest {
  private static final EngineSpec NODE = EngineSpec.of("clock", 16).withNode(NodeShape.DEFAULT);

  @TempDir Path folder;

  private final List<NodeEvent.Arrival> arrivals = new ArrayList<>();

  private NodeModel play(Traffic traffic, EngineSpec spec) {
    var model = new NodeModel(spec, traffic.hashKey(1), MemoryFaults.NONE, 0);
    try (FrameStream<NodeEvent> events = traffic.openForNode(spec, 1)) {
      boolean answered = false;
      for (var next = events.next(false); next.isPresent(); next = events.next(answered)) {
        answered = false;
        if (next.get() instanceof NodeEvent.Arrival arrival) {
          arrivals.add(arrival);
          answered = !model.accept(arrival.side(), arrival.frame()).passes();
        } else if (next.get() instanceof NodeEvent.Write write) {
          model.write(write.address(), write.value(), write.strobes());
        }
      }
    }
    return model;
  }

  private Traffic capture(int linkType, List<byte[]> frames) throws IOException {
    Path file = Files.write(folder.resolve("in.pcap"), CaptureBytes.pcap(linkType, frames));
    return Traffic.of(Source.file(file));
  }

  @ParameterizedTest
  @EnumSource
  void aWorkloadHitsAsItsPolicyDoesInAnyFraming(Framing framing) {
    Source requests = Source.workload("zipf:items=50:requests=300");
    NodeModel model =
        play(NodeTraffic.of(Traffic.of(requests, PacketSizes.of(40, 8_000)), framing), NODE);
    long hits = Simulation.run(NODE.policy().text(), 16, requests).hits();
    assertThat(model.count(Counter.HITS)).isEqualTo(hits).isPositive();
    assertThat(model.count(LinkCounter.FRAGMENTS)).isEqualTo(6 * (300 - hits));
    assertThat(arrivals).allMatch(each -> each.frame().bytes().length <= 1_518);
  }

  @Test
  void theCaptureOfFragmentsGivesItsHits() {
    Path file = Path.of("src/test/resources/org/clockhand/model/ndn/fragmented-data.pcap");
    assertThat(play(Traffic.of(Source.file(file)), NODE).count(Counter.HITS)).isEqualTo(7);
  }

  @Test
  void aCapturesFramesStayAsTheyAreAndOnlyItsInterestsEnterAtDown() throws IOException {
    byte[] inLp = Tlv.element(Tlv.FRAGMENT, Frames.INTEREST);
    List<byte[]> frames =
        List.of(
            Frames.ethernet("8624", Frames.INTEREST),
            Frames.ethernet("0800", Frames.ipv4(Frames.udp(Tlv.element(Tlv.LP_PACKET, inLp)))),
            Frames.ethernet("8624", Tlv.element(Tlv.LP_PACKET, Tlv.element(Tlv.NACK), inLp)),
            Frames.ethernet("8624", Frames.data(10, 1)),
            Frames.ethernet("0806", Frames.INTEREST),
            Frames.ethernet("8624", Tlv.element(Tlv.LP_PACKET, Frames.hex("530102"), inLp)),
            new byte[3]);
    play(capture(CaptureBytes.ETHERNET, frames), NODE);
    assertThat(arrivals).map(each -> each.frame().bytes()).containsExactlyElementsOf(frames);
    assertThat(arrivals)
        .map(NodeEvent.Arrival::side)
        .containsExactly(Side.DOWN, Side.DOWN, Side.UP, Side.UP, Side.UP, Side.UP, Side.UP);
  }

  @Test
  void thePacketsOfAnotherLinkGetFrames() throws IOException {
    byte[] data = Tlv.element(Tlv.DATA, Tlv.name("a", "b"), Elements.SIGNATURE);
    List<byte[]> packets =
        Stream.of(Frames.INTEREST, data, Frames.INTEREST)
            .map(each -> Frames.ipv4(Frames.udp(each)))
            .toList();
    assertThat(play(capture(CaptureBytes.RAW_IP, packets), NODE).count(Counter.HITS)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"64, 32, 576, 1", "512, 33, 65535, 64", "256, 65000, 576, 2"})
  void directedTrafficSuitsTheExtremeShapes(int bits, int maxPacketBytes, int mtu, int places) {
    EngineSpec spec =
        EngineSpec.of("fifo", 1)
            .withContentStore(
                ContentStoreShape.DEFAULT
                    .withDataBits(bits)
                    .withMaxPacketBytes(maxPacketBytes)
                    .withPending(1))
            .withNode(new NodeShape(65_535, mtu, places));
    for (DirectedNodeTraffic traffic : DirectedNodeTraffic.values()) {
      assertThat(play(traffic, spec).count(Counter.HITS)).as("%s", traffic).isPositive();
    }
  }

  @Test
  void aContentStoreRefusesANodesTraffic() {
    assertThatThrownBy(() -> DirectedNodeTraffic.FRAMES.open(NODE, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("withNode");
  }
}
