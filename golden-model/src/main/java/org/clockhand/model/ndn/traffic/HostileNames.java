package org.clockhand.model.ndn.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.ndn.NameComponents;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.tlv.Element;
import org.clockhand.model.tlv.Tlv;

/** A changing set of names, more than the content store holds, many of them nearly alike. */
final class HostileNames {
  private static final int MOST_NAMES = 1 << 15;

  /** Up to this width of keys, names are searched for that collide. */
  private static final int SHORT_KEY_BITS = 10;

  /** The most bytes that one such search hashes. */
  private static final int SEARCH_BYTES = 1 << 17;

  private static final List<String> NEAR_LOCALHOST =
      List.of("localhos", "localhostt", "Localhost", "localhosu", "locamhost", "localhop", "");

  private final NameKeys keys;
  private final Dice dice;
  private final int maxPacketBytes;
  private final int count;
  private final List<Name> names = new ArrayList<>();

  /** The value of a Name element, when its last Data turns stale, and when its wait runs out. */
  static final class Name {
    final byte[] value;
    long staleAt;
    long waitsUntil;

    private Name(byte[] value) {
      this.value = value;
    }
  }

  HostileNames(EngineSpec store, NameKeys keys, Dice dice) {
    this.keys = keys;
    this.dice = dice;
    maxPacketBytes = store.contentStore().maxPacketBytes();
    count = Math.min(MOST_NAMES, 2 * store.entries() + 4);
  }

  Name draw() {
    int index = dice.oneIn(2) ? dice.below(count) : dice.skewed(count - 1);
    if (index >= names.size()) {
      names.add(new Name(invent()));
      return names.get(names.size() - 1);
    }
    if (dice.oneIn(24)) {
      names.set(index, new Name(invent()));
    }
    return names.get(index);
  }

  private byte[] invent() {
    if (!names.isEmpty() && dice.oneIn(2)) {
      byte[] other = names.get(dice.below(names.size())).value;
      return keys.bits() <= SHORT_KEY_BITS && !dice.oneIn(4) ? twin(other) : alike(other);
    }
    if (dice.oneIn(10)) {
      return aboutLocalhost();
    }
    if (dice.oneIn(10)) {
      return withDigest();
    }
    if (dice.oneIn(40)) {
      return ofSize(Math.max(2, maxPacketBytes - dice.between(12, 32)));
    }
    if (dice.oneIn(20)) {
      return ofSize(2 + dice.skewed(maxPacketBytes - 10));
    }
    // Names of one length are what the comparison of their bytes must tell apart.
    int most = Math.min(80, maxPacketBytes / 2);
    return ofSize(dice.oneIn(2) ? most - 3 : dice.between(2, most));
  }

  private byte[] ofSize(int size) {
    List<byte[]> parts = new ArrayList<>();
    int usual = (int) dice.oneOf(3, 12, 12, 40, size);
    for (int left = size; left > 0; ) {
      int part = dice.between(2, Math.max(2, usual));
      part = left - part < 2 ? left : part;
      int type = dice.oneIn(6) ? plainType() : Tlv.GENERIC_COMPONENT;
      parts.add(Elements.sized(type, part, dice.noise(Elements.valueBytes(part))));
      left -= part;
    }
    return Tlv.join(parts.toArray(byte[][]::new));
  }

  /** A component's type of one byte, which is no digest's. */
  private int plainType() {
    return dice.between(3, 252);
  }

  private byte[] withDigest() {
    long type = dice.oneOf(Tlv.IMPLICIT_DIGEST_COMPONENT, Tlv.PARAMETERS_DIGEST_COMPONENT);
    return Tlv.join(
        dice.oneIn(4) ? new byte[0] : ofSize(dice.between(2, 9)),
        inAnyForm(type, dice.noise(Tlv.DIGEST_BYTES)),
        dice.oneIn(4) ? ofSize(dice.between(2, 9)) : new byte[0]);
  }

  /** A name that is alike and has the same key, if one is found. */
  private byte[] twin(byte[] name) {
    long key = keys.of(name);
    byte[] twin = alike(name);
    for (int left = SEARCH_BYTES / (name.length + 32); left > 0 && keys.of(twin) != key; left--) {
      twin = alike(name);
    }
    return twin;
  }

  /** The same but for one byte, a byte or a component more, or the form of one component. */
  private byte[] alike(byte[] name) {
    List<Element> components = NameComponents.components(name);
    Element one =
        components.get(dice.oneIn(2) ? components.size() - 1 : dice.below(components.size()));
    byte[] value = one.value(name);
    byte[] changed;
    if (value.length > 0 && !dice.oneIn(3)) {
      changed = Arrays.copyOfRange(name, one.start(), one.end());
      int back = dice.oneIn(3) ? 0 : dice.below(value.length);
      changed[changed.length - 1 - back] ^=
          (byte) (dice.oneIn(2) ? 1 << dice.below(Byte.SIZE) : dice.between(1, 255));
    } else {
      changed =
          switch (dice.below(4)) {
            case 2 -> Tlv.element(plainType(), value);
            case 0 -> Tlv.element(one.type(), value, new byte[1]);
            case 1 -> Tlv.join(Tlv.element(one.type(), value), Tlv.element(dice.oneOf(3, 8)));
            default -> inAnyForm(one.type(), value);
          };
    }
    return Tlv.join(
        Arrays.copyOf(name, one.start()),
        changed,
        Arrays.copyOfRange(name, one.end(), name.length));
  }

  private byte[] aboutLocalhost() {
    String word =
        dice.oneIn(3) ? NEAR_LOCALHOST.get(dice.below(NEAR_LOCALHOST.size())) : "localhost";
    long type = dice.oneIn(6) ? dice.oneOf(9, 32, 0x108, 0x408, 0xff08) : 8;
    return Tlv.join(
        dice.oneIn(6) ? ofSize(dice.between(2, 4)) : new byte[0],
        inAnyForm(type, word.getBytes(US_ASCII)),
        dice.oneIn(3) ? new byte[0] : ofSize(dice.between(2, 9)));
  }

  private byte[] inAnyForm(long type, byte[] value) {
    return Tlv.wideElement(
        type, (int) dice.oneOf(1, 1, 1, 3, 5, 9), (int) dice.oneOf(1, 1, 1, 3, 5, 9), value);
  }
}
