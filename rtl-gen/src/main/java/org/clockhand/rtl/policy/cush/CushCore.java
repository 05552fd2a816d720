package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.model.spec.port.FlagPorts.FlagAnswer;
import org.clockhand.model.spec.port.FlagPorts.FlagRequest;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** CUSH: its hands, and the ghost tables that tell them which newcomers are hot. */
public final class CushCore extends HotAndColdCore {

  private static final String TABLES = "The ghost tables";

  final OptionalInt maxMoves;
  final CushHand hand;
  final HashFlagTables flags;

  final Reg awake = reg("awake", 1, 0).comment("The tables have been cleared since the reset.");

  public CushCore(EngineSpec spec) {
    super(
        spec,
        "CUSH: hot and cold entries on one ring, and ghosts in switching hash tables.",
        "a newcomer is answered in the cycle that the core starts on it, and a cycle later for each word that the cold hand leaves without a victim. The hot hand works after the victim's hash has come, and the next request waits for it.");
    maxMoves = spec.policy().maxMoves();
    hand = placeHands(new CushHand(shape.entries(), maxMoves, Sizes.isLargeCore(shape.entries())));
    section(
        TABLES,
        "The newcomer is looked up at once, and the verdict waits until the victim's hash is here to be recorded. While the tables read the victim's word, they cannot look a newcomer up.");
    flags = instance("flags", new HashFlagTables(shape.ghostHash().orElseThrow(), hashIsLate));
    when(flags.requests.ready(), () -> awake.next(true));

    answerFrom(hand, RingOp.FILL, awake.andNot(hand.owesUse), hand.verdicts.ready());

    section(TABLES);
    StreamOf<VictimHash> victims = victims();

    Signal looksUp = wire("looks_up", takesNewcomer.and(full));
    note("A request without a flag does nothing.");
    flags.requests.valid().set(flags.requests.ready());
    flags.requests.field(FlagRequest::switches).set(hand.switchTables);
    flags.requests.field(FlagRequest::looksUp).set(looksUp);
    flags.requests.field(FlagRequest::inserts).set(victims.fire());
    Signal victimHash = victims.field(VictimHash::hash);
    Signal newcomerHash = started.field(CoreRequest::hash);
    flags
        .requests
        .field(FlagRequest::hash)
        .set(hashIsLate ? newcomerHash : victims.ready().mux(victimHash, newcomerHash));
    flags.latest.ifPresent(ghost -> ghost.lateHash.set(victimHash));
    flags.responses.ready().set(victims.fire());
    assertThat(
        "flags_are_ready",
        anyOf(hand.switchTables, looksUp, victims.fire()).implies(flags.requests.ready()));

    passVerdicts(hand, flags.responses.field(FlagAnswer::hit));
  }

  @Override
  public Component newUnit(Part part) {
    return part == Part.HAND
        ? new CushHand(shape.entries(), maxMoves, false)
        : new HashFlagTables(shape.ghostHash().orElseThrow(), false);
  }

  @Override
  public Optional<CoreClaims> claims() {
    return Optional.of(new CushClaims(this));
  }
}
