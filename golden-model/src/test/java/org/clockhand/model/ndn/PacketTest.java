package org.clockhand.model.ndn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.Packet.Reason.MALFORMED;
import static org.clockhand.model.ndn.Tlv.element;
import static org.clockhand.model.ndn.Tlv.integer;
import static org.clockhand.model.ndn.Tlv.join;
import static org.clockhand.model.ndn.Tlv.wideElement;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types are written as numbers, so that the constants of {@link Tlv} are checked too. */
class PacketTest {
  private static final byte[] NAME = hex("0703 080141");
  private static final byte[] INTEREST = element(5, NAME);
  private static final byte[] DATA = element(6, NAME);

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
        new Packet.Interest(hex("080141"), true, hex("abcd"), 8, 17));
    assertParsed(INTEREST, new Packet.Interest(hex("080141"), false, new byte[0], 0, 7));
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
    "0602 0700, MALFORMED",
    "0505 0803080141, MALFORMED",
    "0505 0703080241 41, MALFORMED",
    "0506 0703080141 00 00, MALFORMED",
    "0508 0703080141 120101, MALFORMED",
    "0608 0703080141 1401 18, MALFORMED",
    "0609 0703080141 1402 1900, MALFORMED",
    "060c 0703080141 1405 1903000001, MALFORMED",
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
    "640e fd033401 00 5007 06050703080141, MALFORMED",
    "6411 fd033404 fd033500 5007 06050703080141, MALFORMED"
  })
  void saysWhyAFrameIsNotUnderstood(String frame, Reason reason) {
    assertParsed(hex(frame), new Packet.Other(reason));
  }

  /** Those that the frame may hold, of all up to 1,000 and a few of 64 bits. */
  private static List<Long> understoodTypes(LongFunction<byte[]> frame) {
    return LongStream.concat(LongStream.rangeClosed(0, 1000), LongStream.of(-2, -1, 1L << 32 | 33))
        .filter(type -> !(Packet.parse(frame.apply(type)) instanceof Packet.Other))
        .boxed()
        .toList();
  }

  private static List<Long> withEvenAbove31(long... types) {
    LongStream even = LongStream.concat(LongStream.of(-2), multiples(2, 32, 1000));
    return LongStream.concat(LongStream.of(types), even).boxed().toList();
  }

  private static LongStream multiples(int step, int from, int to) {
    return LongStream.iterate(from, type -> type <= to, type -> type + step);
  }

  @Test
  void understandsJustTheListedTypes() {
    assertThat(understoodTypes(type -> element(5, NAME, element(type))))
        .hasSameElementsAs(withEvenAbove31(10, 12, 18, 30, 33));
    assertThat(understoodTypes(type -> element(6, NAME, element(type))))
        .hasSameElementsAs(withEvenAbove31(20, 21, 22, 23));
    assertThat(
            understoodTypes(
                type -> wrapped(DATA, element(type, type == 83 ? hex("0001") : hex("0000")))))
        .hasSameElementsAs(
            LongStream.concat(LongStream.of(81, 82, 83, 84, 98, 817), multiples(4, 804, 956))
                .boxed()
                .toList());
  }

  @Test
  void theLastPitTokenCountsAndEachHasOneTo32Bytes() {
    byte[] frame = wrapped(INTEREST, element(98, hex("01")), element(98, new byte[32]));
    assertThat(((Packet.Interest) Packet.parse(frame)).pitToken()).isEqualTo(new byte[32]);
    assertParsed(wrapped(INTEREST, element(98)), new Packet.Other(MALFORMED));
    assertParsed(wrapped(INTEREST, element(98, new byte[33])), new Packet.Other(MALFORMED));
  }

  @Test
  void theLastFreshnessPeriodCountsAndItSaturates() {
    byte[] huge = element(20, element(25, integer(-2)));
    byte[] brief = element(20, element(25, integer(9)), element(25, integer(7)));
    assertThat(data(DATA).freshnessMillis()).isZero();
    assertThat(data(element(6, NAME, huge)).freshnessMillis()).isEqualTo(Long.MAX_VALUE);
    assertThat(data(element(6, NAME, huge, brief, element(20))).freshnessMillis()).isEqualTo(7);
    assertThat(data(element(6, NAME, element(21, brief))).freshnessMillis()).isZero();
  }

  @Test
  void anyOneNoCacheForbidsStoring() {
    byte[] noCache = element(820, element(821, integer(1, 8)));
    byte[] other = element(820, element(821, integer(2)), element(822, integer(1)));
    assertThat(data(wrapped(DATA, other)).storable()).isTrue();
    assertThat(data(wrapped(DATA, noCache, other)).storable()).isFalse();
  }

  @Test
  void onlyAGenericFirstComponentIsLocalhost() {
    byte[] word = "localhost".getBytes(US_ASCII);
    assertThat(data(element(6, Tlv.name("localhost", "a"))).storable()).isFalse();
    assertThat(data(element(6, element(7, wideElement(8, 9, 3, word)))).storable()).isFalse();
    assertThat(data(element(6, element(7, element(32, word)))).storable()).isTrue();
    assertThat(data(element(6, Tlv.name("localhosts", "localhost"))).storable()).isTrue();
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
        inAnyForm(random, 6, inAnyForm(random, 7, name), inAnyForm(random, 20, freshness));
    byte[] frame =
        random.nextBoolean() ? data : inAnyForm(random, 100, inAnyForm(random, 80, data));

    assertParsed(
        join(frame, padding),
        new Packet.Data(name, period, true, frame.length - data.length, frame.length));
    for (int length = 0; length < frame.length; length++) {
      assertThat(Packet.parse(Arrays.copyOf(frame, length))).isEqualTo(new Packet.Other(MALFORMED));
    }
  }
}
