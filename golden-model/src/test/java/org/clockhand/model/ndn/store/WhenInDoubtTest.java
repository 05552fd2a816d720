package org.clockhand.model.ndn.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.store.Packets.data;
import static org.clockhand.model.ndn.store.Packets.hex;
import static org.clockhand.model.ndn.store.Packets.wrapped;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.HITS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.OTHERS;
import static org.clockhand.model.spec.port.ContentStorePorts.Counter.STORES;
import static org.clockhand.model.tlv.Tlv.element;

import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What NFD would drop is neither stored nor answered, and makes nothing pending. Each row has a
 * wrong packet and the nearest right one. {@code @} stands for the 32 bytes of a digest.
 */
class WhenInDoubtTest {
  private static final String A = "080161";

  private final ContentStoreModel store =
      new ContentStoreModel(
          EngineSpec.of("lru", 2).withContentStore(ContentStoreShape.DEFAULT),
          new byte[SipHashModel.KEY_BYTES],
          MemoryFaults.NONE,
          0);

  private static byte[] bytes(String digits) {
    return hex(digits.replace("@", "5a".repeat(32)));
  }

  private static byte[] name(String components) {
    return element(Tlv.NAME, bytes(components));
  }

  private static byte[] interest(String components, String fields) {
    return element(Tlv.INTEREST, name(components), bytes(fields));
  }

  private Outcome send(byte[] packet) {
    return store.accept(Frame.of(0, packet, 0, 8));
  }

  private void onlyTheRightInterestCounts(byte[] wrong, byte[] right, String components) {
    byte[] data = data(name(components));
    assertThat(send(wrong).counted()).containsExactly(OTHERS);
    assertThat(send(data).notStored()).contains(NotStored.NOT_ASKED_FOR);
    send(right);
    assertThat(send(data).counted()).contains(STORES);
    assertThat(send(wrong).reply()).isEmpty();
    assertThat(send(right).counted()).contains(HITS);
  }

  private void onlyTheRightDataCounts(byte[] wrong, byte[] right) {
    send(interest(A, ""));
    Outcome outcome = send(wrong);
    assertThat(outcome.counted()).containsExactly(OTHERS);
    assertThat(outcome.notStored()).contains(NotStored.MALFORMED);
    assertThat(send(right).counted()).contains(STORES);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "HopLimit 0, 220100, 220101",
    "HopLimit 0 before another, 220100 220101, 220101 220100",
    "a long HopLimit, 22020001, 220101",
    "a short Nonce, 0a03010203, 0a0401020304",
    "a long Nonce, 0a050102030405, 0a0401020304",
    "CanBePrefix not empty, 210100, 2100",
    "a lifetime that is no number, 0c03000fa0, 0c020fa0",
    "two lifetimes, 0c0109 0c0109, 0c0109",
    "fields out of order, 0a0401020304 2100, 2100 0a0401020304",
    "a Nonce after the HopLimit, 220101 0a0401020304, 0a0401020304 220101",
    "a critical field in a hint, 1e02 0900, 1e04 2000 0700",
    "a bad name in a hint, 1e04 0702 0000, 1e04 0702 0800",
    "a type of over 32 bits, ff0000000100000020 00, fefffffffe 00",
    "parameters and no digest, 240100, 280100"
  })
  void fieldsOfAnInterest(String rule, String wrong, String right) {
    onlyTheRightInterestCounts(interest(A, wrong), interest(A, right), A);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a digest and no parameters, 080161 0220@, ''",
    "two digests, 080161 0220@ 0220@, 2400",
    "a short digest, 080161 020100, 2400"
  })
  void parameters(String rule, String components, String fields) {
    String right = A + "0220@";
    onlyTheRightInterestCounts(interest(components, fields), interest(right, "2400"), right);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "type 0, 000161, 030161",
    "a type above 65535, fe00010000 0161, fdffff 0161",
    "a short implicit digest, 010161, 030161",
    "a long implicit digest, 0121@00, 0321@00",
    "an empty digest of parameters, 0200, 0300"
  })
  void components(String rule, String wrong, String right) {
    assertThat(send(data(name(wrong + A))).notStored()).contains(NotStored.MALFORMED);
    onlyTheRightInterestCounts(interest(A + wrong, ""), interest(A + right, ""), A + right);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no signature, 1500, 1500 16031b0100 1700",
    "no SignatureInfo, 1700, 16031b0100 1700",
    "no SignatureValue, 16031b0100, 16031b0100 1700",
    "the two swapped, 1700 16031b0100, 16031b0100 1700 2000",
    "Content after the signature, 16031b0100 1700 1500, 1500 16031b0100 1700",
    "two MetaInfos, 1400 1400 16031b0100 1700, 1400 16031b0100 1700",
    "a FreshnessPeriod outside MetaInfo, 190109 16031b0100 1700, 1403190109 16031b0100 1700"
  })
  void fieldsOfAData(String rule, String wrong, String right) {
    onlyTheRightDataCounts(
        element(Tlv.DATA, name(A), bytes(wrong)), element(Tlv.DATA, name(A), bytes(right)));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an unknown odd type, 8100, 8000",
    "an unknown low type, 190109 1e00, 190109 2000",
    "a ContentType that is no number, 1800, 180100",
    "a ContentType of over 32 bits, 18080000000100000000, 180800000000ffffffff",
    "an empty FinalBlockId, 1a00, 1a020800",
    "two components in it, 1a04 0800 0800, 1a03320101",
    "a bad component in it, 1a020000, 1a220120@"
  })
  void metaInfo(String rule, String wrong, String right) {
    onlyTheRightDataCounts(
        data(name(A), element(Tlv.META_INFO, bytes(wrong))),
        data(name(A), element(Tlv.META_INFO, bytes(right))));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no SignatureType, '', 1b0100",
    "a SignatureType of over 16 bits, 1b0400010000, 1b040000ffff",
    "the KeyLocator first, 1c020700 1b0103, 1b0103 1c020700",
    "an unknown critical type, 1b0100 fd00ff00, fd00fd00 1b0100",
    "an empty SignatureNonce, 1b0100 2600, 1b0100 260101",
    "a bad name in the KeyLocator, 1b0103 1c04 07020000, 1b0103 1c24 07220120@",
    "an unknown KeyLocator, 1b0103 1c020800, 1b0103 1c031d0100"
  })
  void signatureInfo(String rule, String wrong, String right) {
    onlyTheRightDataCounts(signedWith(wrong), signedWith(right));
  }

  private static byte[] signedWith(String info) {
    return element(
        Tlv.DATA, name(A), element(Tlv.SIGNATURE_INFO, bytes(info)), element(Tlv.SIGNATURE_VALUE));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "CachePolicy, fd033405 fd03350101, fd032c0101",
    "PrefixAnnouncement, fd035000, fd034c00",
    "NextHopFaceId, fd03300101, fd032c0101",
    "NonDiscovery not empty, fd034c0101, fd034c00",
    "type 84, 540101, 510101",
    "type 817, fd03310101, fd032c0101",
    "two PitTokens, 620101 620102, 620101",
    "fields out of order, 620101 510101, 510101 620101"
  })
  void linkFieldsOnAnInterest(String rule, String wrong, String right) {
    onlyTheRightInterestCounts(wrapped(wrong, interest(A, "")), wrapped(right, interest(A, "")), A);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "NextHopFaceId, fd03300101, fd032c0101",
    "NonDiscovery, fd034c00, fd035000",
    "a Nack, fd032000, fd032400",
    "type 84, 540101, 510101",
    "type 817, fd03310101, fd032c0101",
    "an unknown CachePolicyType, fd033405 fd03350102, ''",
    "no CachePolicyType, fd033400, ''",
    "a CongestionMark that is no number, fd034000, fd03400101",
    "two TxSequences, fd034800 fd034800, fd034400 fd034400 fd034800"
  })
  void linkFieldsOnAData(String rule, String wrong, String right) {
    onlyTheRightDataCounts(wrapped(wrong, data(name(A))), wrapped(right, data(name(A))));
  }
}
