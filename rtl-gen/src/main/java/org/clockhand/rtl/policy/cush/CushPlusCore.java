package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.Optional;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** {@code cush-plus}: its hands, and one table of ghosts that last a lap of the hot hand. */
public final class CushPlusCore extends HotAndColdCore {

  private static final String GHOSTS = "The ghosts";

  final CushPlusShape constants;
  final CushPlusHand hand;
  final LapGhosts ghosts;

  public CushPlusCore(EngineSpec spec) {
    super(
        spec,
        "cush-plus: hot and cold entries on one ring, and ghosts that last a lap.",
        "a newcomer is answered in the cycle that the core starts on it if the cold hand has found its victim ahead, and otherwise when a hand has. The next request may come with the victim's hash.");
    constants = CushPlusShape.of(spec);
    hand = placeHands(newUnit(Part.HAND));
    section(
        GHOSTS,
        "Each request is looked up as it comes, and a victim is recorded when its hash is taken.");
    ghosts = instance("ghosts", new LapGhosts(constants.ghosts(), constants.lapBits()));
    answerFrom(hand, RingOp.FILL, TRUE, FALSE);

    section(GHOSTS);
    StreamOf<VictimHash> victims = victims();
    ghosts.lookUpHash.set(started.field(CoreRequest::hash));
    ghosts.lookUp.set(victims.ready().implies(victims.valid()).andNot(waiting));
    ghosts.insertHash.set(victims.field(VictimHash::hash));
    Signal keeps = victims.fire().and(hand.keepsGhost);
    ghosts.insert.set(
        hashIsLate
            ? delay("hash_is_here", keeps, 0)
                .comment("The victim of the last cycle leaves a ghost.")
            : keeps);
    ghosts.lap.ifPresent(lap -> lap.set(hand.lap.orElseThrow()));
    note(
        "There are as many cells as entries, so they are all empty by the time the cache is full.");
    ghosts.empty.set(fills.and(free.isFresh));
    ghosts.emptyCell.set(free.next);

    passVerdicts(hand, ghosts.hit);
  }

  @Override
  public CushPlusHand newUnit(Part part) {
    return new CushPlusHand(constants, hashIsLate);
  }

  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(new CushPlusClaims(this));
  }
}
