package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.allOf;

import java.util.List;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.hdl.Signal;

/** What is claimed of one core's own state, and the lemmas that its contract needs. */
public interface CoreClaims {
  /** What the claims can refer to. */
  record Context(Claims claims, Seam seam, PortClaims ports) {
    /** Some run with a ghost hit is among {@code runs}. */
    public void coverGhostHit(Signal runs) {
      if (ports.spec.entries() > 1) {
        claims.cover("ghost_hit", allOf(runs, ports.response.valid(), ports.response.ghost()));
      }
    }
  }

  /** The most cycles from the start of one store until the engine can serve the next request. */
  int worstStore();

  /** The cycles of hypothesis with which the contract follows from the lemmas. */
  int inductionDepth();

  /** The cycles after a reset in which the core takes no request. */
  default int clearing() {
    return 0;
  }

  /** The wires inside the core that carry all that hashes decide. */
  default List<Signal> keyDependent() {
    return List.of();
  }

  void claim(Context context);
}
