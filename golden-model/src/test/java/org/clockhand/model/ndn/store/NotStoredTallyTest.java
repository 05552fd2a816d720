package org.clockhand.model.ndn.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.ndn.store.Packets.data;
import static org.clockhand.model.ndn.store.Packets.interest;
import static org.clockhand.model.ndn.store.Packets.wrapped;
import static org.clockhand.model.tlv.Tlv.element;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.clockhand.model.ndn.SipHashModel;
import org.clockhand.model.ndn.traffic.FrameStream;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;

class NotStoredTallyTest {
  private static final EngineSpec SPEC =
      EngineSpec.of("lru", 8).withContentStore(ContentStoreShape.DEFAULT);

  private final ContentStoreModel store =
      new ContentStoreModel(SPEC, new byte[SipHashModel.KEY_BYTES], MemoryFaults.NONE, 0);
  private final NotStoredTally tally = new NotStoredTally();

  private void send(byte[]... packets) {
    for (byte[] packet : packets) {
      tally.add(store.accept(Frame.of(0, packet, 0, 8)));
    }
  }

  @Test
  void nothingIsSaidOfStoredDataOrOfFramesThatHoldNone() {
    send(interest("a"), data(Tlv.name("a")), interest("a", element(7)), new byte[0]);
    send(wrapped("fd032000", interest("b")), interest("b", element(200, new byte[9_000])));
    assertThat(tally.total()).isZero();
    assertThat(tally.warning()).isEmpty();
  }

  @Test
  void eachReasonIsCountedAndNamesTheFlagThatWouldHelp() {
    byte[] plain = data(Tlv.name("a"));
    send(plain, plain, Arrays.copyOf(plain, 9), data(Tlv.name("localhost")));
    send(data(Tlv.name("a"), element(Tlv.CONTENT, new byte[9_000])));
    send(wrapped("fd033405 fd03350101", plain), wrapped("530102", plain));
    send(data(element(Tlv.NAME, element(Tlv.IMPLICIT_DIGEST_COMPONENT, new byte[32]))));

    assertThat(NotStored.values())
        .allMatch(reason -> tally.count(reason) == (reason == NotStored.NOT_ASKED_FOR ? 2 : 1));
    assertThat(tally.warning().orElseThrow())
        .startsWith("The content store could not store 8 frames: 1 with an NDNLPv2 fragment")
        .contains("1 with Data that is too large (raise --max-packet-bytes)")
        .contains("2 with Data that no pending Interest asked for (--admit all stores it)");
  }

  @Test
  void theFragmentsOfACaptureAreCounted() {
    Path capture = Path.of("src/test/resources/org/clockhand/model/ndn/fragmented-data.pcap");
    try (FrameStream<Frame> frames = Traffic.of(Source.file(capture)).open(SPEC, 1)) {
      for (Optional<Frame> next = frames.next(false); next.isPresent(); next = frames.next(false)) {
        tally.add(store.accept(next.get()));
      }
    }
    assertThat(tally.warning())
        .contains(
            "The content store could not store 15 frames: 15 with an NDNLPv2 fragment (only a node puts those together, within its limits).");
  }
}
