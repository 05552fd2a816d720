package org.clockhand.model.ndn.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clockhand.model.ndn.capture.CaptureBytes.BIG;
import static org.clockhand.model.ndn.capture.CaptureBytes.ETHERNET;
import static org.clockhand.model.ndn.capture.CaptureBytes.LITTLE;
import static org.clockhand.model.ndn.capture.CaptureBytes.RAW_IP;
import static org.clockhand.model.ndn.capture.CaptureBytes.pcap;
import static org.clockhand.model.ndn.capture.Frames.INTEREST;
import static org.clockhand.model.ndn.capture.Frames.data;
import static org.clockhand.model.ndn.capture.Frames.ethernet;
import static org.clockhand.model.ndn.capture.Frames.hex;
import static org.clockhand.model.ndn.capture.Frames.ipv4;
import static org.clockhand.model.ndn.capture.Frames.udp;
import static org.clockhand.model.tlv.Tlv.join;
import static org.clockhand.model.trace.Traces.STRICT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Traces;
import org.clockhand.model.trace.archive.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The file formats, whatever their frames hold. */
class CaptureFileTest {
  private static final byte[] FRAME = ethernet("8624", INTEREST);
  private static final byte[] PCAP = pcap(ETHERNET, List.of(FRAME));
  private static final byte[] PCAPNG =
      join(LITTLE.section(), LITTLE.iface(ETHERNET, 0), LITTLE.enhanced(0, 0, FRAME));

  private static void assertRefused(byte[] file, String... parts) {
    assertThatThrownBy(() -> WholeCapture.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void pcapHasEitherByteOrderAndEitherResolution() {
    for (CaptureBytes file : List.of(BIG, LITTLE)) {
      byte[] record = file.record(0x8000_0000, 7, FRAME);
      var micros = WholeCapture.of(join(file.pcapHeader(0xa1b2c3d4, ETHERNET), record));
      var nanos = WholeCapture.of(join(file.pcapHeader(0xa1b23c4d, ETHERNET), record));
      assertThat(micros.nanos()).containsExactly(2_147_483_648_000_007_000L);
      assertThat(nanos.nanos()).containsExactly(2_147_483_648_000_000_007L);
      assertThat(nanos.bytes()).containsExactly(INTEREST);
      assertThat(nanos.warnings()).isEmpty();
    }
  }

  @Test
  void pcapMayDeclareAFrameCheckSequence() {
    byte[] file = pcap(0x2400_0001, List.of(join(FRAME, hex("deadbeef"))));
    assertThat(WholeCapture.of(file).bytes()).containsExactly(INTEREST);
  }

  @Test
  void eachSectionAndInterfaceHasItsOwnOrderLinkAndClock() {
    byte[] ip = ipv4(udp(INTEREST));
    var read =
        WholeCapture.of(
            join(
                BIG.section(),
                BIG.iface(ETHERNET, 0),
                BIG.iface(RAW_IP, 0, BIG.option(2, hex("657468")), BIG.option(9, (byte) 12)),
                BIG.block(0xbad, new byte[40]),
                BIG.enhanced(0, 1L << 32 | 5, FRAME),
                BIG.enhanced(1, -1, ip),
                LITTLE.section(),
                LITTLE.iface(
                    RAW_IP,
                    0,
                    LITTLE.option(9, (byte) 0x8a),
                    LITTLE.option(14, LITTLE.longs(-2)),
                    LITTLE.option(0),
                    LITTLE.option(9, (byte) 1)),
                LITTLE.obsolete(0, 5 * 1024 + 512, ip),
                LITTLE.block(3, LITTLE.ints(ip.length), ip),
                LITTLE.block(5)));

    assertThat(read.bytes()).containsExactly(INTEREST, INTEREST, INTEREST, INTEREST);
    assertThat(read.nanos())
        .containsExactly(
            4_294_967_301_000L, 18_446_744_073_709_551L, 3_500_000_000L, 3_500_000_000L);
    assertThat(read.leftOut()).isEmpty();
  }

  @Test
  void thePaddingOfASimpleBlockIsNoPartOfItsFrame() {
    int kept = FRAME.length - 1;
    byte[] cut = LITTLE.block(3, LITTLE.ints(FRAME.length), Arrays.copyOf(FRAME, kept));
    var read = WholeCapture.of(join(PCAPNG, LITTLE.section(), LITTLE.iface(ETHERNET, kept), cut));
    assertThat(read.leftOut()).isEqualTo("frames cut by the snap length: 1");
  }

  @Test
  void aLastRecordThatIsCutOffAnywhereIsCounted() {
    assertCutsAreCounted(PCAP, LITTLE.record(0, 0, FRAME));
    assertCutsAreCounted(PCAPNG, LITTLE.enhanced(0, 0, FRAME));
  }

  private static void assertCutsAreCounted(byte[] file, byte[] record) {
    for (int length = 1; length < record.length; length++) {
      var read = WholeCapture.of(join(file, Arrays.copyOf(record, length)));
      assertThat(read.bytes()).containsExactly(INTEREST);
      assertThat(read.warnings())
          .containsExactly(
              "t has frames that give no NDN packet: 1 left out (records cut off by the end of"
                  + " the file: 1).");
    }
  }

  @Test
  void anOriginalLengthBelowTheCapturedOneIsNoDamage() {
    byte[] lengths = LITTLE.ints(0, 0, FRAME.length, FRAME.length - 4);
    assertThat(WholeCapture.of(join(PCAP, lengths, FRAME)).bytes())
        .containsExactly(INTEREST, INTEREST);
    assertThat(
            WholeCapture.of(join(PCAPNG, LITTLE.block(6, LITTLE.ints(0), lengths, FRAME))).bytes())
        .containsExactly(INTEREST, INTEREST);
  }

  @Test
  void lengthsThatLieAreErrors() {
    String place = "record at byte " + PCAP.length;
    assertRefused(join(PCAP, LITTLE.ints(0, 0, -1, -1)), place, "4294967295 bytes", "pcapfix");

    assertRefused(join(PCAPNG, LITTLE.ints(6, 1 << 30, 0)), "1073741824 bytes");
    assertRefused(join(PCAPNG, LITTLE.ints(6, 8, 0)), "8 bytes, which no block");
    assertRefused(join(PCAPNG, LITTLE.ints(6, 14, 0, 0)), "14 bytes, which no block");
    assertRefused(join(PCAPNG, LITTLE.ints(9, 16, 0, 20)), "ends with another length");
    assertRefused(join(PCAPNG, LITTLE.block(6, LITTLE.ints(0, 0))), "too short");
    assertRefused(join(PCAPNG, LITTLE.block(6, LITTLE.ints(0, 0, 0, 5, 5, 0))), "too short");
    assertRefused(join(PCAPNG, LITTLE.iface(ETHERNET, 0, hex("0200 ffff"))), "too short");
  }

  @Test
  void otherDamageIsAnErrorThatNamesIt() {
    assertRefused(Arrays.copyOf(PCAP, 23), "cut off within its pcap header");
    assertRefused(join(hex("a1b2c3d4 0003"), new byte[18]), "unknown version 3");
    assertRefused(BIG.block(0x0a0d0d0a, hex("1a2b3c4d 0002")), "unknown version 2");
    assertRefused(join(PCAPNG, LITTLE.block(0x0a0d0d0a, new byte[16])), "no byte order");
    assertRefused(join(PCAPNG, LITTLE.enhanced(1, 0, FRAME)), "interface 1");
    assertRefused(join(PCAPNG, LITTLE.enhanced(0, Long.MAX_VALUE, FRAME)), "centuries");
    assertRefused(hex("310a320a"), "is no pcap or pcapng capture");
    byte[][] interfaces = new byte[65_536][];
    Arrays.fill(interfaces, LITTLE.iface(ETHERNET, 0));
    assertRefused(join(PCAPNG, join(interfaces)), "65536 interfaces");
  }

  @Test
  void aCaptureWithoutNdnSaysWhatItHeld() {
    assertRefused(pcap(ETHERNET, List.of()), "has no NDN packets.");
    assertRefused(pcap(147, List.of(FRAME, FRAME)), "no NDN packets", "unknown link type 147: 2");
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void aFileMayBePacked(Compression compression, @TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("c"), Traces.compress(compression, PCAPNG));
    try (var reader = CaptureReader.open(file, STRICT.warnings())) {
      assertThat(reader.next()).extracting(Captured::bytes).isEqualTo(INTEREST);
      assertThat(reader.next()).isNull();
    }
  }

  private static byte[] written(List<Captured> packets) throws IOException {
    var out = new ByteArrayOutputStream();
    var writer = new CaptureWriter(out);
    for (Captured packet : packets) {
      writer.write(packet);
    }
    return out.toByteArray();
  }

  @Test
  void writesAClassicPcapOfEthernetFrames() throws IOException {
    assertThat(written(List.of(new Captured(3_000_004_999L, hex("6400")))))
        .isEqualTo(
            hex(
                "d4c3b2a1 0200 0400 00000000 00000000 00000400 01000000"
                    + "03000000 04000000 10000000 10000000 01005e0017aa 020000000001 8624 6400"));
  }

  @Property(tries = 30, seed = "1")
  void whatIsWrittenIsReadBack(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int count)
      throws IOException {
    var random = new Random(seed);
    List<Captured> packets =
        Stream.generate(
                () ->
                    new Captured(
                        1000 * random.nextLong(4_000_000_000_000_000L),
                        data(random.nextInt(65_000), random.nextInt())))
            .limit(count)
            .toList();
    var read = WholeCapture.of(written(packets));
    assertThat(read.nanos()).isEqualTo(packets.stream().map(Captured::nanos).toList());
    assertThat(read.bytes())
        .containsExactlyElementsOf(packets.stream().map(Captured::bytes).toList());
  }
}
