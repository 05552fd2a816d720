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
import static org.clockhand.model.tlv.Tlv.element;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.spec.port.NodeRegisters.LinkCounter;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeFragmentsTest {
  private static final byte[] DATA = data("a", 400, 1);

  private final TestedNode node = new TestedNode(NodeShape.DEFAULT.withReassemblies(2));

  private static List<byte[]> thirds(boolean inIp, int number, byte[] data) {
    return inIp ? IPV4.ipv4Fragments(data, 180, number) : IPV6.lpFragments(data, 220, 10L * number);
  }

  private static byte[] ip(int from, int to, boolean more) {
    byte[] datagram = Arrays.copyOf(IPV4.datagram(DATA), Math.max(408, to));
    return IPV4.ipv4Fragment(1, from, more, Arrays.copyOfRange(datagram, from, to));
  }

  /** A + for each frame that completes a packet, a ! if it crowds one out, and else a dot. */
  private String send(byte[]... frames) {
    var fates = new StringBuilder();
    for (byte[] frame : frames) {
      NodeOutcome outcome = node.up(frame);
      assertThat(outcome.passes()).isTrue();
      assertThat(outcome.counted()).contains(LinkCounter.FRAGMENTS);
      boolean whole = outcome.counted().contains(LinkCounter.REASSEMBLED);
      assertThat(outcome.inStore().isPresent()).isEqualTo(whole);
      fates.append(whole ? '+' : outcome.counted().contains(LinkCounter.CROWDED_OUT) ? '!' : '.');
    }
    return fates.toString();
  }

  /** The digits are the pieces of one packet, and the letters those of another with its number. */
  private String send(boolean inIp, int number, String pieces) {
    List<byte[]> own = thirds(inIp, number, DATA);
    List<byte[]> other = thirds(inIp, number, data("a", 400, 2));
    return send(
        pieces
            .chars()
            .mapToObj(c -> c < 'a' ? own.get(c - '0') : other.get(c - 'a'))
            .toArray(byte[][]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "012, ..+",
    "210, ..+",
    "10102, ....+",
    "01201, ..+..",
    "0b120, ....+",
    "01bca, ....+"
  })
  void piecesComeInAnyOrderAndAChangedOneBeginsAnew(String pieces, String fates) {
    assertThat(send(false, 1, pieces)).isEqualTo(fates);
    node.millis += 500;
    assertThat(send(true, 1, pieces)).isEqualTo(fates);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDataIsStoredWhole(boolean inIp) {
    node.answers("a");
    send(inIp, 1, "20");
    assertThat(node.answers("a")).isFalse();
    send(inIp, 1, "1");
    assertThat(node.repliesTo(ETHERNET.wrap(interest("a"))))
        .containsExactly(ETHERNET.swapped().wrap(DATA));
    assertThat(node.model.count(Counter.OTHERS)).isZero();
  }

  @Test
  void aDatagramWithAWrongChecksumCountsOnlyAsFragments() {
    assertThat(send(true, 1, "0b2")).isEqualTo("...");
    assertThat(node.model.count(LinkCounter.UP_BAD_CHECKSUMS)).isZero();
  }

  @Test
  void aRepeatIsKnownByItsChecksum() {
    byte[] middle = Arrays.copyOfRange(IPV4.datagram(DATA), 16, 24);
    byte[] swapped = Tlv.join(Arrays.copyOfRange(middle, 4, 8), Arrays.copyOf(middle, 4));
    assertThat(
            send(
                ip(0, 16, true),
                ip(16, 24, true),
                IPV4.ipv4Fragment(1, 16, true, swapped),
                ip(24, 408, false)))
        .isEqualTo("...+");
  }

  @ParameterizedTest
  @CsvSource({"8, 24, true", "0, 24, true", "16, 400, false", "408, 416, false"})
  void whatDoesNotFitBeginsAnew(int from, int to, boolean more) {
    assertThat(send(ip(0, 16, true), ip(from, to, more), ip(16, 408, false))).isEqualTo("...");
  }

  @Test
  void nothingMayEndAfterTheLast() {
    assertThat(send(ip(400, 408, false), ip(408, 416, true), ip(0, 400, true), ip(400, 408, false)))
        .isEqualTo("....");
    assertThat(send(ip(0, 400, true))).isEqualTo("+");
  }

  @ParameterizedTest
  @CsvSource({"499, +..", "500, ..+"})
  void aPacketHasHalfASecondFromItsFirstFragment(int late, String fates) {
    send(false, 1, "0");
    node.millis = 300;
    send(false, 1, "01");
    node.millis = late;
    assertThat(send(false, 1, "201")).isEqualTo(fates);
  }

  @Test
  void theOldestGivesWayUnlessItsTimeHasRunOut() {
    assertThat(send(true, 1, "0") + send(false, 2, "0") + send(true, 1, "1") + send(true, 3, "0"))
        .isEqualTo("...!");
    assertThat(send(false, 2, "12") + send(true, 1, "2")).isEqualTo(".+.");
    node.millis = 500;
    assertThat(send(true, 4, "0") + send(true, 5, "0")).isEqualTo("..");
  }

  @Test
  void aPacketThatBeginsAnewIsTheYoungest() {
    send(true, 1, "a");
    send(true, 2, "0");
    node.millis = 400;
    assertThat(send(true, 1, "0") + send(true, 3, "0")).isEqualTo(".!");
    node.millis = 899;
    assertThat(send(true, 1, "12")).isEqualTo(".+");
  }

  static Stream<Addresses> otherWays() {
    return Stream.of(
        IPV4.withVlan(0),
        IPV4.withSource(IPV4.source().withMac(4)),
        IPV4.withDestination(IPV4.destination().withIp(BigInteger.TEN)),
        IPV4.withPorts(1, 6363));
  }

  @ParameterizedTest
  @MethodSource("otherWays")
  void theSameNumbersOnAnotherWayAreAnotherPacket(Addresses other) {
    List<byte[]> halves = IPV4.lpFragments(DATA, 300, -1);
    assertThat(send(halves.get(0), other.lpFragments(DATA, 300, -1).get(1), halves.get(1)))
        .isEqualTo("..+");
  }

  @ParameterizedTest
  @CsvSource({"32, 1", "33, 0"})
  void aPacketHasAtMost32Fragments(int count, int whole) {
    IPV4.ipv4Fragments(new byte[16 * count - 8], 36, 1).forEach(node::up);
    ETHERNET.lpFragments(new byte[count], 25, 1).forEach(node::up);
    assertThat(node.model.count(LinkCounter.REASSEMBLED)).isEqualTo(2L * whole);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0"})
  void andAtMostTheWindow(int over, int whole) {
    IPV4.ipv4Fragments(new byte[W + over], 1_500, 1).forEach(node::up);
    ETHERNET.lpFragments(new byte[W + over], 1_500, 1).forEach(node::up);
    assertThat(node.model.count(LinkCounter.REASSEMBLED)).isEqualTo(2L * whole);
  }

  @Test
  void someIpv4FragmentsAreNotTaken() {
    byte[] otherPort = IPV4.withPorts(1, 2).ipv4Fragments(DATA, 180, 1).get(0);
    for (byte[] frame : List.of(ip(0, 8, true), ip(0, 20, true), ip(8, 8, false), otherPort)) {
      assertThat(node.up(frame).counted()).containsExactly(LinkCounter.UP_FRAMES);
    }
    assertThat(node.down(ip(0, 16, true)).counted()).containsExactly(LinkCounter.DOWN_FRAMES);
  }

  /** S stands for a Sequence. What is no fragment goes to the content store. */
  @ParameterizedTest
  @CsvSource({
    "S 530102 5001aa, true",
    "S 52020001 530400000020 6201ff fd034400 fd034400 fd035000 fd0050fd0001aa, true",
    "530102 5001aa, false",
    "510400000001 530102 5001aa, false",
    "S 520102 530102 5001aa, false",
    "S 530101 5001aa, false",
    "S 530121 5001aa, false",
    "S 530102 5000, false",
    "S 530102 520101 5001aa, false",
    "S 530102 50fe00000001aa, false",
    "S 530102 fe0000005001aa, false",
    "S 530102 fd033405fd03350101 5001aa, false",
    "S 530102 fd034c00 5001aa, false",
    "S 530102 fd032000 5001aa, false",
    "S 530102 5001aa fd034400, false"
  })
  void anLpFragmentHasItsRules(String fields, boolean isFragment) {
    byte[] frame =
        ETHERNET.wrap(element(Tlv.LP_PACKET, hex(fields.replace("S", "51080102030405060708"))));
    NodeOutcome outcome = node.up(frame);
    assertThat(outcome.counted().contains(LinkCounter.FRAGMENTS)).isEqualTo(isFragment);
    assertThat(outcome.inStore().isEmpty()).isEqualTo(isFragment);
    assertThat(node.down(frame).inStore().orElseThrow().counted()).containsExactly(Counter.OTHERS);
  }
}
