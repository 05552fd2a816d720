package org.clockhand.rtl.formal;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.rtl.hdl.Probe;

/** What is claimed of one policy's own state, and the lemmas that its contract needs. */
interface ReplacerClaims {
  /** What the claims can refer to. */
  record Context(Claims claims, EngineSpec spec, Probe policy, IndexState index, PortClaims ports) {
    void coverGhostHit() {
      if (spec.entries() > 1) {
        claims.cover("ghost_hit", ports.response.valid().and(ports.response.ghost()));
      }
    }
  }

  /** The most cycles from the start of one store until the next request can be served. */
  int worstStore();

  /** The cycles after a reset in which the policy keeps requests out. */
  default int clearing() {
    return 0;
  }

  /**
   * Cycles of hypothesis with which the contract follows from the lemmas; 0 leaves the prover to
   * search for lemmas of its own.
   */
  default int inductionDepth() {
    return 0;
  }

  default void claim(Context context) {}

  /** These claims, less the lemmas that a search for invariants does better without. */
  default ReplacerClaims forInvariantSearch() {
    return this;
  }

  /** The registry. */
  static ReplacerClaims of(EngineSpec spec) {
    int entries = spec.entries();
    return switch (spec.policy().name()) {
      case "fifo" -> SimpleClaims.fifo(entries);
      case "lru" -> SimpleClaims.lru();
      case "clock" -> SimpleClaims.clock(entries);
      case "car" -> new CarClaims(entries);
      case "compact-car" -> new CompactCarClaims(entries);
      case "cush" ->
          new CushClaims(entries, FlagShape.of(spec.policy(), entries, spec.seed()).words());
      case "cush-plus" -> new CushPlusClaims(entries);
      default -> throw new IllegalStateException("No claims are registered for " + spec.policy());
    };
  }
}
