package org.clockhand.model.ndn.traffic;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The one way in which a hostile packet is wrong. Each rule gets packets that break no other. */
enum BrokenRule {
  NONE,
  /** Any element may have a length that lies, a stump after it, or a type with a bit too many. */
  ENCODING,

  // Of any packet.
  NAME_MISPLACED,
  NAME_EMPTY,
  COMPONENT,
  UNKNOWN_FIELD,
  FIELD_ORDER,
  FIELD_TWICE,
  NUMBER_LENGTH,
  FRAGMENT_MISPLACED,
  FRAGMENTED,
  NACK,
  UNKNOWN_LINK_FIELD,
  MISPLACED_LINK_FIELD,
  LINK_ORDER,
  LINK_FIELD_TWICE,
  LINK_FIELD_LENGTH,

  // Of an Interest.
  FLAG_NOT_EMPTY,
  FORWARDING_HINT,
  NONCE_LENGTH,
  HOP_LIMIT,
  PARAMETERS,

  // Of a Data.
  CACHE_POLICY,
  META_INFO_FIELD,
  KIND_TOO_LARGE,
  FINAL_BLOCK_ID,
  UNSIGNED,
  SIGNATURE_INFO,
  KEY_LOCATOR;

  static final int USUAL_ODDS = 12;

  private static final List<BrokenRule> OF_INTEREST =
      with(EnumSet.range(FLAG_NOT_EMPTY, PARAMETERS));
  private static final List<BrokenRule> OF_DATA = with(EnumSet.range(CACHE_POLICY, KEY_LOCATOR));

  /** Three packets in {@code odds} have one. */
  static BrokenRule draw(Dice dice, boolean isData, int odds) {
    List<BrokenRule> rules = isData ? OF_DATA : OF_INTEREST;
    return switch (dice.below(odds)) {
      case 0 -> ENCODING;
      case 1, 2 -> rules.get(dice.below(rules.size()));
      default -> NONE;
    };
  }

  boolean needsLpPacket() {
    return this == CACHE_POLICY
        || EnumSet.range(FRAGMENT_MISPLACED, LINK_FIELD_LENGTH).contains(this);
  }

  private static List<BrokenRule> with(Set<BrokenRule> own) {
    Set<BrokenRule> all = EnumSet.range(NAME_MISPLACED, LINK_FIELD_LENGTH);
    all.addAll(own);
    return List.copyOf(all);
  }
}
