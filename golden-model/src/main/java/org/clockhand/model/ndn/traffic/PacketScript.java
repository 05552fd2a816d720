package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;
import static org.clockhand.model.tlv.Tlv.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Tlv;

/** Well-formed packets, written down one by one. A name is the value of its Name element. */
final class PacketScript {

  private final ContentStoreShape shape;
  private final SplittableRandom random;
  private final PlainPackets packets;
  private final List<Frame> frames = new ArrayList<>();
  private long millis;

  PacketScript(ContentStoreShape shape, SplittableRandom random) {
    this.shape = shape;
    this.random = random;
    packets = new PlainPackets(random);
  }

  List<Frame> frames() {
    return frames;
  }

  void waitFor(long gapMillis) {
    millis += gapMillis;
  }

  void ask(byte[] name) {
    send(packets.interest(name));
  }

  void askForFresh(byte[] name) {
    send(packets.interest(name, element(Tlv.MUST_BE_FRESH), NOTHING));
  }

  void askFor(byte[] name, long lifetimeMillis) {
    send(
        packets.interest(
            name, NOTHING, element(Tlv.INTEREST_LIFETIME, Tlv.integer(lifetimeMillis))));
  }

  /** The shortest Interest, in a frame of at least so many beats. */
  void askPadded(byte[] name, int beats) {
    byte[] packet = element(Tlv.INTEREST, element(Tlv.NAME, name));
    send(Arrays.copyOf(packet, Math.max(packet.length, beats * shape.beatBytes())));
  }

  void askWithToken(byte[] name, int tokenBytes) {
    send(packets.interestWithToken(name, tokenBytes));
  }

  /** The shortest Data, whether or not it was asked for. */
  void offer(byte[] name) {
    send(PlainPackets.data(name, NOTHING));
  }

  /** An Interest, and the shortest Data for it. */
  void fetch(byte[] name) {
    ask(name);
    offer(name);
  }

  void fetchFreshFor(byte[] name, long periodMillis) {
    ask(name);
    send(
        PlainPackets.data(
            name,
            element(Tlv.META_INFO, element(Tlv.FRESHNESS_PERIOD, Tlv.integer(periodMillis)))));
  }

  /** The same, with Data of so many bytes. */
  void fetchOfSize(byte[] name, int bytes) {
    ask(name);
    send(packets.dataOfSize(name, bytes));
  }

  private void send(byte[] packet) {
    long user = random.nextLong() & Sizes.mask(shape.userBits());
    frames.add(Frame.of(millis, packet, user, shape.beatBytes()));
  }
}
