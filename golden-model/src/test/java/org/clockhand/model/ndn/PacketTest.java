package org.clockhand.model.ndn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.tlv.Tlv.element;
import static org.clockhand.model.tlv.Tlv.integer;
import static org.clockhand.model.tlv.Tlv.join;
import static org.clockhand.model.tlv.Tlv.wideElement;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.clockhand.model.ndn.Packet.Reason;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types are written as numbers, so that the constants of {@link Tlv} are checked too. */
class PacketTest {
  private static final byte[] NAME = hex("0703 080141");
  private static final byte[] INTEREST = element(5, NAME);
  private static final byte[] SIGNATURE = hex("1603 1b0100 1700");
  private static final byte[] DATA = element(6, NAME, SIGNATURE);

  private static final long LAST_EVEN = (1L << 32) - 2;

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] wrapped(byte[] packet, byte[]... header) {
    return element(100, join(header), element(80, packet));
  }

  private static Packet.Data data(byte[] frame) {
    return (Packet.Data) Packet.parse(frame);
  }

  private static void assertParsed(byte[] frame, Packet expected) {
    assertThat(Packet.parse(frame))
        .hasSameClassAs(expected)
        .usingRecursiveComparison()
        .isEqualTo(expected);
  }

  @Test
  void encodesEachNumberInItsShortestFormUnlessAsked() {
    assertThat(element(252, integer(255))).isEqualTo(hex("fc 01 ff"));
    assertThat(element(253, integer(256))).isEqualTo(hex("fd00fd 02 0100"));
    assertThat(element(65_536, integer(65_536))).isEqualTo(hex("fe00010000 04 00010000"));
    assertThat(element(-1, integer(1L << 32)))
        .isEqualTo(hex("ffffffffffffffffff 08 0000000100000000"));
    assertThat(wideElement(8, 3, 5, integer(1, 2))).isEqualTo(hex("fd0008 fe00000002 0001"));
    assertThat(Tlv.name("A")).isEqualTo(NAME);
  }

  @Test
  void findsAnInterestInItsWrappingAndBeforeItsPadding() {
    assertParsed(
        hex("640f 6202abcd 5009 0507 0703080141 1200 ffffff"),
        new Packet.Interest(hex("080141"), true, 4000, hex("abcd"), false, 8, 17));
    assertParsed(
        INTEREST, new Packet.Interest(hex("080141"), false, 4000, new byte[0], false, 0, 7));
  }

  @ParameterizedTest
  @CsvSource({
    "'', MALFORMED",
    "05, MALFORMED",
    "05fd00, MALFORMED",
    "05ffffffffffffffffff 0703080141, MALFORMED",
    "050f 0703080141 20ff8000000000000000, MALFORMED",
    "05fe80000005 0703080141, MALFORMED",
    "05ff0000000100000005 0703080141, MALFORMED",
    "ff0000000100000005 05 0703080141, UNKNOWN",
    "0703080141, UNKNOWN",
    "0500, MALFORMED",
    "0502 0700, MALFORMED",
    "0609 0700 16031b0100 1700, MALFORMED",
    "0505 0803080141, MALFORMED",
    "0505 0703080241 41, MALFORMED",
    "0506 0703080141 00 00, MALFORMED",
    "0508 0703080141 120101, MALFORMED",
    "0508 0703080141 220100, NO_HOPS_LEFT",
    "060f 0703080141 1401 18 16031b0100 1700, MALFORMED",
    "0610 0703080141 1402 1900 16031b0100 1700, MALFORMED",
    "0613 0703080141 1405 1903000001 16031b0100 1700, MALFORMED",
    "6400, IDLE",
    "6403 510100, IDLE",
    "6402 5000, MALFORMED",
    "640b 5007 05050703080141 5100, MALFORMED",
    "640b 5009 05050703080141 2000, MALFORMED",
    "640b 5009 6407 5005 0503070108, UNKNOWN",
    "640d fd032000 5007 05050703080141, NACK",
    "640c 520101 5007 05050703080141, FRAGMENT",
    "640c 530100 5007 05050703080141, FRAGMENT",
    "6407 530102 5002 06fd, FRAGMENT",
    "640b 5200 5007 05050703080141, MALFORMED",
    "6415 fd033401 00 500e 060c 0703080141 16031b0100 1700, MALFORMED",
    "6418 fd033404 fd033500 500e 060c 0703080141 16031b0100 1700, MALFORMED"
  })
  void saysWhyAFrameIsNotUnderstood(String frame, Reason reason) {
    assertParsed(hex(frame), new Packet.Other(reason));
  }

  /** Those that the frame may hold, of all up to 1,000 and a few large ones. */
  private static List<Long> understoodTypes(LongFunction<byte[]> frame) {
    return LongStream.concat(
            LongStream.rangeClosed(0, 1000), LongStream.of(LAST_EVEN, LAST_EVEN + 2, -2, -1))
        .filter(type -> !(Packet.parse(frame.apply(type)) instanceof Packet.Other))
        .boxed()
        .toList();
  }

  private static List<Long> withEvenAbove31(long... types) {
    LongStream even = LongStream.concat(LongStream.of(LAST_EVEN), multiples(2, 32, 1000));
    return LongStream.concat(LongStream.of(types), even).boxed().toList();
  }

  private static LongStream multiples(int step, int from, int to) {
    return LongStream.iterate(from, type -> type <= to, type -> type + step);
  }

  @Test
  void understandsJustTheListedTypes() {
    assertThat(understoodTypes(type -> element(5, NAME, element(type))))
        .hasSameElementsAs(
            withEvenAbove31(18, 30, 33).stream().filter(type -> type != 34 && type != 36).toList());
    assertThat(understoodTypes(type -> element(6, NAME, element(type), SIGNATURE)))
        .hasSameElementsAs(withEvenAbove31(20, 21));
    assertThat(understoodTypes(type -> element(6, NAME, element(20, element(type)), SIGNATURE)))
        .hasSameElementsAs(withEvenAbove31());
    assertThat(
            understoodTypes(
                type -> wrapped(DATA, element(type, type == 83 ? hex("0001") : hex("0000")))))
        .hasSameElementsAs(
            LongStream.concat(LongStream.of(81, 82, 83, 98), multiples(4, 804, 956))
                .filter(type -> type != 816 && type != 820 && type != 844)
                .boxed()
                .toList());
  }

  @Test
  void aPitTokenHasOneTo32Bytes() {
    byte[] frame = wrapped(INTEREST, element(98, new byte[32]));
    assertThat(((Packet.Interest) Packet.parse(frame)).pitToken()).isEqualTo(new byte[32]);
    assertParsed(wrapped(INTEREST, element(98)), new Packet.Other(MALFORMED));
    assertParsed(wrapped(INTEREST, element(98, new byte[33])), new Packet.Other(MALFORMED));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0",
    "190109, 9",
    "180100 190109 1a020800, 9",
    "190109 190107, 9",
    "190109 1900, 9",
    "190109 180100, 9",
    "1a020800 190109, 0",
    "180100 180100 190109, 0",
    "8000 190109, 0",
    "1908fffffffffffffffe, 9223372036854775807"
  })
  void onlyTheFirstFreshnessPeriodCountsAndOnlyInItsPlace(String metaInfo, long millis) {
    assertThat(data(element(6, NAME, element(20, hex(metaInfo)), SIGNATURE)).freshnessMillis())
        .isEqualTo(millis);
    assertThat(data(element(6, NAME, element(21, hex(metaInfo)), SIGNATURE)).freshnessMillis())
        .isZero();
  }

  @Test
  void onlyAGenericFirstComponentIsLocalhost() {
    byte[] word = "localhost".getBytes(US_ASCII);
    assertThat(NameComponents.isLocalhost(join(element(8, word), element(8)))).isTrue();
    assertThat(NameComponents.isLocalhost(wideElement(8, 9, 3, word))).isTrue();
    assertThat(NameComponents.isLocalhost(element(32, word))).isFalse();
    assertThat(NameComponents.isLocalhost(join(element(8, word, hex("73")), element(8, word))))
        .isFalse();
  }

  private static byte[] inAnyForm(Random random, long type, byte[]... parts) {
    int[] widths = {1, 3, 5, 9};
    return wideElement(type, widths[random.nextInt(4)], widths[random.nextInt(4)], parts);
  }

  @Property(tries = 200, seed = "1")
  void everyEncodingGivesTheSameDataAndNoCutOneDoes(
      @ForAll long seed,
      @ForAll @Size(max = 300) byte[] component,
      @ForAll @Size(max = 20) byte[] padding) {
    var random = new Random(seed);
    long period = random.nextLong() >>> (1 + random.nextInt(63));
    byte[] name = inAnyForm(random, 8, component);
    byte[] freshness = inAnyForm(random, 25, integer(period, 1 << random.nextInt(4)));
    byte[] data =
        inAnyForm(
            random, 6, inAnyForm(random, 7, name), inAnyForm(random, 20, freshness), SIGNATURE);
    byte[] frame =
        random.nextBoolean() ? data : inAnyForm(random, 100, inAnyForm(random, 80, data));

    assertParsed(
        join(frame, padding),
        new Packet.Data(name, period, false, frame.length - data.length, frame.length));
    for (int length = 0; length < frame.length; length++) {
      assertThat(Packet.parse(Arrays.copyOf(frame, length))).isEqualTo(new Packet.Other(MALFORMED));
    }
  }
}
