package org.clockhand.model.ndn.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.capture.CaptureBytes.LITTLE;
import static org.clockhand.model.ndn.capture.CaptureBytes.RAW_IP;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.data;
import static org.clockhand.model.ndn.capture.Frames.fragments;
import static org.clockhand.model.ndn.capture.Frames.ipv4;
import static org.clockhand.model.ndn.capture.Frames.udp;
import static org.clockhand.model.tlv.Tlv.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpFragmentsTest {
  private static final String UNUSED = "IP fragments that make no whole datagram: ";
  private static final byte[] WHOLE = ipv4(udp(INTEREST));
  private static final byte[] DATA = data(40, 0);
  private static final List<byte[]> THIRDS = fragments(4, 1, 24, udp(DATA));

  private static WholeCapture read(byte[]... packets) {
    return WholeCapture.of(pcap(RAW_IP, List.of(packets)));
  }

  @Property(tries = 50, seed = "1")
  void datagramsComeTogetherFromFragmentsInAnyOrder(@ForAll long seed) {
    var random = new Random(seed);
    List<byte[]> sent = new ArrayList<>();
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      sent.add(data(random.nextInt(8800), i));
      int pieceBytes = 8 * (1 + random.nextInt(185));
      packets.addAll(fragments(i % 2 == 0 ? 4 : 6, i / 2, pieceBytes, udp(sent.get(i))));
    }
    Collections.shuffle(packets, random);

    var read = WholeCapture.of(pcap(RAW_IP, packets));
    assertThat(read.bytes()).containsExactlyInAnyOrderElementsOf(sent);
    assertThat(read.leftOut()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, 12", "4, 19", "6, 8", "6, 39"})
  void fragmentsBetweenOtherHostsAreOfAnotherDatagram(int version, int addressByte) {
    List<byte[]> halves = fragments(version, 1, 32, udp(DATA));
    halves.get(1)[addressByte]++;
    assertThat(read(halves.get(0), halves.get(1), WHOLE).leftOut()).isEqualTo(UNUSED + 2);
  }

  @Test
  void aDatagramHasTheTimeOfTheFragmentThatCompletesIt() {
    var read = read(THIRDS.get(2), THIRDS.get(0), WHOLE, THIRDS.get(1));
    assertThat(read.bytes()).containsExactly(INTEREST, DATA);
    assertThat(read.nanos()).containsExactly(2_000_000L, 3_000_000L);
  }

  @Test
  void aGapIsCountedAndARepeatDoesNoHarm() {
    assertThat(read(THIRDS.get(0), THIRDS.get(2), WHOLE).leftOut()).isEqualTo(UNUSED + 2);
    var repeated = read(THIRDS.get(0), THIRDS.get(1), THIRDS.get(1), THIRDS.get(2));
    assertThat(repeated.bytes()).containsExactly(DATA);
    assertThat(repeated.leftOut()).isEqualTo(UNUSED + 1);
  }

  @Test
  void otherBytesInTheSamePlaceStartANewDatagram() {
    List<byte[]> later = fragments(4, 1, 24, udp(data(40, 1)));
    var read = read(THIRDS.get(0), THIRDS.get(2), later.get(0), later.get(1), later.get(2));
    assertThat(read.bytes()).containsExactly(data(40, 1));
    assertThat(read.leftOut()).isEqualTo(UNUSED + 2);
  }

  @ParameterizedTest
  @CsvSource({"130, 2", "131, 1", "69, 1"})
  void aFragmentWaitsThirtySeconds(int lastSecond, int packets) {
    byte[] file =
        join(
            pcap(RAW_IP, List.of(WHOLE)),
            LITTLE.record(100, 0, THIRDS.get(0)),
            LITTLE.record(100, 0, THIRDS.get(1)),
            LITTLE.record(lastSecond, 0, THIRDS.get(2)));
    assertThat(WholeCapture.of(file).packets()).hasSize(packets);
  }

  @ParameterizedTest
  @CsvSource({"256, 2", "257, 1"})
  void onlySoManyDatagramsWait(int datagrams, int packets) {
    List<byte[]> frames = new ArrayList<>(List.of(WHOLE));
    for (int id = 1; id <= datagrams; id++) {
      frames.add(fragments(4, id, 24, udp(DATA)).get(0));
    }
    frames.addAll(THIRDS.subList(1, 3));
    assertThat(WholeCapture.of(pcap(RAW_IP, frames)).packets()).hasSize(packets);
  }

  @Test
  void noDatagramIsLongerThanIpAllows() {
    List<byte[]> halves = fragments(4, 1, 40_000, Arrays.copyOf(udp(DATA), 65_536));
    assertThat(read(halves.get(0), halves.get(1), WHOLE).leftOut()).isEqualTo(UNUSED + 2);
  }
}
