package org.clockhand.model.ndn.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.store.Packets.data;
import static org.clockhand.model.ndn.store.Packets.freshInterest;
import static org.clockhand.model.ndn.store.Packets.interest;
import static org.clockhand.model.ndn.store.Packets.wrapped;
import static org.clockhand.model.tlv.Tlv.element;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.store.MemoryFaults.BadBeat;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only Data that was asked for is stored. */
class AdmissionTest {
  private static final byte[] KEY = new byte[SipHashModel.KEY_BYTES];
  private static final long WRAP = 1L << 32;
  private static final EngineSpec LRU =
      EngineSpec.of("lru", 2)
          .withContentStore(ContentStoreShape.DEFAULT.withMaxPacketBytes(64).withPending(3));

  private ContentStoreModel store = new ContentStoreModel(LRU, KEY, MemoryFaults.NONE, 0);
  private long now;

  private static byte[] living(String name, long millis) {
    return interest(name, element(Tlv.INTEREST_LIFETIME, Tlv.integer(millis)));
  }

  private Outcome send(byte[] packet) {
    return store.accept(Frame.of(now, packet, 0, 8));
  }

  private void ask(String... names) {
    Stream.of(names).forEach(name -> assertThat(send(interest(name)).reply()).isEmpty());
  }

  private boolean stores(String name) {
    return send(data(Tlv.name(name))).counted().contains(Counter.STORES);
  }

  private void fetch(String name) {
    ask(name);
    assertThat(stores(name)).isTrue();
  }

  @Test
  void dataEndsTheWaitSoAForgeryAfterItIsNotServed() {
    assertThat(stores("a")).isFalse();
    fetch("a");
    Outcome forgery = send(data(Tlv.name("a"), element(Tlv.CONTENT, new byte[1])));
    assertThat(forgery.notStored()).contains(NotStored.NOT_ASKED_FOR);
    assertThat(forgery.counted()).containsExactly(Counter.DATA);
    assertThat(send(interest("a")).reply().orElseThrow().bytes()).isEqualTo(data(Tlv.name("a")));
  }

  @Test
  void aPrefixAsksForNoLongerName() {
    send(interest("a", element(Tlv.CAN_BE_PREFIX)));
    assertThat(send(data(Tlv.name("a", "b"))).notStored()).contains(NotStored.NOT_ASKED_FOR);
    assertThat(stores("a")).isTrue();
  }

  @Test
  void aHitMakesNothingPendingAndEndsNoWait() {
    fetch("a");
    assertThat(send(interest("a")).reply()).isPresent();
    assertThat(stores("a")).isFalse();

    assertThat(send(freshInterest("a")).reply()).isEmpty();
    assertThat(send(interest("a")).reply()).isPresent();
    assertThat(stores("a")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    ", 3999, true",
    ", 4000, false",
    "0, 0, false",
    "1, 0, true",
    "100, 99, true",
    "100, 100, false",
    "9000, 8999, true",
    "100, 4294967297, false",
    "864000001, 863999999, true",
    "864000001, 864000000, false",
    "-1, 863999999, true",
    "-1, 864000000, false"
  })
  void aWaitLastsForTheLifetimeOrFourSecondsAndAtMostTenDays(
      Long lifetime, long age, boolean pending) {
    now = WRAP - 50;
    send(lifetime == null ? interest("a") : living("a", lifetime));
    now += age;
    assertThat(stores("a")).isEqualTo(pending);
  }

  @Test
  void aSecondInterestLengthensAWaitAndNeverShortensIt() {
    send(living("a", 100));
    send(living("b", 100));
    now = 50;
    send(living("a", 100));
    send(living("b", 1));
    now = 99;
    assertThat(stores("b")).isTrue();
    now = 149;
    assertThat(stores("a")).isTrue();
  }

  @Test
  void theOldestGivesWayAndASecondInterestMakesItsNameTheYoungest() {
    ask("a", "b", "c", "a", "d");
    assertThat(Stream.of("a", "b", "c", "d").filter(this::stores)).containsExactly("a", "c", "d");
  }

  @Test
  void dataFreesItsPlaceAndAWaitThatHasRunOutDoesNot() {
    ask("a", "b");
    IntStream.range(0, 9).forEach(i -> fetch("other " + i));
    send(living("c", 0));
    ask("d");
    assertThat(Stream.of("a", "b").filter(this::stores)).containsExactly("b");
  }

  @Test
  void neitherAHitNorAnInterestForLocalhostTakesAPlace() {
    fetch("stored");
    ask("a", "b", "c", "localhost");
    assertThat(send(interest("stored")).reply()).isPresent();
    assertThat(stores("a")).isTrue();
  }

  @Test
  void noCacheEndsTheWaitAndWhatIsNotUnderstoodDoesNot() {
    ask("a", "b");
    assertThat(send(wrapped("fd033405 fd03350101", data(Tlv.name("a")))).notStored())
        .contains(NotStored.NO_CACHE);
    assertThat(stores("a")).isFalse();

    assertThat(send(data(Tlv.name("b"), element(Tlv.CONTENT, new byte[64]))).notStored())
        .contains(NotStored.TOO_LARGE);
    assertThat(send(element(Tlv.DATA, Tlv.name("b"))).notStored()).contains(NotStored.MALFORMED);
    assertThat(send(wrapped("fd032000", interest("b"))).notStored()).isEmpty();
    assertThat(stores("b")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fd034408 0000000000000001", "fd034808 0000000000000001"})
  void anInterestWithAnAckOrATxSequencePassesAsksAndIsNoUse(String field) {
    fetch("a");
    fetch("b");
    assertThat(send(wrapped(field, interest("a"))).counted()).containsExactly(Counter.INTERESTS);
    assertThat(send(wrapped(field, data(Tlv.name("a")))).counted()).contains(Counter.STORES);
    fetch("c");
    assertThat(send(interest("a")).reply()).isEmpty();
  }

  @Test
  void dataWhoseNameHoldsAnImplicitDigestIsNotStored() {
    byte[] digest = element(Tlv.IMPLICIT_DIGEST_COMPONENT, new byte[32]);
    byte[] plain = element(Tlv.GENERIC_COMPONENT);
    for (byte[] name :
        new byte[][] {element(Tlv.NAME, plain, digest), element(Tlv.NAME, digest, plain)}) {
      send(element(Tlv.INTEREST, name));
      assertThat(send(data(name)).notStored()).contains(NotStored.IMPLICIT_DIGEST);
      assertThat(send(element(Tlv.INTEREST, name)).reply()).isEmpty();
    }
  }

  private static long shortKey(String name) {
    byte[] component = element(Tlv.GENERIC_COMPONENT, name.getBytes(StandardCharsets.US_ASCII));
    return new NameKeys(KEY, 8).of(component);
  }

  @Test
  void aNameThatSharesOnlyTheEnginesKeyIsNotPendingUntilItIsAskedFor() {
    store = new ContentStoreModel(LRU.withKeyBits(8), KEY, MemoryFaults.NONE, 0);
    String twin =
        IntStream.range(1001, 9999)
            .mapToObj(Integer::toString)
            .filter(name -> shortKey(name) == shortKey("1000"))
            .findFirst()
            .orElseThrow();
    ask("1000");
    assertThat(stores(twin)).isFalse();
    assertThat(stores("1000")).isTrue();
    fetch(twin);
  }

  @Test
  void anInterestThatTheMemoryFailsMakesItsNamePending() {
    store = new ContentStoreModel(LRU, KEY, slot -> Optional.of(new BadBeat(0, false)), 0);
    fetch("a");
    assertThat(send(interest("a")).counted()).contains(Counter.MEMORY_ERRORS);
    assertThat(stores("a")).isTrue();
  }

  @Test
  void nothingIsPendingAfter65535WrapsSinceTheReset() {
    now = 65_535 * WRAP - 1;
    ask("a", "b");
    assertThat(stores("a")).isTrue();
    now++;
    assertThat(stores("b")).isFalse();
  }
}
