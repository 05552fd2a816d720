package org.clockhand.model.ndn.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.store.Packets.freshData;
import static org.clockhand.model.ndn.store.Packets.freshInterest;
import static org.clockhand.model.ndn.store.Packets.hex;
import static org.clockhand.model.ndn.store.Packets.interest;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.DATA;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.EVICTIONS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.HITS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.INTERESTS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.MEMORY_ERRORS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.OTHERS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.STORES;
import static org.clockhand.model.tlv.Tlv.element;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.store.MemoryFaults.BadBeat;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases worked out from docs/reference/content-store.md, for a store that admits all Data. */
class ContentStoreModelTest {
  private static final byte[] KEY = new byte[SipHashModel.KEY_BYTES];
  private static final long WRAP = 1L << 32;
  private static final ContentStoreShape SHAPE =
      ContentStoreShape.DEFAULT.withMaxPacketBytes(64).withAdmission(Admission.ALL);
  private static final EngineSpec LRU = EngineSpec.of("lru", 2).withContentStore(SHAPE);

  private ContentStoreModel store = new ContentStoreModel(LRU, KEY, MemoryFaults.NONE, 0);
  private long now;

  private static byte[] data(String name, int contentBytes) {
    return Packets.data(Tlv.name(name), element(Tlv.CONTENT, new byte[contentBytes]));
  }

  /** The packet starts at this byte of the frame, which is from 6 to 200. */
  private static byte[] startingAt(int start, byte[] packet) {
    return element(
        Tlv.LP_PACKET, element(Tlv.SEQUENCE, new byte[start - 6]), element(Tlv.FRAGMENT, packet));
  }

  private Outcome send(byte[] packet) {
    return store.accept(Frame.of(now, packet, 0, 8));
  }

  private Set<Counter> counted(byte[] packet) {
    return send(packet).counted();
  }

  private boolean hits(byte[] interest) {
    return send(interest).reply().isPresent();
  }

  @Test
  void theReplyIsTheBareDataWithTheInterestsFirstUser() {
    send(hex("64 17 6202beef 5011 060f 0703080161 1501aa 16031b0100 1700 ffff"));
    byte[] lanes = hex("0505 0703080161 ff ffffffffffffffff");
    Frame reply =
        store.accept(new Frame(0, lanes, new long[] {255, 1}, new long[] {7, 9})).reply().get();
    assertThat(reply.lanes())
        .isEqualTo(hex("060f 0703080161 1501aa 16031b0100 1700 00000000000000"));
    assertThat(reply.keep()).containsExactly(255, 255, 1);
    assertThat(reply.user()).containsExactly(7, 7, 7);
  }

  @Test
  void aPitTokenComesBackAroundTheData() {
    send(hex("060c 0703080161 16031b0100 1700"));
    Outcome outcome = send(hex("64 0d 6202beef 5007 0505 0703080161"));
    assertThat(outcome.reply().get().bytes())
        .isEqualTo(hex("6414 6202beef 500e 060c 0703080161 16031b0100 1700"));
  }

  @Test
  void aHoleInKeepEndsTheFrame() {
    byte[] lanes = hex("060c 0703080161 16031b0100 1700 0000");
    long[] user = {0, 0};
    assertThat(store.accept(new Frame(0, lanes, new long[] {0x7f, 255}, user)).counted())
        .containsExactly(OTHERS);
    assertThat(store.accept(new Frame(0, lanes, new long[] {255, 0xbf}, user)).counted())
        .containsExactly(DATA, STORES);
  }

  @Test
  void dataThatMayNotBeStoredLeavesTheOlder() {
    send(data("a", 1));
    byte[] noCache = hex("fd0334 05 fd0335 01 01");
    assertThat(counted(element(Tlv.LP_PACKET, noCache, element(Tlv.FRAGMENT, data("a", 2)))))
        .containsExactly(DATA);
    assertThat(send(interest("a")).reply().get().bytes()).isEqualTo(data("a", 1));
    assertThat(counted(data("a", 3))).containsExactly(DATA, STORES);
    assertThat(send(interest("a")).reply().get().bytes()).isEqualTo(data("a", 3));
    assertThat(counted(data("localhost", 0))).containsExactly(DATA);
  }

  @Test
  void aStaleInterestIsAUseAndARefreshIsNot() {
    send(data("a", 0));
    send(data("b", 0));
    assertThat(counted(freshInterest("a"))).containsExactly(INTERESTS);
    send(data("b", 1));
    assertThat(counted(data("c", 0))).containsExactly(DATA, STORES, EVICTIONS);
    assertThat(hits(interest("a"))).isTrue();
    assertThat(hits(interest("b"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, false",
    "1, 0, true",
    "100, 99, true",
    "100, 100, false",
    "100, 4294967297, false",
    "4294967298, 4294967297, true",
    "-1, 1099511627776, true"
  })
  void dataIsFreshWhileItsAgeIsLessThanItsPeriod(long period, long age, boolean fresh) {
    now = WRAP - 50;
    send(freshData("a", period));
    now += age;
    assertThat(hits(freshInterest("a"))).isEqualTo(fresh);
    assertThat(hits(interest("a"))).isTrue();
  }

  @Test
  void nothingIsFreshAfter65535WrapsSinceTheReset() {
    store = new ContentStoreModel(LRU, KEY, MemoryFaults.NONE, 3 * WRAP + 9);
    now = 65_538 * WRAP - 1;
    send(freshData("a", 1000));
    assertThat(hits(freshInterest("a"))).isTrue();
    now++;
    assertThat(hits(freshInterest("a"))).isFalse();
  }

  @Test
  void aPacketOverEitherLimitOfSizeIsAnOther() {
    assertThat(data("a", 48)).hasSize(64);
    assertThat(counted(data("a", 48))).contains(STORES);
    assertThat(counted(startingAt(128, data("a", 48)))).contains(STORES);
    assertThat(counted(startingAt(129, data("a", 48)))).containsExactly(OTHERS);
    assertThat(counted(startingAt(129, data("a", 47)))).contains(STORES);
    assertThat(counted(startingAt(186, interest("a")))).containsExactly(OTHERS);
    Outcome tooLong = send(data("a", 49));
    assertThat(tooLong.counted()).containsExactly(OTHERS);
    assertThat(tooLong.packet()).isInstanceOf(Packet.Data.class);
  }

  private static long key(String name) {
    return SipHashModel.hash(KEY, ((Packet.Interest) Packet.parse(interest(name))).name()) & 0xff;
  }

  /** A name of as many digits as {@code from}, whose key of 8 bits is that of "1000". */
  private static String colliding(int from) {
    return IntStream.range(from, 9 * from)
        .mapToObj(Integer::toString)
        .filter(name -> key(name) == key("1000"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void namesOfOneKeyShareASlotAndNeverAnswerForEachOther() {
    store = new ContentStoreModel(LRU.withKeyBits(8), KEY, MemoryFaults.NONE, 0);
    String twin = colliding(1001);
    send(data("1000", 0));
    assertThat(hits(interest(twin))).isFalse();
    assertThat(counted(data(twin, 0))).containsExactly(DATA, STORES);
    assertThat(hits(interest("1000"))).isFalse();
    assertThat(hits(interest(twin))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBadBeatFailsOnlyDataThatCoversIt(boolean onWrite) {
    store =
        new ContentStoreModel(
            LRU.withKeyBits(8), KEY, slot -> Optional.of(new BadBeat(3, onWrite)), 0);
    byte[] threeBeats = data("1000", 5);
    assertThat(threeBeats).hasSize(24);
    send(startingAt(8, threeBeats));
    assertThat(counted(interest("1000"))).containsExactly(INTERESTS, HITS);

    send(startingAt(9, threeBeats));
    assertThat(counted(interest("1000"))).containsExactly(INTERESTS, MEMORY_ERRORS);
    assertThat(counted(interest(colliding(1001)))).containsExactly(INTERESTS, MEMORY_ERRORS);
    assertThat(counted(interest(colliding(10_000)))).containsExactly(INTERESTS);
    assertThat(counted(freshInterest("1000"))).containsExactly(INTERESTS);

    send(threeBeats);
    assertThat(hits(interest("1000"))).isTrue();
  }

  @Test
  void countersWrap() {
    EngineSpec narrow = LRU.withContentStore(ContentStoreShape.DEFAULT.withCounterBits(2));
    store = new ContentStoreModel(narrow, KEY, MemoryFaults.NONE, 0);
    IntStream.range(0, 5).forEach(i -> send(new byte[0]));
    assertThat(store.count(OTHERS)).isEqualTo(1);
  }
}
