package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.Optional;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/**
 * The hand rotation of {@code cush-plus}. One hand seeks at a time, and an entry is made hot in a
 * cycle of its own.
 */
public final class CushPlusHand extends PartComponent {
  final Signal keepsGhost;

  /** The hot hand's lap, if ghosts expire. */
  final Optional<Signal> lap;

  final EvictingHands ring;
  final ColdTarget target;
  final Reg seeking = reg("seeking", 1, 0);
  final Reg judging = reg("judging", 1, 0);
  final Reg filling = reg("filling", 1, 0);
  final Reg promoting = reg("promoting", 1, 0);
  final Reg heating = reg("heating", 1, 0);

  /** The position that was filled, or that a hand stopped at. */
  final Reg placed;

  public CushPlusHand(CushPlusShape shape) {
    super(
        "hand",
        HandPorts.ofCushPlus(shape),
        "The ring of cush-plus, with a hand for its hot entries and one for the cold.");
    ring = instance("ring", new EvictingHands(shape.entries()));
    target = instance("target", new ColdTarget(shape));
    Signal position = requests.field("position");
    Signal takesUse = takes(RingOp.USE);
    Signal takesSeek = takes(RingOp.SEEK);
    Signal places = wire("places", anyOf(judging, filling, heating));
    requests.ready().set(places.or(seeking).not());

    Signal seeks = wire("seeks", takesSeek.or(seeking.andNot(heating)));
    seeking.next(takesSeek.or(seeking).andNot(responses.fire()));
    responses.valid().set(seeks.and(ring.foundUnused));
    responses.field("position").set(ring.stop);
    ring.seek.set(seeks.and(ring.foundUnused.implies(responses.ready())));
    ring.withHotHand.set(target.isShort);
    placed = reg("placed", position.width());
    when(places.not(), () -> placed.next(seeks.mux(ring.stop, position)));

    // The target changes only with the verdict, so until then it tells which hand found the victim.
    Stream verdicts = followUp();
    verdicts.ready().set(judging);
    judging.next(responses.fire().or(judging.andNot(verdicts.valid())));
    Signal replacesHot = wire("replaces_hot", verdicts.fire().and(target.isShort));
    Signal replacesCold = wire("replaces_cold", verdicts.fire().andNot(target.isShort));
    keepsGhost = output("keeps_ghost", shape.hotGhosts() ? TRUE : target.isShort.not());
    lap = shape.lapBits() > 0 ? Optional.of(countLaps(shape.lapBits())) : Optional.empty();

    Signal promotes = wire("promotes", seeks.and(ring.foundUsed));
    promoting.next(promotes);
    heating.next(promotes.or(verdicts.fire().and(verdicts.field("hit"))));
    filling.next(takes(RingOp.FILL));

    ring.mark.set(takesUse.or(takes(RingOp.CLEAR)));
    ring.markValue.set(takesUse);
    ring.skip.set(replacesCold);
    ring.enter.set(anyOf(heating, filling, replacesHot));
    ring.enterHot.set(heating.or(filling.and(placed.lt(shape.entries() - shape.fewestCold()))));
    ring.slot.set(places.mux(placed, position));

    target.hotEvicted.set(replacesHot);
    target.coldEvicted.set(replacesCold);
    target.promoted.set(promoting);
    target.revived.set(heating.andNot(promoting));
  }

  private Signal countLaps(int bits) {
    Reg laps = reg("laps", bits, 0);
    when(ring.endsLap, () -> laps.next(laps.add(1)));
    return output("lap", laps);
  }
}
