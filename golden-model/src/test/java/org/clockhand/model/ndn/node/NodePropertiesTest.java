package org.clockhand.model.ndn.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.node.TestedNode.IPV4;
import static org.clockhand.model.ndn.node.TestedNode.IPV6;
import static org.clockhand.model.ndn.node.TestedNode.data;
import static org.clockhand.model.ndn.node.TestedNode.frame;
import static org.clockhand.model.ndn.node.TestedNode.interest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded, and longer in {@code make fuzz}. */
class NodePropertiesTest {
  private static final int CASES = Integer.getInteger("clockhand.fuzzCases", 3000);
  private static final long SEED = Long.getLong("clockhand.fuzzSeed", 1);

  /** The Data in a reply's frames, by the captures' reader of elements. */
  private static byte[] dataIn(List<Frame> replies, int mtu) {
    List<byte[]> pieces = new ArrayList<>();
    for (Frame reply : replies) {
      Carried carried = Carried.read(reply.bytes()).orElseThrow();
      assertThat(carried.checksumsRight()).isTrue();
      assertThat(reply.bytes().length).isBetween(60, carried.addresses().ethernetBytes() + mtu);
      byte[] payload = carried.payload();
      Element outer = Element.at(payload, 0, payload.length).orElseThrow();
      List<Element> fields =
          Element.filling(payload, outer.valueStart(), outer.end()).orElseThrow();
      pieces.add(
          outer.type() == Tlv.DATA
              ? Arrays.copyOf(payload, outer.end())
              : fields.get(fields.size() - 1).value(payload));
    }
    return Tlv.join(pieces.toArray(byte[][]::new));
  }

  /** Each packet is cut in several ways under one number, so that its fragments overlap. */
  @Test
  void noFateOfFragmentsGivesWrongData() {
    var random = new Random(SEED);
    var node = new TestedNode(NodeShape.DEFAULT.withReassemblies(3));
    int hits = 0;
    int rounds = CASES / 5;
    for (int round = 0; round < rounds; round++) {
      Map<String, byte[]> sent = new LinkedHashMap<>();
      List<byte[]> frames = new ArrayList<>();
      for (int number = 4 * round; number <= 4 * round + random.nextInt(4); number++) {
        String name = "n" + number;
        byte[] data = data(name, random.nextInt(300, 4_000), number);
        sent.put(name, data);
        node.answers(name);
        if (random.nextBoolean()) {
          frames.addAll(IPV6.lpFragments(data, random.nextInt(200, 1_500), 64L * number));
          continue;
        }
        for (int cuts = random.nextInt(1, 3); cuts > 0; cuts--) {
          frames.addAll(IPV4.ipv4Fragments(data, random.nextInt(200, 1_500), number));
        }
      }
      for (int repeats = random.nextInt(4); repeats > 0; repeats--) {
        frames.add(frames.get(random.nextInt(frames.size())));
      }
      Collections.shuffle(frames, random);
      for (byte[] frame : frames.subList(random.nextInt(2), frames.size())) {
        node.millis += random.nextInt(20);
        assertThat(node.up(frame).passes()).isTrue();
      }
      for (var each : sent.entrySet()) {
        NodeOutcome outcome = node.down(IPV6.wrap(interest(each.getKey())));
        if (!outcome.passes()) {
          assertThat(dataIn(outcome.replies(), 1_500)).isEqualTo(each.getValue());
          hits++;
        }
      }
    }
    assertThat(hits).as("both outcomes are reached").isBetween(rounds / 4, 2 * rounds);
  }

  @ParameterizedTest
  @CsvSource({"64, 1500, 2000", "512, 576, 700", "128, 9000, 32"})
  void ofHostileFramesOnlyInterestsFromDownAreKeptBack(int bits, int mtu, int maxPacketBytes) {
    EngineSpec spec =
        EngineSpec.of("clock", 16)
            .withContentStore(
                ContentStoreShape.DEFAULT.withDataBits(bits).withMaxPacketBytes(maxPacketBytes))
            .withNode(NodeShape.DEFAULT.withMtu(mtu).withReassemblies(2));
    var model = new NodeModel(spec, TestedNode.KEY, MemoryFaults.NONE, 0);
    FrameStream<NodeEvent> events = Traffic.hostile(2L * CASES).openForNode(spec, SEED);
    boolean answered = false;
    for (var next = events.next(false); next.isPresent(); next = events.next(answered)) {
      answered = false;
      if (next.get() instanceof NodeEvent.Write write) {
        model.write(write.address(), write.value(), write.strobes());
      } else if (next.get() instanceof NodeEvent.Arrival arrival) {
        byte[] before = arrival.frame().lanes().clone();
        NodeOutcome outcome = model.accept(arrival.side(), arrival.frame());
        assertThat(arrival.frame().lanes()).isEqualTo(before);
        answered = !outcome.passes();
        if (answered) {
          assertThat(arrival.side()).isEqualTo(Side.DOWN);
          var asked =
              (Packet.Interest)
                  Packet.parse(Carried.read(arrival.frame().bytes()).orElseThrow().payload());
          var given = (Packet.Data) Packet.parse(dataIn(outcome.replies(), mtu));
          assertThat(given.name()).isEqualTo(asked.name());
        }
      }
    }
    assertThat(model.count(Counter.HITS)).isPositive();
    assertThat(LinkCounter.values()).allMatch(counter -> model.count(counter) > 0);
  }
}
