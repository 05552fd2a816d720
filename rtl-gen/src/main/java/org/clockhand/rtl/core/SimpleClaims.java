package org.clockhand.rtl.core;

import java.util.function.Function;
import org.clockhand.rtl.hdl.Signal;

/**
 * The lemmas of a core that keeps no ghosts.
 *
 * @param isInOrder what holds of the policy's own state
 */
public record SimpleClaims(FixedCore core, int worstStore, Function<Seam, Signal> isInOrder)
    implements CoreClaims {
  @Override
  public int inductionDepth() {
    return worstStore + 2;
  }

  @Override
  public void claim(Context context) {
    context
        .claims()
        .contract(
            "positions_add_up", core.agreesWith(context.seam()), isInOrder.apply(context.seam()));
  }
}
