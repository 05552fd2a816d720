package org.clockhand.model.ndn.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.node.TestedNode.ETHERNET;
import static org.clockhand.model.ndn.node.TestedNode.IPV4;
import static org.clockhand.model.ndn.node.TestedNode.IPV6;
import static org.clockhand.model.ndn.node.TestedNode.W;
import static org.clockhand.model.ndn.node.TestedNode.data;
import static org.clockhand.model.ndn.node.TestedNode.frame;
import static org.clockhand.model.ndn.node.TestedNode.hex;
import static org.clockhand.model.ndn.node.TestedNode.interest;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.Stream;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodePorts.Side;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which frames are taken, and the bytes of the replies. */
class NodeFramesTest {
  private static final String OUT = "020000000002 020000000001";
  private static final String BACK = "020000000001 020000000002";
  private static final String HOST_1 = "fd000000000000000000000000000001";
  private static final String HOST_2 = "fd000000000000000000000000000002";
  private static final String INTEREST = "0505 0703080161";
  private static final String DATA = "060c 0703080161 16031b0100 1700";
  private static final String OVER_IPV4 =
      OUT + "0800 45b80023 12340000 07118cdc 0a000001 0a000002 c00018db000f9de8" + INTEREST;
  private static final String OVER_IPV6 =
      OUT + "8100a005 86dd 6abcdef1 000f1107" + HOST_1 + HOST_2 + "c00018db000fb7e6" + INTEREST;

  private final TestedNode node = new TestedNode().holding("a");

  private static Frame inBeats(byte[] bytes, long[] keep, long... user) {
    return new Frame(
        0, Arrays.copyOf(bytes, 8 * keep.length), keep, Arrays.copyOf(user, keep.length));
  }

  @Test
  void aReplyOverEthernetIsPadded() {
    assertThat(node.repliesTo(hex(OUT + "8624" + INTEREST)))
        .containsExactly(hex(BACK + "8624" + DATA + "00".repeat(32)));
  }

  @Test
  void aReplyOverIpv4HasHeadersOfItsOwn() {
    String ip = "4500002a 00004000 401126c1 0a000002 0a000001";
    assertThat(node.repliesTo(hex(OVER_IPV4 + "ffffff")))
        .containsExactly(hex(BACK + "0800" + ip + "18dbc000001681a2" + DATA + "00000000"));
  }

  @Test
  void aReplyOverIpv6KeepsItsVlanTag() {
    String ip = "60000000 00161140" + HOST_2 + HOST_1;
    assertThat(node.repliesTo(hex(OVER_IPV6)))
        .containsExactly(hex(BACK + "8100a005 86dd" + ip + "18dbc00000169ba0" + DATA));
  }

  @Test
  void aUdpChecksumOfZeroIsSentAsOnes() {
    // The port grows by the checksum above, with its carry.
    byte[] reply = node.repliesTo(IPV4.withPorts(0x41a3, 6363).wrap(interest("a"))).get(0);
    assertThat(Arrays.copyOfRange(reply, 34, 42)).isEqualTo(hex("18db41a30016ffff"));
  }

  /** A checksum counts as bad only if nothing else is wrong. */
  @ParameterizedTest
  @CsvSource({
    "4, 9de8, 0000, taken",
    "4, 9de8, 9de9, bad",
    "4, 8cdc, 8cdd, bad",
    "4, 0800, 0806, foreign",
    "4, 0800, 8100000181000002 0800, foreign",
    "4, 0800, 88a80001 0800, foreign",
    "4, 0800, 81000001 0800, taken",
    "4, 45b8, 46b8, foreign",
    "4, 45b8, 55b8, foreign",
    "4, 0711, 0706, foreign",
    "4, 0023, 0024, foreign",
    "4, 0023, 0013, foreign",
    "4, 000f9de8, 000e0000, foreign",
    "4, c00018db, 18dbc000, taken",
    "4, c00018db, c00018dc, foreign",
    "4, 12340000, 12342000, foreign",
    "6, b7e6, 0000, bad",
    "6, b7e6, b7e7, bad",
    "6, 6abc, 4abc, foreign",
    "6, 1107, 2c07, foreign",
    "6, 000f1107, 00101107, foreign",
    "6, 000fb7e6, 000eb7e6, foreign"
  })
  void eachHeaderHasItsRules(int version, String sound, String changed, String fate) {
    NodeOutcome outcome =
        node.down(hex((version == 4 ? OVER_IPV4 : OVER_IPV6).replace(sound, changed)));
    assertThat(outcome.passes()).isEqualTo(!fate.equals("taken"));
    assertThat(outcome.inStore().isPresent()).isEqualTo(fate.equals("taken"));
    assertThat(outcome.counted().contains(LinkCounter.DOWN_BAD_CHECKSUMS))
        .isEqualTo(fate.equals("bad"));
  }

  @Test
  void anotherPortCanBeNamed() {
    TestedNode other = new TestedNode(NodeShape.DEFAULT.withUdpPort(7)).holding("a");
    assertThat(other.repliesTo(IPV4.wrap(interest("a")))).isEmpty();
    assertThat(other.repliesTo(IPV4.withPorts(9, 7).wrap(interest("a")))).hasSize(1);
  }

  @Test
  void onlyTheLastBeatMarksAFrameAndOnlyItMayLackBytes() {
    byte[] bytes = ETHERNET.wrap(interest("a"));
    long[] tidy = {255, 255, 255, 1};
    assertThat(
            Stream.of(
                inBeats(bytes, tidy, 1, 1, 1, 0),
                inBeats(bytes, new long[] {255, 255, 255, 0}),
                inBeats(bytes, tidy, 0, 0, 0, 1),
                inBeats(bytes, new long[] {255, 255, 127, 0}),
                inBeats(bytes, new long[] {255, 255, 255, 0, 0}),
                inBeats(bytes, new long[] {255, 255, 255, 5})))
        .map(frame -> node.send(Side.DOWN, frame).passes())
        .containsExactly(false, false, true, true, true, true);
    assertThat(node.model.count(LinkCounter.DOWN_DAMAGED)).isEqualTo(1);
  }

  @Test
  void payloadsAndFramesHaveTheirLimits() {
    assertThat(Stream.of(0, 1, W, W + 1))
        .map(
            bytes ->
                node.down(IPV4.wrap(Arrays.copyOf(interest("a"), bytes))).inStore().isPresent())
        .containsExactly(false, true, true, false);
    assertThat(Stream.of(W + 66, W + 67))
        .map(bytes -> node.down(Arrays.copyOf(hex(OVER_IPV4), bytes)).passes())
        .containsExactly(false, true);
  }

  @Test
  void whatGoesTheWrongWayCountsAmongOthers() {
    assertThat(node.up(ETHERNET.wrap(interest("a"))).passes()).isTrue();
    node.up(ETHERNET.wrap(interest("b")));
    node.up(ETHERNET.wrap(data("b")));
    assertThat(node.answers("b")).isFalse();
    node.down(ETHERNET.wrap(data("b")));
    assertThat(node.answers("b")).isFalse();
    assertThat(node.model.count(Counter.OTHERS)).isEqualTo(3);
  }

  static Stream<Addresses> groups() {
    return Stream.of(
            ETHERNET.withDestination(Endpoint.of(0x01005e0017aaL)),
            IPV4.withSource(IPV4.source().withIp(BigInteger.valueOf(224L << 24))),
            IPV4.withSource(IPV4.source().withIp(BigInteger.valueOf(0xffffffffL))),
            IPV6.withSource(IPV6.source().withIp(BigInteger.valueOf(0xff).shiftLeft(120))))
        .flatMap(way -> Stream.of(way, way.swapped()));
  }

  @ParameterizedTest
  @MethodSource("groups")
  void anInterestOfAGroupPassesAndMakesItsNamePending(Addresses group) {
    assertThat(node.repliesTo(group.wrap(interest("a")))).isEmpty();
    node.down(group.wrap(interest("b")));
    node.up(group.wrap(data("b")));
    assertThat(node.answers("b")).isTrue();
  }

  @Test
  void theAddressBeforeTheGroupsIsAHost() {
    Endpoint last = IPV4.source().withIp(BigInteger.valueOf((224L << 24) - 1));
    assertThat(node.repliesTo(IPV4.withSource(last).wrap(interest("a")))).hasSize(1);
  }

  @Test
  void aReplyIsCutOnlyAboveTheMtu() {
    node.holding("b", data("b", 1_472, 1)).holding("c", data("c", 1_473, 1));
    assertThat(node.repliesTo(IPV4.withVlan(1).wrap(interest("b"))))
        .map(bytes -> bytes.length)
        .containsExactly(1_518);
    assertThat(node.repliesTo(IPV4.wrap(interest("c"))))
        .map(bytes -> bytes.length)
        .containsExactly(42 + 24 + 1_408, 42 + 20 + 65);
  }

  @Test
  void fragmentsCountOnFromTheHashOfTheFirstTimeAndTheFirstHasTheToken() {
    var fresh = new TestedNode();
    fresh.down(hex(OUT + "0806"));
    fresh.millis = 0x1_0403_0201L;
    byte[] data = data("b", 1_600, 1);
    fresh.answers("a");
    fresh.millis++;
    fresh.holding("b", data);
    long first = SipHashModel.hash(TestedNode.KEY, hex("00000000 01020304")) << 2 >>> 2 | 1L << 62;
    byte[] asked = hex(OUT + "8624 640d 6202abcd 5007 0505 0703080162");
    fresh.down(asked);

    // The reply's own headers have 12 bytes.
    String head = BACK + "8624 64%s 5108%016x 5201%02x 530102 %s";
    assertThat(fresh.repliesTo(asked))
        .containsExactly(
            Tlv.join(
                hex(head.formatted("fd058c", first + 2, 0, "6202abcd 50fd0574")),
                Arrays.copyOf(data, 1_396)),
            Tlv.join(
                hex(head.formatted("de", first + 3, 1, "50cc")),
                Arrays.copyOfRange(data, 1_396, 1_600)));
  }
}
