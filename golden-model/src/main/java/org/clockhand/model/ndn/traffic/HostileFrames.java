package org.clockhand.model.ndn.traffic;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.store.NameKeys;
import org.clockhand.model.ndn.traffic.HostileNames.Name;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Tlv;

/** An endless mix of odd and broken frames: what comes when, and what happens to it on the way. */
final class HostileFrames implements FrameStream<Frame> {
  private static final long WRAP = 1L << Integer.SIZE;

  /** Beyond this, a lifetime counts for no more. */
  private static final long TEN_DAYS = Duration.ofDays(10).toMillis();

  /** Between two floods lie this many times the frames of one. The first comes in half the time. */
  private static final int FLOOD_SPACING = 4;

  private final ContentStoreShape shape;
  private final Dice dice;
  private final int breachOdds;
  private final HostileNames names;
  private final long framesBetweenFloods;
  private Name name;
  private boolean lastWasData;
  private boolean dataIsOwed;
  private long millis;

  /** Until when the last frame makes its name pending, if it is not answered. */
  private long askedUntil;

  private Iterator<byte[]> flood = Collections.emptyIterator();
  private int floods;
  private long framesToFlood;

  HostileFrames(EngineSpec store, long seed, int breachOdds) {
    this.breachOdds = breachOdds;
    shape = store.contentStore();
    dice = new Dice(new SplittableRandom(seed));
    names = new HostileNames(store, NameKeys.seeded(seed, store.keyBits()), dice);
    name = names.draw();
    millis = dice.oneOf(0, WRAP - 200, dice.bits() >>> Integer.SIZE);
    framesBetweenFloods = FLOOD_SPACING * Math.max(100L, shape.pending());
    framesToFlood = framesBetweenFloods / 2;
  }

  @Override
  public Optional<Frame> next(boolean lastWasAnswered) {
    if (!lastWasAnswered) {
      name.waitsUntil = Math.max(name.waitsUntil, askedUntil);
    }
    askedUntil = 0;
    if (shape.admission() == Admission.ASKED && !flood.hasNext() && framesToFlood-- == 0) {
      flood = new PendingFlood(floods++).packets(shape.pending());
      framesToFlood = framesBetweenFloods;
    }
    if (flood.hasNext()) {
      return Optional.of(Frame.of(millis, flood.next(), 0, shape.beatBytes()));
    }
    millis += gap();
    return Optional.of(inBeats(damaged(packet(lastWasAnswered))));
  }

  private byte[] packet(boolean lastWasAnswered) {
    if (dataIsOwed) {
      dataIsOwed = false;
      return data();
    }
    // Staying with a name makes a write chase a read of its slot, or a read a write.
    boolean stays = dice.oneIn(3);
    if (!stays) {
      name = names.draw();
    }
    boolean replacesHit = stays && lastWasAnswered && !dice.oneIn(3);
    boolean asksForLast = stays && lastWasData && dice.oneIn(2);
    if (!replacesHit && (asksForLast || dice.below(5) >= 2)) {
      return interest();
    }
    // Most Data is asked for first, by an Interest that is likely to pass.
    dataIsOwed =
        shape.admission() == Admission.ASKED && name.waitsUntil <= millis && !dice.oneIn(6);
    return dataIsOwed ? interest(true, dice.oneIn(2), BrokenRule.NONE) : data();
  }

  private long gap() {
    if (dice.oneIn(100)) {
      long toWrap = WRAP - millis % WRAP;
      long far = dice.oneOf(toWrap, WRAP / 2, WRAP, 2 * WRAP, dice.bits() >>> 30);
      return Math.max(0, far + dice.between(-3, 3));
    }
    return dice.oneIn(2) ? 0 : dice.skewed(30);
  }

  private byte[] data() {
    if (name.waitsUntil > millis && dice.oneIn(8)) {
      millis = name.waitsUntil + dice.between(-1, 0);
    }
    long freshness =
        switch (dice.below(8)) {
          case 0 -> 0;
          case 1, 2, 3 -> longPeriod();
          default -> dice.skewed(2000);
        };
    name.staleAt = millis + freshness;
    name.waitsUntil = 0;
    lastWasData = true;
    return new HostilePacket(dice, shape, name.value, BrokenRule.draw(dice, true, breachOdds))
        .data(freshness);
  }

  /** It is unsigned. */
  private long longPeriod() {
    return switch (dice.below(3)) {
      case 0 -> dice.bits() >>> dice.below(Long.SIZE);
      case 1 -> (1L << dice.oneOf(8, 16, 31, 32, 33, 47, 48, 63)) + dice.between(-2, 2);
      default -> -dice.between(1, 1000);
    };
  }

  private byte[] interest() {
    long left = name.staleAt - millis;
    if (left > 0 && left < 4 * WRAP && dice.oneIn(left < 1000 ? 3 : 12)) {
      millis = name.staleAt + dice.between(-1, 0);
      return interest(true, false, BrokenRule.draw(dice, false, breachOdds));
    }
    return interest(dice.oneIn(3), dice.oneIn(16), BrokenRule.draw(dice, false, breachOdds));
  }

  private byte[] interest(boolean mustBeFresh, boolean reliable, BrokenRule breach) {
    OptionalLong lifetime =
        switch (dice.below(12)) {
          case 0 -> OptionalLong.of(dice.skewed(30));
          case 1 -> OptionalLong.of(TEN_DAYS + dice.between(-1, 1));
          case 2, 3, 4 -> OptionalLong.of(longPeriod());
          case 5, 6, 7 -> OptionalLong.of(dice.between(30, 70_000));
          default -> OptionalLong.empty();
        };
    long asked = lifetime.orElse(Tlv.DEFAULT_LIFETIME_MILLIS);
    if (breach == BrokenRule.NONE) {
      askedUntil = millis + (asked < 0 ? TEN_DAYS : Math.min(asked, TEN_DAYS));
    }
    lastWasData = false;
    return new HostilePacket(dice, shape, name.value, breach)
        .interest(mustBeFresh, lifetime, reliable);
  }

  private byte[] damaged(byte[] packet) {
    byte[] bytes = packet;
    switch (dice.below(60)) {
      case 0, 1 ->
          bytes = Arrays.copyOf(packet, packet.length - 1 - dice.skewed(packet.length - 1));
      case 2 -> bytes = Arrays.copyOf(packet, dice.skewed(packet.length - 1));
      case 3 -> bytes[dice.skewed(packet.length - 1)] = dice.noise(1)[0];
      case 4 -> bytes[dice.below(packet.length)] ^= (byte) (1 << dice.below(Byte.SIZE));
      case 5 -> bytes = dice.noise(dice.skewed(300));
      case 6 -> bytes = Tlv.join(packet, packet);
      case 7, 8, 9, 10, 11, 12 -> bytes = Tlv.join(packet, dice.noise(padding()));
      default -> {}
    }
    return bytes;
  }

  /**
   * Now and then it is longer than any buffer that a content store of this shape has reason to
   * have.
   */
  private int padding() {
    int longest = 5 * (shape.windowBytes() + 64 * shape.beatBytes());
    return dice.oneIn(60) ? dice.between(longest / 4, longest) : dice.skewed(3 * shape.beatBytes());
  }

  private Frame inBeats(byte[] bytes) {
    int width = shape.beatBytes();
    long[] tidy = Frame.of(millis, bytes, 0, width).keep();
    long[] keep = Arrays.copyOf(tidy, tidy.length + (dice.oneIn(16) ? dice.between(1, 2) : 0));
    if (keep.length > tidy.length + 1) {
      keep[keep.length - 1] = dice.bits() & Sizes.mask(width);
    }
    if (dice.oneIn(30)) {
      int beat = dice.oneIn(2) ? tidy.length - 1 : dice.below(keep.length);
      keep[beat] &= dice.oneOf(0, dice.bits(), ~(1L << dice.below(width)));
    }

    byte[] lanes = dice.noise(keep.length * width);
    System.arraycopy(bytes, 0, lanes, 0, bytes.length);
    // A packet that lacks only the tkeep of its last bytes is cut off all the same.
    if (dice.oneIn(60)) {
      keep[tidy.length - 1] >>>= 1;
    }

    long[] user = new long[keep.length];
    boolean changes = dice.oneIn(4);
    long first = dice.bits();
    Arrays.setAll(user, beat -> (changes ? dice.bits() : first) & Sizes.mask(shape.userBits()));
    return new Frame(millis, lanes, keep, user);
  }
}
