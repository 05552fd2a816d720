package org.clockhand.model.spec;

import java.util.Optional;

/**
 * All that the owner of a core's entries must know of its policy.
 *
 * @param moves whether entries change positions; otherwise a position is a slot
 * @param ghostKeys whether the owner keeps the keys of as many ghosts as there are entries
 * @param ghostFingerprints whether it keeps only fingerprints of those keys
 * @param ghostHash the hash that the core needs of each newcomer and victim, for ghosts of its own
 */
public record CoreShape(
    int entries,
    boolean removes,
    boolean moves,
    boolean ghostKeys,
    boolean ghostFingerprints,
    Optional<FlagShape> ghostHash) {
  public static CoreShape of(EngineSpec spec) {
    int entries = spec.entries();
    PolicySpec policy = spec.policy();
    boolean moves = policy.name().equals("compact-car");
    FlagShape hash =
        switch (policy.name()) {
          case "cush" -> FlagShape.of(policy, entries, spec.seed());
          case "cush-plus" -> CushPlusShape.of(policy.options(), entries, spec.seed()).ghosts();
          default -> null;
        };
    return new CoreShape(
        entries,
        spec.removes(),
        moves,
        moves || policy.name().equals("car"),
        moves && policy.options().word("ghosts").equals("fingerprints"),
        Optional.ofNullable(hash));
  }

  /** No moves, no ghosts and no removal. */
  public static CoreShape plain(int entries) {
    return new CoreShape(entries, false, false, false, false, Optional.empty());
  }

  public int positionBits() {
    return Sizes.addressBits(entries);
  }

  /** The keys that the owner keeps, ghosts' included. */
  public int keys() {
    return ghostKeys ? 2 * entries : entries;
  }
}
