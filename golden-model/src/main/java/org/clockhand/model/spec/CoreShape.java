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
    return spec.policy().hardwareSpec().coreShape(spec);
  }

  /** No moves and no ghosts. */
  public static CoreShape plain(int entries, boolean removes) {
    return new CoreShape(entries, removes, false, false, false, Optional.empty());
  }

  /** Entries stay in place, and the core keeps hashes of its ghosts. */
  public static CoreShape withGhostHash(EngineSpec spec, FlagShape hash) {
    return new CoreShape(spec.entries(), spec.removes(), false, false, false, Optional.of(hash));
  }

  public int positionBits() {
    return Sizes.addressBits(entries);
  }

  /** The keys that the owner keeps, ghosts' included. */
  public int keys() {
    return ghostKeys ? 2 * entries : entries;
  }
}
