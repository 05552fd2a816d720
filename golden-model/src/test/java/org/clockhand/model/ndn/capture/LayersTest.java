package org.clockhand.model.ndn.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.capture.CaptureBytes.ETHERNET;
import static org.clockhand.model.ndn.capture.CaptureBytes.LITTLE;
import static org.clockhand.model.ndn.capture.CaptureBytes.RAW_IP;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.ethernet;
import static org.clockhand.model.ndn.capture.Frames.hex;
import static org.clockhand.model.ndn.capture.Frames.ipv4;
import static org.clockhand.model.ndn.capture.Frames.ipv6;
import static org.clockhand.model.ndn.capture.Frames.udp;
import static org.clockhand.model.tlv.Tlv.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headers between a frame's start and its NDN packet. */
class LayersTest {
  private static final byte[] WHOLE = LITTLE.record(0, 0, ethernet("8624", INTEREST));

  private static byte[] carried(String network) {
    return switch (network) {
      case "ipv4" -> ipv4(udp(INTEREST));
      case "ipv6" -> ipv6(17, udp(INTEREST));
      default -> INTEREST;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "1, 020000000002 020000000001 8624, ndn",
    "1, 020000000002 020000000001 7777, ndn",
    "1, 020000000002 020000000001 8100 0005 8624, ndn",
    "1, 020000000002 020000000001 88a8 0005 8100 0006 0800, ipv4",
    "1, 020000000002 020000000001 9100 0005 8100 0006 86dd, ipv6",
    "113, 0000 0001 0006 0200000000010000 8624, ndn",
    "113, 0000 0001 0006 0200000000010000 8100 0005 0800, ipv4",
    "276, 86dd 0000 00000002 0001 00 06 0200000000010000, ipv6",
    "0, 02000000, ipv4",
    "0, 0000001e, ipv6",
    "108, 00000002, ipv4",
    "101, '', ipv4",
    "101, '', ipv6",
    "12, '', ipv4",
    "14, '', ipv4",
    "228, '', ipv4",
    "229, '', ipv6",
    "105, 0800 0000 ffffffffffff 020000000001 ffffffffffff 0000 aaaa03 000000 7777, ndn",
    "105, 0801 0000 ffffffffffff 020000000001 ffffffffffff 0000 aaaa03 0000f8 86dd, ipv6",
    "9, 0077 0077, ndn",
    "9, 0077, ndn",
    "9, 21, ipv4",
    "50, ff03 0057, ipv6"
  })
  void findsThePacketOnEachLinkBeforeAnyPadding(int linkType, String header, String network) {
    byte[] frame = join(hex(header), carried(network));
    var read = WholeCapture.of(pcap(linkType, List.of(frame, join(frame, hex("0000 deadbeef")))));
    assertThat(read.bytes()).containsExactly(INTEREST, INTEREST);
  }

  @Test
  void skipsOptionsAndExtensionHeaders() {
    byte[] hopByHop = hex("2b00 010400000000");
    byte[] routing = join(hex("3301"), new byte[14]);
    byte[] authentication = join(hex("2c04"), new byte[22]);
    byte[] soleFragment = hex("3c00 0000 00000001");
    byte[] destination = hex("1100 010400000000");
    List<byte[]> frames =
        List.of(
            ipv4(17, 1, 0, "01010101 01010100", udp(INTEREST)),
            ipv6(0, hopByHop, routing, authentication, soleFragment, destination, udp(INTEREST)));
    assertThat(WholeCapture.of(pcap(RAW_IP, frames)).bytes()).containsExactly(INTEREST, INTEREST);
  }

  @ParameterizedTest
  @CsvSource({"6363, 1", "1, 6363", "56363, 56363"})
  void aDatagramOnAnNdnPortIsGivenWhole(int from, int to) {
    byte[] payload = join(INTEREST, hex("00"));
    byte[] packet = ipv4(join(udp(from, to, payload), hex("ff")));
    assertThat(WholeCapture.of(pcap(RAW_IP, List.of(packet))).bytes()).containsExactly(payload);
  }

  @Test
  void aMalformedPacketIsGivenAsItIs() {
    byte[] cut = Arrays.copyOf(INTEREST, 9);
    assertThat(WholeCapture.of(pcap(ETHERNET, List.of(ethernet("8624", cut)))).bytes())
        .containsExactly(cut);
  }

  @Test
  void countsWhatIsLeftOut() {
    byte[] shortHeader = ipv4(udp(INTEREST));
    shortHeader[0] = 0x44;
    List<byte[]> frames =
        List.of(
            ethernet("0806", INTEREST),
            ethernet("0800", ipv4(1, 1, 0, "", udp(INTEREST))),
            ethernet("0800", ipv4(6, 1, 0, "", udp(INTEREST))),
            ethernet("86dd", ipv6(6, udp(INTEREST))),
            ethernet("86dd", ipv6(44, hex("0600 0001 00000001"), udp(INTEREST))),
            ethernet("0800", ipv4(udp(53, 6364, INTEREST))),
            ethernet("0800", ipv4(udp(new byte[0]))),
            ethernet("0800", shortHeader),
            ethernet("0800", ipv4(hex("18db 18db 0007 0000"))),
            ethernet("0800", ipv4(hex("18db 18db 0009 0000"))),
            ethernet("81", new byte[0]),
            ethernet("8624", INTEREST));
    assertThat(WholeCapture.of(pcap(ETHERNET, frames)).warnings())
        .containsExactly(
            "t has frames that give no NDN packet: 11 left out (frames of other traffic: 2, TCP"
                + " segments: 3, UDP datagrams on ports that --udp-port does not name"
                + ": 1, empty frames: 1, damaged frames:"
                + " 4).");
  }

  @ParameterizedTest
  @CsvSource({"8624, ndn", "0800, ipv4", "86dd, ipv6"})
  void aSnapLengthLosesAPacketUnlessItCutsOnlyPadding(String type, String network) {
    byte[] frame = ethernet(type, carried(network));
    byte[] file = join(pcap(ETHERNET, List.of()), WHOLE);
    for (int kept = 0; kept <= frame.length; kept++) {
      file = join(file, LITTLE.ints(0, 0, kept, frame.length + 4), Arrays.copyOf(frame, kept));
    }
    var read = WholeCapture.of(file);
    assertThat(read.bytes()).containsExactly(INTEREST, INTEREST);
    assertThat(read.leftOut()).isEqualTo("frames cut by the snap length: " + frame.length);
  }

  @Test
  void vxlanIsOpenedOnBothIpsInFragmentsAndInItself() {
    byte[] datagram = Frames.vxlan(4789, ethernet("8100 0005 8624", join(INTEREST, new byte[20])));
    List<byte[]> packets = new ArrayList<>(Frames.fragments(6, 1, 24, datagram));
    packets.add(ipv4(datagram));
    packets.add(ipv6(17, Frames.vxlan(4789, ethernet("0800", ipv4(udp(INTEREST))))));
    packets.add(ipv4(Frames.vxlan(4789, ethernet("0800", ipv4(datagram)))));
    assertThat(WholeCapture.of(pcap(RAW_IP, packets)).bytes())
        .containsExactly(INTEREST, INTEREST, INTEREST, INTEREST);
  }

  @Test
  void tunnelsWithoutEndAreLeftOut() {
    byte[] frame = ethernet("8624", INTEREST);
    for (int depth = 0; depth < 1000; depth++) {
      frame = ethernet("0800", ipv4(Frames.vxlan(4789, frame)));
    }
    assertThat(WholeCapture.of(join(pcap(ETHERNET, List.of(frame)), WHOLE)).leftOut())
        .isEqualTo("frames of other traffic: 1");
  }
}
