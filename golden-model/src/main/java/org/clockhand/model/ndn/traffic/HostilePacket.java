package org.clockhand.model.ndn.traffic;

import static org.clockhand.model.ndn.traffic.Elements.NOTHING;
import static org.clockhand.model.ndn.traffic.HostileEncoder.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.clockhand.model.ndn.NameComponents;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** Makes one odd packet, which is right but for its {@link BrokenRule}. */
final class HostilePacket {
  /** A type that a reader may skip, in an Interest and in a Data. */
  private static final int FILLER = 200;

  /** With less room beside the name, most packets have few fields, so that they fit. */
  private static final int ROOMY_BYTES = 100;

  private final HostileEncoder encoder;
  private final Dice dice;
  private final ContentStoreShape shape;
  private final byte[] name;

  /** Multiplies the odds against an optional field. */
  private final int thrift;

  HostilePacket(Dice dice, ContentStoreShape shape, byte[] name, BrokenRule breach) {
    this.name = name;
    this.dice = dice;
    this.shape = shape;
    encoder = new HostileEncoder(dice, breach);
    thrift = shape.maxPacketBytes() - name.length < ROOMY_BYTES ? 4 : 1;
  }

  /** The lifetime is unsigned. With {@code reliable}, it has an Ack or a TxSequence. */
  byte[] interest(boolean mustBeFresh, OptionalLong lifetime, boolean reliable) {
    List<byte[]> rest = new ArrayList<>();
    boolean spoilsFreshness = mustBeFresh && dice.oneIn(2);
    int flagBytes = encoder.breaks(BrokenRule.FLAG_NOT_EMPTY) ? 1 : 0;
    if (has(4, BrokenRule.FLAG_NOT_EMPTY)) {
      rest.add(encoder.noisy(Tlv.CAN_BE_PREFIX, spoilsFreshness ? 0 : flagBytes));
    }
    if (mustBeFresh) {
      rest.add(encoder.noisy(Tlv.MUST_BE_FRESH, spoilsFreshness ? flagBytes : 0));
    }
    if (has(8, BrokenRule.FORWARDING_HINT)) {
      rest.add(forwardingHint());
    }
    if (has(2, BrokenRule.NONCE_LENGTH)) {
      boolean wrong = encoder.breaks(BrokenRule.NONCE_LENGTH);
      rest.add(encoder.noisy(Tlv.NONCE, wrong ? (int) dice.oneOf(0, 1, 3, 5, 8) : Tlv.NONCE_BYTES));
    }
    lifetime.ifPresent(millis -> rest.add(encoder.number(Tlv.INTEREST_LIFETIME, millis)));
    boolean limited = has(4, BrokenRule.HOP_LIMIT);
    if (limited) {
      rest.add(encoder.element(Tlv.HOP_LIMIT, hopLimit()));
    }

    boolean parameters =
        NameComponents.count(NameComponents.components(name), Tlv.PARAMETERS_DIGEST_COMPONENT) > 0;
    byte[] asked = name;
    if (encoder.breaks(BrokenRule.PARAMETERS)) {
      // No digest for the parameters, one with no parameters, or two.
      int digests = dice.below(3);
      for (int i = 0; i < digests; i++) {
        asked = Tlv.join(asked, encoder.noisy(Tlv.PARAMETERS_DIGEST_COMPONENT, Tlv.DIGEST_BYTES));
      }
      parameters = digests != 1;
    }
    if (parameters) {
      rest.add(encoder.noisy(Tlv.APPLICATION_PARAMETERS, dice.skewed(8)));
    }
    if ((limited || parameters) && dice.oneIn(4)) {
      // One that comes too late is ignored, whatever it holds.
      rest.add(encoder.element(Tlv.HOP_LIMIT, new byte[dice.below(3)]));
    }
    int size = dice.oneIn(40) ? aboutTheLimit() : 0;
    byte[] packet = packet(Tlv.INTEREST, asked, rest, size);
    return new HostileLink(encoder, shape, false).wrap(packet, reliable);
  }

  /** Data whose first FreshnessPeriod is this unsigned number, or which may have none for 0. */
  byte[] data(long freshness) {
    List<byte[]> rest = new ArrayList<>();
    List<byte[]> meta = metaInfo(freshness);
    if (!meta.isEmpty() || dice.oneIn(2)) {
      rest.add(encoder.parent(Tlv.META_INFO, meta));
    }
    if (dice.oneIn(2 * thrift)) {
      rest.add(encoder.noisy(Tlv.CONTENT, dice.skewed(40)));
    }
    int left = encoder.breaks(BrokenRule.UNSIGNED) ? dice.below(3) : 3;
    if (left % 2 == 1) {
      rest.add(signatureInfo());
    }
    if (left >= 2) {
      rest.add(encoder.noisy(Tlv.SIGNATURE_VALUE, dice.skewed(8 / thrift)));
    }
    int most = shape.maxPacketBytes();
    int size =
        switch (dice.below(24)) {
          case 0 -> aboutTheLimit();
          case 1 -> dice.between(0, most + most / 8);
          // Here the lengths in a reply's LpPacket grow to three bytes.
          case 2, 3 -> Math.min(most, dice.between(210, 260));
          default -> dice.between(0, Math.min(most, 24 * shape.beatBytes()));
        };
    byte[] packet = packet(Tlv.DATA, name, rest, size);
    return new HostileLink(encoder, shape, true).wrap(packet, dice.oneIn(12));
  }

  private boolean has(int odds, BrokenRule rule) {
    return encoder.has(odds * thrift, rule);
  }

  private int aboutTheLimit() {
    return shape.maxPacketBytes() + (int) dice.oneOf(-1, 0, 0, 0, 1, 1, 2);
  }

  private byte[] hopLimit() {
    if (!encoder.breaks(BrokenRule.HOP_LIMIT)) {
      return new byte[] {(byte) (1 << dice.below(Byte.SIZE))};
    }
    return dice.oneIn(2) ? new byte[1] : dice.oneIn(2) ? NOTHING : new byte[] {0, 1};
  }

  private byte[] forwardingHint() {
    List<byte[]> fields = new ArrayList<>();
    for (int i = dice.between(0, 2); i > 0; i--) {
      fields.add(dice.oneIn(5) ? encoder.skippable() : encoder.innerName(false));
    }
    if (encoder.breaks(BrokenRule.FORWARDING_HINT)) {
      encoder.insert(fields, dice.oneIn(2) ? encoder.critical() : encoder.innerName(true));
    }
    return encoder.parent(Tlv.FORWARDING_HINT, fields);
  }

  private List<byte[]> metaInfo(long freshness) {
    List<byte[]> fields = new ArrayList<>();
    if (has(3, BrokenRule.KIND_TOO_LARGE)) {
      fields.add(kind(Tlv.CONTENT_TYPE, Integer.SIZE));
    }
    if (freshness != 0 || dice.oneIn(3)) {
      fields.add(encoder.number(Tlv.FRESHNESS_PERIOD, freshness));
    }
    if (has(5, BrokenRule.FINAL_BLOCK_ID)) {
      fields.add(finalBlockId());
    }
    if (dice.oneIn(3 * thrift)) {
      fields.add(encoder.skippable());
    }
    // These come too late to count, unless they happen to be the first.
    for (int i = dice.oneIn(3 * thrift) ? dice.between(1, 2) : 0; i > 0; i--) {
      long type = dice.oneOf(Tlv.CONTENT_TYPE, Tlv.FRESHNESS_PERIOD, Tlv.FRESHNESS_PERIOD);
      fields.add(encoder.number(type, dice.oneOf(0, 1L << 30)));
    }
    if (encoder.breaks(BrokenRule.META_INFO_FIELD)) {
      encoder.insert(fields, encoder.critical());
    }
    return fields;
  }

  /** A ContentType or a SignatureType, whose value may have so many bits. */
  private byte[] kind(int type, int bits) {
    boolean tooLarge = encoder.breaks(BrokenRule.KIND_TOO_LARGE) && dice.oneIn(2);
    long proper = dice.oneIn(4) ? (1L << bits) - 1 : dice.below(6);
    return encoder.number(type, tooLarge ? 1L << dice.oneOf(bits, bits, 63) : proper);
  }

  private byte[] finalBlockId() {
    boolean broken = encoder.breaks(BrokenRule.FINAL_BLOCK_ID);
    return onlyParent(Tlv.FINAL_BLOCK_ID, broken, encoder.component(), encoder.badComponent());
  }

  private byte[] signatureInfo() {
    List<byte[]> fields = new ArrayList<>(List.of(kind(Tlv.SIGNATURE_TYPE, Short.SIZE)));
    if (has(3, BrokenRule.KEY_LOCATOR)) {
      byte[] key = dice.oneIn(4) ? encoder.noisy(Tlv.KEY_DIGEST, 4) : encoder.innerName(false);
      byte[] badKey = dice.oneIn(2) ? encoder.critical() : encoder.innerName(true);
      fields.add(onlyParent(Tlv.KEY_LOCATOR, encoder.breaks(BrokenRule.KEY_LOCATOR), key, badKey));
    }
    if (encoder.breaks(BrokenRule.SIGNATURE_INFO)) {
      switch (dice.below(5)) {
        case 0 -> fields.remove(0);
        case 1 -> fields.add(fields.get(dice.below(fields.size())));
        case 2 -> fields.add(0, encoder.element(Tlv.KEY_LOCATOR, encoder.innerName(false)));
        case 3 -> encoder.insert(fields, encoder.element(Tlv.SIGNATURE_NONCE));
        default -> encoder.insert(fields, encoder.critical());
      }
    }
    if (dice.oneIn(5 * thrift)) {
      long type = dice.oneOf(Tlv.VALIDITY_PERIOD, Tlv.SIGNATURE_NONCE, 40, 258);
      encoder.insert(fields, encoder.noisy(type, dice.between(1, 4)));
    }
    return encoder.parent(Tlv.SIGNATURE_INFO, fields);
  }

  /** An element that must have one child. If broken, it has none, a second or the bad one. */
  private byte[] onlyParent(int type, boolean broken, byte[] child, byte[] badChild) {
    List<List<byte[]>> wrong =
        List.of(List.of(), List.of(child, encoder.skippable()), List.of(badChild));
    return encoder.parent(type, broken ? wrong.get(dice.below(wrong.size())) : List.of(child));
  }

  /** It is filled up to {@code size} bytes if it would have fewer. */
  private byte[] packet(int type, byte[] nameValue, List<byte[]> rest, int size) {
    List<byte[]> fields = new ArrayList<>(rest);
    encoder.disorder(fields, BrokenRule.FIELD_TWICE, BrokenRule.FIELD_ORDER);
    if (dice.oneIn(4 * thrift)) {
      encoder.insert(fields, encoder.skippable());
    }
    if (encoder.breaks(BrokenRule.UNKNOWN_FIELD)) {
      encoder.insert(fields, encoder.critical());
    }
    boolean misplaced = encoder.breaks(BrokenRule.NAME_MISPLACED);
    fields.add(misplaced ? dice.between(0, fields.size()) : 0, nameElement(nameValue));
    if (misplaced && dice.oneIn(4)) {
      fields.clear();
    }
    int room = Elements.valueBytes(size) - joined(fields).length;
    if (room < 2 || fields.isEmpty()) {
      return encoder.parent(type, fields);
    }
    fields.add(dice.between(1, fields.size()), Elements.filler(FILLER, room, dice.random()));
    return encoder.breaks(BrokenRule.ENCODING)
            || (encoder.wide && size < shape.maxPacketBytes() - 1)
        ? encoder.parent(type, fields)
        : Elements.sized(type, size, joined(fields));
  }

  private byte[] nameElement(byte[] value) {
    if (encoder.breaks(BrokenRule.NAME_EMPTY)) {
      return encoder.element(Tlv.NAME);
    }
    List<Element> components = NameComponents.components(value);
    Element one = components.get(dice.below(components.size()));
    byte[] replacement = Arrays.copyOfRange(value, one.start(), one.end());
    if (encoder.breaks(BrokenRule.COMPONENT)) {
      replacement = encoder.badComponent();
    } else if (encoder.flaw()) {
      replacement = encoder.lie(one.type(), one.value(value));
    }
    return encoder.element(
        Tlv.NAME,
        Arrays.copyOf(value, one.start()),
        replacement,
        Arrays.copyOfRange(value, one.end(), value.length));
  }
}
