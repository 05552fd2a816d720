package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;

import java.util.stream.Stream;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.directory.HeadVerdict;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.directory.LookUpRing;
import org.clockhand.rtl.directory.MovingKey;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.hdl.Signal;

/** The flags of the ring and of the writer agree with each other, whatever the keys are. */
final class ControlLemmas {
  private final Claims claims;
  private final IndexState index;
  private final KeyIndex hardware;
  private final LookUpRing ring;
  private final IndexWriter writer;
  private final HeadVerdict verdict;

  ControlLemmas(Claims claims, IndexState index) {
    this.claims = claims;
    this.index = index;
    hardware = index.hardware;
    ring = index.ring;
    writer = index.writer;
    verdict = hardware.verdict;
  }

  void claim() {
    claimRing();
    claimWriter();
  }

  private void claimRing() {
    Signal isLater = ring.midTurn.or(ring.turnEnds);
    Signal tasks = concat(verdict.mustAnswer, verdict.mustChange, ring.triesNext);
    claims.promise(
        "ring_turns_in_order",
        countOnes(concat(ring.turnBegins, ring.midTurn, ring.turnEnds)).le(1),
        countOnes(tasks).le(1),
        tasks.any().eq(ring.head.valid().andNot(isLater)),
        ring.headIsStale.or(verdict.hasCandidate).implies(tasks.any()),
        ring.midTurn.implies(ring.search.valid()),
        ring.turnEnds.implies(ring.check.valid()),
        ring.allowed.all().or(ring.midTurn),
        ring.allowed.any(),
        ring.triesNext.implies(ring.untried.any().andNot(ring.untried.bit(0))),
        ring.triesNext.implies(verdict.hasCandidate),
        hardware.keyRams.unread.implies(ring.check.valid().and(hardware.matching.any())),
        Stream.of(ring.search, ring.check, ring.head)
            .map(stage -> stage.valid().implies(stage.fingerprint().any()))
            .reduce(TRUE, Signal::and));
  }

  private void claimWriter() {
    Signal isLater = ring.midTurn.or(ring.turnEnds);
    Signal hasGhosts = constant(writer.ghost.isPresent());
    Signal ghostHolds = writer.ghost.map(MovingKey::holds).orElse(FALSE);
    claims.promise(
        "store_steps_in_order",
        isLater.implies(writer.pending.or(writer.firstStep).not()),
        index.begun.implies(writer.pending),
        writer.firstStep.and(writer.pending).implies(writer.held.isLast().not()),
        writer.pending.implies(writer.newFingerprint.any()),
        writer.pending.implies(writer.newName.eq(index.nameOf(index.last.request().key()))),
        hasGhosts.implies(
            writer.firstStep.and(anyOf(writer.secondStep, writer.entry.holds(), ghostHolds)).not()),
        hasGhosts.and(writer.secondStep).implies(movingKeysFollowTheAnswer()),
        hasGhosts.and(writer.secondStep).and(writer.pending).implies(writer.held.isLast().not()),
        hasGhosts.andNot(writer.secondStep).implies(movingKeysHoldEdges()),
        writer.isBusy.implies(heldAnswerIsFit()),
        writer.collides.implies(writer.entry.holds()));
  }

  private Signal heldAnswerIsFit() {
    AnswerSignals held = writer.held;
    return allOf(
        held.ghostKeeps().implies(held.evicts().and(held.admits())),
        held.ghostMoves().implies(held.ghostDrops()),
        held.moves().and(held.admits()).implies(held.evicts()),
        held.moves().implies(held.position().lt(index.liveEntries.width())),
        held.ghostMoves().implies(held.ghostPosition().lt(index.liveEntries.width())));
  }

  /** In an answer's second step they hold those that its first loaded. */
  private Signal movingKeysFollowTheAnswer() {
    AnswerSignals held = writer.held;
    MovingKey.Fate fate = writer.entry.fate();
    Signal id =
        held.ghostKeeps()
            .mux(hardware.ids.ofGhost(held.ghostPosition()), hardware.ids.ofEntry(held.position()));
    return allOf(
        writer.entry.holds().eq(held.evicts().or(held.moves())),
        fate.isFreed().eq(held.evicts().andNot(held.ghostKeeps())),
        fate.id().eq(id),
        writer
            .ghost
            .map(it -> it.holds().eq(held.ghostDrops()).and(it.fate().isFreed()))
            .orElse(TRUE));
  }

  /** In its third, only keys that stay what they are. */
  private Signal movingKeysHoldEdges() {
    Signal moves = constant(hardware.ids.shape().moves());
    MovingKey entry = writer.entry;
    Signal entryStays =
        allOf(moves, entry.delivers(), hardware.ids.isGhost(entry.fate().id()).not());
    return entry
        .holds()
        .implies(entryStays)
        .and(
            writer
                .ghost
                .map(
                    it ->
                        it.holds()
                            .implies(
                                allOf(moves, it.delivers(), hardware.ids.isGhost(it.fate().id()))))
                .orElse(TRUE));
  }
}
