package org.clockhand.rtl.engine;

import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.ColdTarget;
import org.clockhand.rtl.unit.EvictingHands;
import org.clockhand.rtl.unit.LapGhosts;

/** {@code cush-plus}: one hand seeks at a time, and an entry is made hot in a cycle of its own. */
final class CushPlusReplacer extends HashedGhostReplacer {
  CushPlusReplacer(EngineSpec spec) {
    super("cush_plus", spec);
    comment("cush-plus: hot and cold entries on one ring, and ghosts that last a lap.");
    int entries = spec.entries();
    CushPlusShape shape = CushPlusShape.of(spec.policy().options(), entries, spec.seed());
    EvictingHands hands = instance("hands", new EvictingHands(entries));
    ColdTarget target = instance("target", new ColdTarget(shape));
    LapGhosts ghosts =
        instance("ghosts", new LapGhosts(shape.ghosts(), shape.lapBits(), spec.keyBits()));

    Signal storing = delay("storing", grant, 0);
    Reg promoting = reg("promoting", 1, 0);
    Reg heating = reg("heating", 1, 0);
    isReady.set(storing.or(heating).not());
    Signal serving = wire("serving", request.andNot(heating));
    Signal seeks = wire("seeks", serving.and(evicts));
    grantUnusedOr(hands.stop, entries);
    grant.set(serving.and(evicts.not().or(hands.foundUnused)));
    hands.seek.set(seeks);
    hands.withHotHand.set(target.isShort);

    // The target changes only after this cycle, so it still tells which hand found the victim.
    Signal replaces = wire("replaces", storing.and(evicted));
    Signal replacesCold = wire("replaces_cold", replaces.andNot(target.isShort));
    Signal fills = wire("fills", storing.andNot(evicted));
    ghosts.key.set(storing.mux(evictedKey, requestKey));
    ghosts.lookUp.set(serving);
    ghosts.insert.set(shape.hotGhosts() ? replaces : replacesCold);
    ghosts.nextLap.set(hands.endsLap);
    // There are as many cells as entries, so they are all empty by the time the cache is full.
    ghosts.empty.set(fills);
    ghosts.emptyCell.set(storedSlot);
    isGhost.set(replaces.and(ghosts.hit));

    Signal promotes = wire("promotes", seeks.and(hands.foundUsed));
    promoting.next(promotes);
    heating.next(promotes.or(isGhost));
    hands.touch.set(touched);
    hands.skip.set(replacesCold);
    hands.enter.set(heating.or(storing.andNot(replacesCold)));
    hands.enterHot.set(heating.or(fills.and(storedSlot.lt(entries - shape.fewestCold()))));
    // The index holds the slot that was offered last, granted or not.
    hands.slot.set(isReady.mux(touchedSlot, storedSlot));
    target.hotEvicted.set(replaces.and(target.isShort));
    target.coldEvicted.set(replacesCold);
    target.promoted.set(promoting);
    target.revived.set(heating.andNot(promoting));
  }
}
