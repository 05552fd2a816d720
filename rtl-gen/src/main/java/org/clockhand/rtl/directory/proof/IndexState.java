package org.clockhand.rtl.directory.proof;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.oneHot;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.directory.IndexWriter;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.directory.LookUpRing;
import org.clockhand.rtl.directory.RingStage;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** The key index as the lemmas see it: as it will be once the answers so far are carried out. */
public final class IndexState {
  /** A request that stores or removes, with what its look-up found. */
  record Asked(TrackedRequest request, Signal isHit, Signal isGhost, Signal id) {}

  /** A bit for each id in use, going by the answers taken. The hardware has no need of it. */
  public final Signal live;

  /** The head leaves in this cycle. */
  public final Signal serves;

  final KeyIndex hardware;
  final LookUpRing ring;
  final IndexWriter writer;
  final IndexShape shape;
  final int ids;
  final Reg liveEntries;
  final Signal liveGhosts;
  final Transfers transfers;

  /** The head's look-up is done, and not marked stale. */
  final Signal headKnown;

  final Asked atHead;

  /** The request that left the head last. It is valid while it waits for an answer. */
  final Asked last;

  final Reg begun;

  final Reg headIsCrowdedOut;

  IndexState(Component in, KeyIndex hardware) {
    this.hardware = hardware;
    ring = hardware.ring;
    writer = hardware.writer;
    shape = hardware.shape;
    CoreShape core = hardware.ids.shape();
    ids = core.keys();
    transfers = new Transfers(hardware);
    headKnown =
        hardware.verdict.mustAnswer.or(hardware.verdict.mustChange).andNot(ring.headIsStale);
    serves = headKnown.and(ring.advance);

    Signal taken = hardware.orders.fire();
    AnswerSignals answer = writer.offered;
    begun = in.reg("begun", 1, 0).comment("An earlier answer to the last request has been taken.");
    in.when(taken, () -> begun.next(answer.isLast().not()));
    liveEntries =
        in.reg("live_entries", core.entries(), 0)
            .comment("A bit for each position that has an entry.");
    follow(liveEntries, answer.position(), taken.and(answer.evicts()), taken.and(answer.admits()));
    Reg ghosts =
        in.reg("live_ghosts", core.entries(), 0)
            .comment("A bit for each position that has a ghost.");
    follow(
        ghosts,
        answer.ghostPosition(),
        taken.and(answer.ghostDrops()),
        taken.and(answer.ghostKeeps()));
    liveGhosts = ghosts;
    live =
        core.ghostKeys()
            ? whereId(id -> (id % 2 == 0 ? liveEntries : ghosts).bit(id / 2))
            : liveEntries;

    Signal headId = hardware.verdict.id;
    atHead = new Asked(head(), hardware.headHit, hardware.headGhost, headId);
    var request =
        new TrackedRequest(
            writer.pending,
            whenServed(in, "last_op", head().op()),
            whenServed(in, "last_key", head().key()));
    last =
        new Asked(
            request,
            whenServed(in, "last_hit", atHead.isHit),
            whenServed(in, "last_ghost", atHead.isGhost),
            whenServed(in, "last_id", headId));
    headIsCrowdedOut =
        in.reg("head_is_crowded_out", 1)
            .comment(
                "When the head arrived, each cell of its buckets was a key's, if only a victim's.");
    in.when(ring.advance, () -> headIsCrowdedOut.next(isCrowdedOut(ring.check)));
  }

  private static void follow(Reg inUse, Signal position, Signal leaves, Signal enters) {
    Signal bit = oneHot(position, inUse.width());
    inUse.next(inUse.andNot(bit.gate(leaves)).or(bit.gate(enters)));
  }

  /** A register with what a signal was when the last request left the head. */
  Signal whenServed(Component in, String name, Signal value) {
    Reg kept = in.reg(name, value.width()).comment("Of the request that left the head last.");
    in.when(serves, () -> kept.next(value));
    return kept;
  }

  /** A value of the request that an answer in this cycle is for. */
  Signal ofAnswered(Function<Asked, Signal> part) {
    return writer.pending.mux(part.apply(last), part.apply(atHead));
  }

  /** The request at the head. */
  public TrackedRequest head() {
    return ring.head.request().claimed();
  }

  /** No answer is awaited, and none is being carried out but for a victim's cell. */
  public Signal rests() {
    return anyOf(writer.pending, writer.firstStep, writer.collides).not();
  }

  /** No answer has been waited for, or come straight after another. */
  public Signal answersAtOnce() {
    return writer.pending.or(writer.collides).not();
  }

  /** The head is a newcomer, and its look-up is done. */
  public Signal headStores() {
    return headKnown.and(hardware.verdict.mustChange).andNot(hardware.verdict.isHit);
  }

  /** A bit for each id that passes a test. */
  Signal whereId(IntFunction<Signal> test) {
    return fromBits(IntStream.range(0, ids).mapToObj(test).toList());
  }

  /** A bit for each id that keeps a whole key. */
  Signal named() {
    return whereId(id -> constant(isNamed(id)));
  }

  private boolean isNamed(int id) {
    return !hardware.ids.isGhost(id) || hardware.verdict.ghostMatches.isEmpty();
  }

  Signal slotOf(int position) {
    return writer.slots.isPresent()
        ? transfers.slotOf(hardware.ids.ofEntry(position))
        : constant(position, hardware.ids.shape().positionBits());
  }

  /** Whether this is the slot of the id, unless that is a ghost's. */
  Signal hasSlot(Signal id, Signal slot) {
    List<Signal> slots = IntStream.range(0, liveEntries.width()).mapToObj(this::slotOf).toList();
    return hardware.ids.isGhost(id).or(select(hardware.ids.positionOf(id), slots).eq(slot));
  }

  /** What the index keeps of a key: all of it, or its object. */
  Signal nameOf(Signal key) {
    return key.high(writer.newName.width());
  }

  /** A bit for each id in use that has this whole key. */
  Signal idsOf(Signal key) {
    return whereId(id -> isNamed(id) ? transfers.nameOf(id).eq(nameOf(key)) : FALSE).and(live);
  }

  /** The head's look-up found nothing, and it leaves without the cell that it needs. */
  public Signal refusesHead() {
    TrackedRequest head = head();
    int chunkBits = head.key().width() - nameOf(head.key()).width();
    Signal needsCell =
        head.mayStore().and(chunkBits == 0 ? TRUE : head.key().low(chunkBits).none());
    return allOf(needsCell, headKnown, hardware.verdict.mustAnswer, hardware.verdict.isHit.not());
  }

  private Signal isCrowdedOut(RingStage.Registers stage) {
    List<Signal> taken = new ArrayList<>();
    for (int column = 0; column < shape.columns(); column++) {
      Signal number = constant(column, addressBits(shape.columns()));
      taken.add(isTaken(concat(number, bucketOf(column, stage))));
    }
    return allOf(taken);
  }

  /** Whether a key has this cell, whatever the table says. */
  Signal isTaken(Signal cell) {
    return ownersOf(cell).any().or(transfers.hold(cell));
  }

  /** A bit for each id in use that says it is in this cell. */
  Signal ownersOf(Signal cell) {
    return whereId(id -> transfers.cellOf(id).eq(cell)).and(live);
  }

  Signal bucketOf(int column, RingStage.Registers stage) {
    return stage.buckets().get(column % IndexShape.TABLES);
  }
}
