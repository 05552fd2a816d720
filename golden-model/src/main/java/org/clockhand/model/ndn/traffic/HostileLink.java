package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;
import static org.clockhand.model.ndn.traffic.HostileEncoder.joined;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.tlv.Tlv;

/** Puts half of the hostile packets into an LpPacket. */
final class HostileLink {
  private static final int FIRST_UNASSIGNED = 852;

  private final HostileEncoder encoder;
  private final Dice dice;
  private final ContentStoreShape shape;
  private final boolean isData;

  /** By type, which is the order that they must have. */
  private final SortedMap<Long, byte[]> header = new TreeMap<>();

  HostileLink(HostileEncoder encoder, ContentStoreShape shape, boolean isData) {
    this.encoder = encoder;
    this.shape = shape;
    this.isData = isData;
    dice = encoder.dice;
  }

  /** With {@code reliable}, it has an Ack or a TxSequence. */
  byte[] wrap(byte[] packet, boolean reliable) {
    if (!reliable && !encoder.breach.needsLpPacket() && dice.oneIn(2)) {
      return packet;
    }
    for (int i = encoder.breach.needsLpPacket() ? 2 : dice.skewed(3); i > 0; i--) {
      addProperField();
    }
    if (dice.oneIn(isData ? 4 : 2)) {
      add(Tlv.PIT_TOKEN, dice.between(1, Tlv.MAX_PIT_TOKEN_BYTES));
    }
    if (reliable) {
      addReliability();
    }
    addBreach();
    boolean large = packet.length >= shape.maxPacketBytes() - 1;
    boolean fillsWindow = dice.oneIn(large ? 2 : 100);
    if (fillsWindow) {
      header.remove((long) Tlv.SEQUENCE);
    }
    List<byte[]> fields = new ArrayList<>(header.values());
    encoder.disorder(fields, BrokenRule.LINK_FIELD_TWICE, BrokenRule.LINK_ORDER);
    addFragment(fields, packet);

    int size = shape.windowBytes() + (int) dice.oneOf(-1, 0, 0, 1);
    int room = Elements.valueBytes(size) - joined(fields).length;
    if (fillsWindow && room >= 2) {
      fields.add(0, Elements.filler(Tlv.SEQUENCE, room, dice.random()));
      return Elements.sized(Tlv.LP_PACKET, size, joined(fields));
    }
    return encoder.parent(Tlv.LP_PACKET, fields);
  }

  private void addProperField() {
    switch (dice.below(7)) {
      case 0 -> addNumber(Tlv.FRAG_INDEX, 0);
      case 1 -> addNumber(Tlv.FRAG_COUNT, 1);
      case 2 -> addNumber(Tlv.CONGESTION_MARK, dice.skewed(300));
      case 3 -> addFieldOf(isData);
      case 4 -> add(Tlv.SEQUENCE, Long.BYTES);
      default ->
          add(
              dice.oneOf(804, 812, 824, 956, FIRST_UNASSIGNED + 4L * dice.below(26)),
              dice.skewed(12));
    }
  }

  /** A field that belongs only on a Data, or only on an Interest. */
  private void addFieldOf(boolean data) {
    if (!data) {
      add(Tlv.NON_DISCOVERY, 0);
    } else if (dice.oneIn(3)) {
      add(Tlv.PREFIX_ANNOUNCEMENT, dice.skewed(12));
    } else {
      addCachePolicy(List.of(encoder.number(Tlv.CACHE_POLICY_TYPE, Tlv.NO_CACHE)));
    }
  }

  private void addReliability() {
    int acks = dice.below(3);
    if (acks > 0) {
      byte[] second = acks > 1 ? encoder.noisy(Tlv.ACK, Long.BYTES) : NOTHING;
      header.put((long) Tlv.ACK, Tlv.join(encoder.noisy(Tlv.ACK, Long.BYTES), second));
    }
    if (acks == 0 || dice.oneIn(2)) {
      add(Tlv.TX_SEQUENCE, Long.BYTES);
    }
  }

  private void addBreach() {
    switch (encoder.breach) {
      case FRAGMENTED -> {
        if (dice.oneIn(2)) {
          addNumber(Tlv.FRAG_INDEX, dice.oneOf(1, 256, 1L << 32, 1L << 63));
        } else {
          addNumber(Tlv.FRAG_COUNT, dice.oneOf(0, 2, 257, (1L << 56) + 1));
        }
      }
      case NACK -> {
        byte[] reason = dice.oneIn(2) ? NOTHING : encoder.number(Tlv.NACK_REASON, 150);
        header.put((long) Tlv.NACK, encoder.element(Tlv.NACK, reason));
      }
      case UNKNOWN_LINK_FIELD -> {
        long near = dice.oneOf(5, 79, 85, 96, 99, 796, 801, 806, 818, 821, 957, 960, 1828);
        add(dice.oneOf(84, 817, near, near), 1);
      }
      case MISPLACED_LINK_FIELD -> {
        if (dice.oneIn(3)) {
          addNumber(Tlv.NEXT_HOP_FACE_ID, 300);
        } else {
          addFieldOf(!isData);
        }
      }
      case LINK_FIELD_LENGTH -> addFieldOfWrongLength();
      case CACHE_POLICY -> addWrongCachePolicy();
      default -> {}
    }
  }

  private void addFieldOfWrongLength() {
    switch (dice.below(3)) {
      case 0 -> add(Tlv.NON_DISCOVERY, 1);
      case 1 -> header.put((long) Tlv.CONGESTION_MARK, encoder.misfit(Tlv.CONGESTION_MARK, 1));
      default -> add(Tlv.PIT_TOKEN, (int) dice.oneOf(0, Tlv.MAX_PIT_TOKEN_BYTES + 1, 68, 260));
    }
  }

  private void addWrongCachePolicy() {
    byte[] noCache = encoder.number(Tlv.CACHE_POLICY_TYPE, Tlv.NO_CACHE);
    addCachePolicy(
        switch (dice.below(6)) {
          case 0 -> List.of();
          case 1 -> List.of(noCache, dice.oneIn(2) ? noCache : encoder.noisy(956, 1));
          case 2 -> List.of(encoder.number(dice.oneOf(800, 53, 25, 80, 0x10335), Tlv.NO_CACHE));
          default ->
              List.of(encoder.number(Tlv.CACHE_POLICY_TYPE, dice.oneOf(0, 2, 257, (1L << 32) + 1)));
        });
  }

  private void addFragment(List<byte[]> fields, byte[] packet) {
    byte[] fragment = encoder.parent(Tlv.FRAGMENT, List.of(packet));
    if (!encoder.breaks(BrokenRule.FRAGMENT_MISPLACED)) {
      fields.add(fragment);
      return;
    }
    fields.add(
        switch (dice.below(6)) {
          case 0 -> Tlv.join(fragment, encoder.noisy(956, dice.skewed(4)));
          case 1 -> Tlv.join(fragment, fragment);
          case 2 -> NOTHING;
          case 3 -> encoder.element(Tlv.FRAGMENT);
          case 4 -> encoder.element(Tlv.FRAGMENT, packet, packet);
          default -> encoder.element(Tlv.FRAGMENT, encoder.element(Tlv.LP_PACKET, fragment));
        });
  }

  private void addCachePolicy(List<byte[]> fields) {
    header.put((long) Tlv.CACHE_POLICY, encoder.parent(Tlv.CACHE_POLICY, fields));
  }

  private void addNumber(long type, long value) {
    header.put(type, encoder.number(type, value));
  }

  private void add(long type, int length) {
    header.put(type, encoder.noisy(type, length));
  }
}
