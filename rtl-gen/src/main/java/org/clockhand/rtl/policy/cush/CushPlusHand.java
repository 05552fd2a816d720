package org.clockhand.rtl.policy.cush;

import org.clockhand.model.spec.port.HandPorts.RingOp;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.port.HandPorts;
import java.util.Optional;
import org.clockhand.rtl.core.PartComponent;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.core.Streams;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.TRUE;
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
  final Reg filling = reg("filling", 1, 0);
  final Reg owesSkip = reg("owes_skip", 1, 0);

  /** The position that was filled, or that a hand stopped at. */
  final Reg placed;

  public CushPlusHand(CushPlusShape shape) {
    super(
        "hand",
        HandPorts.ofCushPlus(shape),
        "The ring of cush-plus, with a hand for its hot entries and one for the cold.");
    ring = instance("ring", new EvictingHands(shape.entries(), shape.maxMoves()));
    target = instance("target", new ColdTarget(shape));
    Signal position = requests.field("position");
    Stream verdicts = followUp();
    verdicts.ready().set(judging);
    judging.next(responses.fire().or(verdicts.valid().not().and(judging)));
    Signal revives = wire("revives", verdicts.fire().and(verdicts.field("hit")));

    Signal isFree = wire("is_free", judging.implies(verdicts.valid()).andNot(seeking.or(filling)));
    Signal isSeek = Streams.carries(requests, RingOp.SEEK);
    Signal marks = wire("marks", isFree.and(requests.valid()).andNot(isSeek));
    requests.ready().set(isFree.andNot(revives.and(isSeek)));
    filling.next(marks.and(Streams.carries(requests, RingOp.FILL)));

    Signal takesSeek = wire("takes_seek", allOf(isFree, requests.valid(), isSeek, revives.not()));
    Signal searches = wire("searches", takesSeek.or(seeking));
    Signal seeks = wire("seeks", searches.andNot(owesSkip));
    seeking.next(searches.andNot(responses.fire()));
    owesSkip.next(ring.defersSkip.or(owesSkip.andNot(searches)));
    responses.valid().set(seeks.and(ring.evicts));
    responses.field("position").set(ring.stop);
    ring.seek.set(seeks.and(ring.evicts.implies(responses.ready())));
    ring.skip.set(searches.and(owesSkip));
    ring.withHotHand.set(target.isShort);
    ring.resumes.ifPresent(resumes -> resumes.set(seeking));

    placed = reg("placed", position.width());
    Reg replacedHot = reg("replaced_hot", 1);
    when(
        judging.implies(verdicts.valid()),
        () -> {
          placed.next(seeking.or(isSeek).mux(ring.stop, position));
          replacedHot.next(ring.victimIsHot);
        });
    keepsGhost = output("keeps_ghost", shape.hotGhosts() ? TRUE : replacedHot.not());
    lap = shape.lapBits() > 0 ? Optional.of(countLaps(shape.lapBits())) : Optional.empty();

    ring.mark.set(marks);
    ring.markValue.set(Streams.carries(requests, RingOp.USE));
    ring.markSlot.set(position);
    ring.colour.set(revives.or(filling));
    ring.colourHot.set(judging.or(placed.lt(shape.entries() - shape.fewestCold())));
    ring.colourSlot.set(placed);

    target.hotEvicted.set(responses.fire().and(ring.victimIsHot));
    target.coldEvicted.set(responses.fire().andNot(ring.victimIsHot));
    target.promoted.set(ring.promotes);
    target.revived.set(revives);
  }

  private Signal countLaps(int bits) {
    Reg laps = reg("laps", bits, 0);
    when(ring.endsLap, () -> laps.next(laps.add(1)));
    return output("lap", laps);
  }
}
