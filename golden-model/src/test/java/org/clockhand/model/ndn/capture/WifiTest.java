package org.clockhand.model.ndn.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.hex;
import static org.clockhand.model.ndn.capture.Frames.interest;
import static org.clockhand.model.ndn.capture.Frames.snap;
import static org.clockhand.model.ndn.capture.Frames.wifi;
import static org.clockhand.model.tlv.Tlv.join;

import java.util.List;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** IEEE 802.11, bare and below radiotap. */
class WifiTest {
  private static final int WIFI = 105;
  private static final int RADIOTAP = 127;
  private static final byte[] BODY = snap(INTEREST);
  private static final byte[] FCS = hex("deadbeef");

  @ParameterizedTest
  @CsvSource({
    "0800, ''",
    "0880, ''",
    "8801, 0000",
    "0803, 020000000003",
    "8883, 020000000003 0500 00000000"
  })
  void eachHeaderIsSkippedAndSoIsAnFcs(String control, String more) {
    List<byte[]> frames =
        List.of(wifi(control, 1, more, BODY), wifi(control, 2, more, join(BODY, FCS)));
    assertThat(WholeCapture.of(pcap(WIFI, frames)).bytes()).containsExactly(INTEREST, INTEREST);
  }

  @ParameterizedTest
  @CsvSource({
    "0000 0800 00000000, ''",
    "0000 0900 02000000 10, ''",
    "0000 0a00 06000000 30 0c, 0000",
    "0000 1100 03000000 4040404040404040 20, 0000",
    "0000 1900 030000a0 00000000 40404040 4040404040404040 20, 0000"
  })
  void radiotapsFlagsSayWhetherTheHeaderIsPadded(String radiotap, String padding) {
    byte[] frame = join(hex(radiotap), wifi("8800", 1, "0000" + padding, BODY), FCS);
    assertThat(WholeCapture.of(pcap(RADIOTAP, List.of(frame))).bytes()).containsExactly(INTEREST);
  }

  @Test
  void eachSubframeOfAnAggregateIsAPacket() {
    byte[] subframe = join(new byte[12], Tlv.integer(BODY.length, 2), BODY);
    byte[] body = join(subframe, new byte[-subframe.length & 3], subframe, FCS);
    assertThat(subframe.length % 4).as("it needs padding").isPositive();
    assertThat(WholeCapture.of(pcap(WIFI, List.of(wifi("8800", 1, "8000", body)))).bytes())
        .containsExactly(INTEREST, INTEREST);
  }

  @Test
  void aRetryCountsOnlyIfTheFirstTryWasMissed() {
    byte[] other = interest(Tlv.name("c"));
    var read =
        WholeCapture.of(
            pcap(
                WIFI,
                List.of(
                    wifi("0800", 1, "", join(BODY, FCS)), wifi("0808", 2, "", snap(other)),
                    wifi("0808", 1, "", join(BODY, hex("01020304"))),
                        wifi("0808", 2, "", snap(other)))));
    assertThat(read.bytes()).containsExactly(INTEREST, other);
    assertThat(read.leftOut()).isEqualTo("802.11 retries: 2");
  }

  @Test
  void countsWhatIsLeftOut() {
    byte[] good = hex("0000 0900 02000000 00");
    List<byte[]> frames =
        List.of(
            join(good, hex("d400 0000 020000000001")),
            join(good, wifi("8000", 1, "", BODY)),
            join(good, wifi("c800", 2, "0000", FCS)),
            join(good, wifi("0840", 3, "", BODY)),
            join(good, wifi("0804", 4, "", BODY)),
            join(hex("0000 0900 02000000 50"), wifi("0800", 5, "", BODY)),
            join(good, wifi("0800", 6, "", BODY)));
    assertThat(WholeCapture.of(pcap(RADIOTAP, frames)).leftOut())
        .isEqualTo(
            "802.11 frames without data: 3, encrypted 802.11 frames: 1, 802.11 fragments: 1, damaged frames: 1");
  }
}
