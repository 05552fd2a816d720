package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.rtl.directory.KeyIndex;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Storage;

/**
 * OPC. The key index maps an object to its L1 entry, which holds its count of chunks and the slot
 * of the last. An entry that loses its last chunk stays in the index with a count of 0, and waits
 * in a second list to be reused; so a request changes at most one name in the index.
 */
public final class OpcDirectory extends ChunkDirectory {
  enum Phase {
    /** Reads the object's entry; for a new object, that of the list's tail. */
    IDLE,
    /** Tells a hit from the next chunk and from any other, and reads the tail's entry. */
    DECIDE,
    /** Follows a chain to the chunk that hit, or to the first of an object that is evicted. */
    WALK,
    /** Picks the new chunk's slot, and reads the tail's name. */
    TAKE,
    /** Shortens the tail if it lost a chunk. */
    LINK,
    /** Also enters a new object in the index. */
    ANSWER
  }

  final OpcShape shape;
  final int countBits;
  final KeyIndex index;
  final LinkedLists lists;
  final Ram l1;
  final Signal chunk;
  private final Signal count;
  final StateMachine<Phase> phase = stateMachine("phase", Phase.class, Phase.IDLE);

  private final Reg own;
  private final Reg tail;
  private final Reg slot;
  final Reg isNew = reg("is_new", 1);
  private final Reg evictsObject = reg("evicts_object", 1);
  private final Reg steals = reg("steals", 1);
  private final Reg hit = reg("hit", 1);
  private final Reg stored = reg("stored", 1);
  final Reg allNamed = reg("all_named", 1, 0);

  private final Wire entry;
  private final Wire hits = wire("hits", 1);
  private final Wire appends = wire("appends", 1);
  private final Wire hasRoom = wire("has_room", 1);
  private final Wire arrived = wire("arrived", 1);

  final Reg unnamed;
  final Wire begins = wire("begins", 1);
  final Wire shortens = wire("shortens", 1);

  /** Absent under fixed allocation. */
  final Optional<ChunkChains> l2;

  public OpcDirectory(EngineSpec spec) {
    super("opc", spec);
    comment("OPC: an index of objects in LRU order, each with a prefix of its chunks.");
    shape = OpcShape.of(spec);
    int idBits = addressBits(shape.objects());
    countBits = addressBits(shape.mostChunks() + 1L);
    index =
        instance(
            "index",
            new KeyIndex(CoreShape.plain(shape.objects()), spec.keyBits(), spec.seed(), chunkBits));
    lists =
        instance("order", new LinkedLists(shape.objects(), shape.fixed() ? 1 : 2, Storage.ORDER));
    int entryBits = countBits + (shape.fixed() ? 0 : spec.slotBits());
    l1 = ram("l1", shape.objects(), entryBits, ReadDuringWrite.UNDEFINED).purpose(Storage.POLICY);
    own = reg("own", idBits);
    unnamed = reg("next_unnamed", idBits, 0);
    tail = reg("tail", idBits, 0);
    slot = reg("slot", spec.slotBits());
    entry = wire("entry", idBits);
    chunk = wire("chunk", chunkOf(index.headKey));
    count = wire("count", l1.data().low(countBits));

    begin();
    decide();
    l2 =
        shape.fixed()
            ? Optional.empty()
            : Optional.of(instance("l2", new ChunkChains(shape.entries())));
    l2.ifPresentOrElse(this::allocateChains, this::allocateShares);
    answer();
  }

  private void begin() {
    requests.connectTo(index.requests);
    index.hold.set(false);
    index.pause.set(false);

    Signal oldest = lists.oldest.get(0);
    Signal known = index.answers.and(index.headHit);
    begins.set(phase.is(Phase.IDLE).and(known.or(index.changes).and(responses.ready())));
    l1.read(
        begins.or(phase.is(Phase.DECIDE)),
        phase.is(Phase.IDLE).mux(index.answers.mux(index.headPosition, oldest), tail));
    when(
        begins,
        () -> {
          tail.next(oldest);
          isNew.next(index.changes);
          evictsObject.next(index.changes.and(lists.sizes.get(0).eq(shape.objects())));
          phase.go(Phase.DECIDE);
        });

    Signal vacant = shape.fixed() ? unnamed : allNamed.mux(lists.oldest.get(1), unnamed);
    entry.set(isNew.mux(evictsObject.mux(tail, vacant), index.headPosition));
    index.orders.valid().set(phase.is(Phase.ANSWER).and(isNew));
    index.orders.field("position").set(phase.is(Phase.ANSWER).mux(own, tail));
    index.orders.field("evicts").set(allNamed);
    index.orders.field("admits").set(true);
    index.peek.set(phase.is(Phase.TAKE));
    when(
        index.orders.valid().andNot(allNamed),
        () -> {
          unnamed.next(unnamed.add(1));
          allNamed.next(unnamed.eq(shape.objects() - 1));
        });
  }

  private void decide() {
    int width = Math.max(chunk.width(), countBits);
    Signal asked = chunk.zeroExtend(width);
    Signal held = count.zeroExtend(width);
    Signal op = index.headOp;
    Signal isNext = wire("is_next", op.bit(0).not().and(asked.eq(held)));
    hits.set(isNew.not().and(asked.lt(held)));
    appends.set(isNew.or(isNext.and(hasRoom)));
    assertThat(
        "count_is_in_range",
        phase.is(Phase.DECIDE).andNot(isNew).implies(count.le(shape.mostChunks())));
    phase.in(
        Phase.DECIDE,
        () -> {
          own.next(entry);
          hit.next(hits);
          stored.next(appends);
          when(hits.or(shape.fixed() ? FALSE : evictsObject), () -> phase.go(Phase.WALK))
              .elseWhen(appends, () -> phase.go(Phase.TAKE))
              .otherwise(() -> phase.go(Phase.ANSWER));
        });
    phase.in(
        Phase.WALK,
        () ->
            when(arrived.and(hit), () -> phase.go(Phase.ANSWER))
                .elseWhen(arrived, () -> phase.go(Phase.TAKE)));
    phase.in(Phase.TAKE, () -> phase.go(Phase.LINK));
    phase.in(Phase.LINK, () -> phase.go(Phase.ANSWER));
    phase.in(Phase.ANSWER, () -> phase.go(Phase.IDLE));

    // A use or a first chunk puts the object at the head. Later chunks leave it where it is.
    Signal decided = delay("decided", phase.is(Phase.DECIDE), 0);
    Signal rises = wire("rises", decided.and(hit.mux(op.bit(1).not(), stored.and(chunk.none()))));
    Signal tailEmpties = wire("tail_empties", finishesStore().and(steals).and(count.eq(1)));
    lists.pick.set(phase.is(Phase.DECIDE).or(phase.is(Phase.LINK)));
    lists.item.set(phase.is(Phase.LINK).mux(tail, entry));
    lists.commit.set(rises.or(tailEmpties));
    lists.listed.set(decided.and(isNew).implies(allNamed));
    lists.relinks.set(true);
    lists.toSecond.set(decided.not());
  }

  private void allocateShares() {
    hasRoom.set(chunk.zeroExtend(Math.max(chunk.width(), countBits)).lt(shape.mostChunks()));
    arrived.set(TRUE);
    steals.next(false);
    shortens.set(false);
    Signal base = wire("base", own.mul(shape.share()).resize(slot.width()));
    slot.next(base.add(chunk.resize(slot.width())));
    l1.write(finishesStore(), own, chunk.resize(countBits).add(1));
  }

  private void allocateChains(ChunkChains chains) {

    Signal lastSlot = l1.data().high(slot.width());
    hasRoom.set(chains.hasFree.or(tail.ne(index.headPosition)));
    chains.open.set(phase.is(Phase.DECIDE));
    chains.lastSlot.set(lastSlot.gate(isNew.implies(evictsObject)));

    Reg reached = reg("chunks_up_to_here", countBits);
    Signal wanted = delay("chunks_wanted", chunk.resize(countBits).add(1));
    reached.next(phase.is(Phase.DECIDE).mux(count, reached.sub(1)));
    arrived.set(reached.eq(wanted));
    chains.step.set(phase.is(Phase.WALK).andNot(arrived));
    chains.discard.set(phase.is(Phase.WALK).and(arrived).and(evictsObject));
    chains.take.set(phase.is(Phase.TAKE));
    chains.victimSlot.set(lastSlot);
    phase.in(Phase.WALK, () -> slot.next(chains.at));
    phase.in(
        Phase.TAKE,
        () -> {
          slot.next(chains.offered);
          steals.next(chains.hasFree.not());
        });

    shortens.set(phase.is(Phase.LINK).and(steals));
    l1.write(
        shortens.or(finishesStore()),
        shortens.mux(tail, own),
        shortens.mux(concat(chains.victimRest, count.sub(1)), concat(slot, wanted)));
  }

  /** After {@link Phase#DECIDE}, {@link #count} is the tail's from before this request. */
  private void answer() {
    Signal answering = phase.is(Phase.ANSWER);
    Signal unknown = wire("unknown", index.answers.andNot(index.headHit));
    index.mayLeave.set(unknown.mux(responses.ready(), answering));

    Signal tailName = delay("tail_name", index.evictedKey);
    Signal tailLast = wire("tail_last", count.sub(1));
    Signal lostChunk = shape.fixed() ? zeros(1) : tailLast;
    Signal lostKey = chunkBits == 0 ? tailName : concat(tailName, lostChunk.resize(chunkBits));
    Signal evicted = wire("evicted", finishesStore().and(evictsObject.or(steals)));
    responses.valid().set(answering.or(unknown));
    responses.field("hit").set(answering.and(hit));
    responses.field("stored").set(finishesStore());
    responses.field("slot").set(slot.gate(answering.and(hit.or(stored))));
    responses.field("evicted").set(evicted);
    responses.field("evicted_key").set(lostKey.gate(evicted));
    responses
        .field("freed")
        .set(tailLast.resize(shape.freedBits()).gate(evicted.and(evictsObject)));
  }

  @Override
  public EngineClaims claims() {
    return engine -> new OpcClaims(this, engine).state();
  }

  private Signal finishesStore() {
    return phase.is(Phase.ANSWER).and(stored);
  }
}
