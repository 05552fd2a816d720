package org.clockhand.rtl.policy.cush;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.Optional;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.port.HandPorts;
import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/**
 * The hand rotation of {@code cush-plus}. One hand seeks at a time. The next seek can start
 * together with the verdict on a newcomer, unless that makes the newcomer hot.
 */
public final class CushPlusHand extends PartComponent {
  final Signal keepsGhost;

  /** The hot hand's lap, if ghosts expire. */
  final Optional<Signal> lap;

  final EvictingHands ring;
  final ColdTarget target;
  final Reg seeking = reg("seeking", 1, 0);
  final Reg judging = reg("judging", 1, 0);

  /** The position that was filled, or that a hand stopped at. */
  final Reg placed;

  final Reg placedWasHot = reg("placed_was_hot", 1);

  /** That entry gets its first colour, is promoted, or is a victim and is made cold. */
  final Reg filling = reg("filling", 1, 0);

  final Reg promoting = reg("promoting", 1, 0);
  final Reg evicting = reg("evicting", 1, 0);

  /** The cold hand does not work ahead while the ring fills, or from a ghost to the next seek. */
  final Reg worksAhead = reg("works_ahead", 1, 0);

  public CushPlusHand(CushPlusShape shape) {
    super(
        "hand",
        HandPorts.ofCushPlus(shape),
        "The ring of cush-plus, with a hand for its hot entries and one for the cold.");
    ring = instance("ring", new EvictingHands(shape));
    target = instance("target", new ColdTarget(shape));
    Signal position = requests.field("position");
    Stream verdicts = followUp();
    verdicts.ready().set(judging);
    Signal awaitsVerdict = wire("awaits_verdict", judging.andNot(verdicts.valid()));
    judging.next(responses.fire().or(awaitsVerdict));
    Signal revives = wire("revives", verdicts.fire().and(verdicts.field("hit")));

    Signal isFree = wire("is_free", anyOf(awaitsVerdict, seeking, filling).not());
    Signal isSeek = Streams.carries(requests, RingOp.SEEK);
    Signal isUse = Streams.carries(requests, RingOp.USE);
    Signal marks = wire("marks", isFree.and(requests.valid()).andNot(isSeek));
    requests.ready().set(isFree.andNot(revives.and(isSeek)));
    filling.next(marks.and(Streams.carries(requests, RingOp.FILL)));

    Signal hasSeek = wire("has_seek", allOf(isFree, requests.valid(), isSeek));
    Signal writesStop = wire("writes_stop", promoting.or(evicting));
    Signal seeks = wire("seeks", hasSeek.or(seeking.andNot(writesStop)));
    Signal offers = wire("offers", evicting.or(seeks.and(ring.offersVictim)));
    seeking.next(hasSeek.or(seeking).andNot(offers.and(responses.ready())).andNot(revives));
    promoting.next(ring.promotes);
    evicting.next(ring.findsVictim.or(evicting.andNot(responses.ready())));
    worksAhead.next(worksAhead.or(seeks).andNot(revives));
    ring.seek.set(seeks);
    ring.halt.set(revives);
    ring.victimTaken.set(responses.ready());
    ring.withHotHand.set(target.isShort);
    ring.look.set(promoting);
    ring.scout.set(allOf(marks, isUse, worksAhead));
    ring.resumes.ifPresent(resumes -> resumes.set(seeking));

    placed = reg("placed", position.width());

    when(
        awaitsVerdict.or(evicting).not(),
        () -> {
          placed.next(seeking.or(isSeek).mux(ring.stop, position));
          placedWasHot.next(ring.stopIsHot);
        });
    responses.valid().set(offers.andNot(revives));
    responses.field("position").set(evicting.mux(placed, ring.victim));
    keepsGhost = output("keeps_ghost", shape.hotGhosts() ? TRUE : placedWasHot.not());
    lap = shape.lapBits() > 0 ? Optional.of(countLaps(shape.lapBits())) : Optional.empty();

    ring.mark.set(marks.or(writesStop));
    ring.markValue.set(isUse.andNot(writesStop));
    ring.markSlot.set(writesStop.mux(placed, position));
    ring.colour.set(anyOf(revives, filling, writesStop));
    ring.colourHot.set(
        filling.mux(placed.lt(shape.entries() - shape.fewestCold()), evicting.not()));
    ring.colourSlot.set(placed);

    Signal victimIsHot = evicting.and(placedWasHot);
    target.hotEvicted.set(victimIsHot.and(responses.ready()));
    target.coldEvicted.set(responses.fire().andNot(victimIsHot));
    target.promoted.set(promoting);
    target.revived.set(revives);
  }

  private Signal countLaps(int bits) {
    Reg laps = reg("laps", bits, 0);
    when(ring.endsLap, () -> laps.next(laps.add(1)));
    return output("lap", laps);
  }
}
