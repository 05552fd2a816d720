package org.clockhand.rtl.policy.simple;

import java.util.List;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** The lemmas of a {@link ListCore}: its list holds the positions in use, in every cycle. */
record ListClaims(ListCore core) implements CoreClaims {
  @Override
  public int worstStore() {
    return 2;
  }

  @Override
  public int inductionDepth() {
    return worstStore() + 2;
  }

  @Override
  public void claim(Context context) {
    Claims claims = context.claims();
    claims.contract(
        "positions_add_up",
        core.agreesWith(context.seam()),
        core.unlinking.and(core.isWaiting()).not());
    // As one lemma, these would take the solver over ten times as long at 8 entries.
    List<Signal> lemmas = core.order.isOneListOf(claims.in, core.inUse(context.seam()));
    for (int i = 0; i < lemmas.size(); i++) {
      claims.contract("list_is_whole_" + i, lemmas.get(i));
    }
  }
}
