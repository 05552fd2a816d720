package org.clockhand.rtl.directory.proof;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.Seam;
import org.clockhand.rtl.directory.Directory;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.SlotKeys;
import org.clockhand.rtl.formal.TrackedResponse;
import org.clockhand.rtl.hdl.Signal;

/** The claims of a directory and a core: the index's, the contract between them, and the core's. */
public record SeamClaims(Directory directory, Core core) implements EngineClaims {

  @Override
  public Stated state(Outside engine) {
    CoreClaims ofCore = core.claims().orElseThrow();
    Claims claims =
        new Claims(engine.checker(), IndexClaims.INDUCTION_DEPTH, ofCore.inductionDepth());
    KeyIndex hardware = directory.index;
    var owner =
        new IndexClaims.Owner(
            FALSE,
            FALSE,
            Optional.of(hardware.writer.pending.or(directory.responds)),
            ofCore.worstStore() + Directory.settlingCycles(false),
            ofCore.clearing());
    IndexClaims lemmas = new IndexClaims(claims, engine, hardware, owner, SlotKeys::follow);
    claimResponse(claims, lemmas);
    IndexState index = lemmas.index;
    var seam =
        new Seam(
            index.liveEntries,
            index.liveGhosts,
            hardware.writer.pending,
            index.begun,
            index.last.isHit(),
            index.last.isGhost(),
            hardware.ids.positionOf(index.last.id()),
            hardware.evicted,
            hardware.clearing.not());
    ofCore.claim(new CoreClaims.Context(claims, seam, lemmas.ports));

    List<Signal> keyDependent = new ArrayList<>(lemmas.keyDependent());
    keyDependent.addAll(ofCore.keyDependent());
    return new Stated(claims.close(), keyDependent);
  }

  /** The response that is due is right, and with it the responses have told of every key. */
  private void claimResponse(Claims claims, IndexClaims lemmas) {
    IndexState index = lemmas.index;
    IndexWriter writer = index.writer;
    PortClaims ports = lemmas.ports;
    IndexState.Asked last = index.last;
    TrackedResponse due = TrackedResponse.of(directory.responds, directory.responses);
    SlotKeys before = (SlotKeys) lemmas.buffered;
    SlotKeys told = before.after(last.request(), due);
    Signal isLastStep = writer.firstStep.and(writer.held.isLast());
    claims.promise(
        "response_follows_its_request",
        directory.responds.implies(writer.pending.not()),
        writer.firstStep.implies(directory.responds.eq(isLastStep)),
        directory.responds.and(directory.wasHit).and(last.request().removes()).implies(isLastStep),
        writer.pending.implies(directory.wasHit.eq(last.isHit())));

    int entries = index.liveEntries.width();
    List<Signal> same = new ArrayList<>();
    Signal slots = zeros(entries);
    for (int position = 0; position < entries; position++) {
      Signal slot = index.slotOf(position);
      Signal isLive = index.liveEntries.bit(position);
      Signal key = index.transfers.nameOf(index.hardware.ids.ofEntry(position));
      same.add(
          isLive.implies(
              slot.lt(entries).andNot(slots.bit(slot)).and(told.slotsOf(key).bit(slot))));
      slots = slots.or(oneHot(slot, entries).gate(isLive));
    }
    same.add(told.used().eq(slots));
    writer.slots.ifPresent(pool -> same.add(pool.free().leaves(before.used())));
    same.add(
        due.valid()
            .implies(before.allows(last.request(), due, ports.anyKey, lemmas.lastWasCrowdedOut)));
    Signal removedSlot = directory.hitSlot;
    same.add(writer.pending.and(last.isHit()).implies(index.hasSlot(last.id(), removedSlot)));
    same.add(
        isLastStep
            .and(writer.held.admits().not())
            .implies(last.request().removes().and(directory.wasHit)));
    writer.slots.ifPresent(
        pool -> {
          Signal freed = index.hardware.keyRams.entries.slots.orElseThrow().picked();
          same.add(isLastStep.andNot(writer.held.admits()).implies(freed.eq(removedSlot)));
        });
    claims.lemma("responses_tell_the_keys", same);
  }
}
