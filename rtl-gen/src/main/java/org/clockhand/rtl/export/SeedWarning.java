package org.clockhand.rtl.export;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;

/** Tells of a hash that anyone can compute. */
public final class SeedWarning {
  private SeedWarning() {}

  /** Empty if the seed is the user's own, or if the design hashes no keys. */
  public static Optional<String> of(EngineSpec spec) {
    boolean hashes = spec.part() == Part.ENGINE && spec.windowBits() == 0;
    return hashes && spec.seed() == EngineSpec.DEFAULT_SEED
        ? Optional.of(
            "The default hash seed is public. Where keys may come from an adversary, they can be"
                + " chosen to collide, which slows look-ups and gets stores refused. Give --seed a"
                + " private random number.")
        : Optional.empty();
  }
}
