package org.clockhand.rtl.policy.simple;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.FixedCore;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;

/** One doubly linked list, whose oldest entry is the victim. */
public final class ListCore extends FixedCore {
  final LinkedLists order;
  final Signal unlinking;

  private ListCore(EngineSpec spec, String purpose, boolean usesCount) {
    super(
        spec,
        purpose,
        "a newcomer is answered in the cycle that takes it. After a change of the list, no request is taken for a cycle.");
    section(
        "The list",
        "A position is picked in the cycle of its request or answer, and moved in the next.");
    order = instance("order", new LinkedLists(shape.entries(), 1, Storage.ORDER));
    note("The position that was picked last is the newest, if it is in use.");
    Signal rises = usesCount ? wire("rises", takesUse.and(position.ne(order.pickedItem))) : FALSE;
    Signal picks = wire("picks", admits.or(rises).or(takesRemoval));
    unlinking = delay("unlinking", picks, 0).comment("A position was picked in the last cycle.");

    order.pick.set(picks);
    order.item.set(admitting.mux(responses.field(CoreAnswer::position), position));
    order.commit.set(unlinking);
    order.listed.set(delay("was_listed", fills.not()).comment("It was in use."));
    order.relinks.set(removing.not());
    order.toSecond.set(false);
    answer(unlinking.not(), TRUE, order.oldest.get(0));
  }

  public static Core lru(EngineSpec spec) {
    return new ListCore(
        spec, "LRU: a use or a newcomer moves its position to the new end of a list.", true);
  }

  static Core fifo(EngineSpec spec) {
    return new ListCore(spec, "FIFO: a newcomer's position goes to the new end of a list.", false);
  }

  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(new ListClaims(this));
  }
}
