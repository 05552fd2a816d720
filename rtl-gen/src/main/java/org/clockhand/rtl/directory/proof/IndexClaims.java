package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clockhand.rtl.directory.IndexTables;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.directory.LookUpRing;
import org.clockhand.rtl.directory.MovingKey;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.Contents;
import org.clockhand.rtl.formal.Deadlines;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.formal.FlowLemmas;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.hdl.Signal;

/** All that is claimed of an engine around a key index, whatever gives that its orders. */
public final class IndexClaims {
  /** Every lemma here follows from the cycle before. */
  public static final int INDUCTION_DEPTH = 1;

  /**
   * What serves the index's head.
   *
   * @param begins it starts work on a head that stays there meanwhile
   * @param holdsHead that work is under way
   * @param respondsLater if it responds after a request has left the head: such a response is due
   * @param longest the most cycles until all that follows from one request is over
   * @param clearing the cycles after a reset for which it holds requests out
   */
  public record Owner(
      Signal begins, Signal holdsHead, Optional<Signal> respondsLater, int longest, int clearing) {
    Signal holdsResponse() {
      return respondsLater.orElse(FALSE);
    }
  }

  public final IndexState index;
  public final PortClaims ports;

  /** The contents after every response so far, buffered or not. */
  public final Contents buffered;

  /** Whether the request that left the head last had found its buckets full. */
  final Signal lastWasCrowdedOut;

  private final TracedKey traced;

  public IndexClaims(
      Claims claims,
      EngineClaims.Outside engine,
      KeyIndex hardware,
      Owner owner,
      Contents.Follower follower) {
    index = new IndexState(claims.in, hardware);
    List<TrackedRequest> inside = oldestFirst(hardware.ring);
    lastWasCrowdedOut = index.whenServed(claims.in, "last_crowded_out", index.headIsCrowdedOut);
    boolean answersLater = owner.respondsLater.isPresent();
    if (answersLater) {
      TrackedRequest last = index.last.request();
      inside.add(0, new TrackedRequest(owner.holdsResponse(), last.op(), last.key()));
    }
    Deadlines deadlines = TimeLemmas.deadlines(index, owner);
    ports =
        new PortClaims(claims, engine, deadlines, inside.size() + PortClaims.BUFFERED, follower);
    traced = TracedKey.follow(claims.in, index, ports.anyKey);
    TableLemmas.claim(claims, index, traced);
    new ControlLemmas(claims, index).claim();
    new RingLemmas(claims, index, traced).claim();
    new TimeLemmas(claims, index, ports, owner, engine.skid().holds().not())
        .claim(deadlines.clearing());
    OrderContract.claim(claims, index);

    Signal isInUse =
        anyOf(
            anyOf(inside.stream().map(TrackedRequest::valid).toList()),
            index.live.any(),
            index.rests().not(),
            index.writer.secondStep,
            index.writer.entry.holds(),
            index.writer.ghost.map(MovingKey::holds).orElse(FALSE));
    claims.promise("clearing_is_quiet", hardware.clearing.and(isInUse).not());
    FlowLemmas flow = new FlowLemmas(claims, engine.skid(), ports);
    flow.lean("head_is_right", "key_is_unique", "refusal_has_its_cause");
    buffered = flow.claimBuffers(inside, answersLater ? lastWasCrowdedOut : index.headIsCrowdedOut);
  }

  /** A bit for each id in use that has the prover's key. */
  public Signal tracedIds() {
    return traced.ids();
  }

  public List<Signal> keyDependent() {
    KeyIndex hardware = index.hardware;
    IndexTables tables = hardware.tables;
    List<Signal> wires = new ArrayList<>(hardware.ring.hash.buckets);
    wires.addAll(
        List.of(hardware.verdict.found, tables.candidate, tables.matching, tables.occupied));
    wires.add(hardware.keyRams.entries.pickedCell);
    hardware.keyRams.ghosts.ifPresent(keyRam -> wires.add(keyRam.pickedCell));
    return wires;
  }

  private static List<TrackedRequest> oldestFirst(LookUpRing stages) {
    List<TrackedRequest> ring =
        Stream.of(stages.head, stages.check, stages.search)
            .map(stage -> stage.request().claimed())
            .toList();
    List<TrackedRequest> oldestFirst = new ArrayList<>();
    for (int age = 0; age < ring.size(); age++) {
      TrackedRequest unturned =
          ring.get((age + 1) % ring.size()).orElse(stages.turnEnds, ring.get(age));
      oldestFirst.add(ring.get((age + 2) % ring.size()).orElse(stages.midTurn, unturned));
    }
    oldestFirst.add(stages.mix.claimed());
    oldestFirst.add(stages.enter.claimed());
    return oldestFirst;
  }
}
