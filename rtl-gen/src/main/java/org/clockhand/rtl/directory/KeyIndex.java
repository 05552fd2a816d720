package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;

import java.util.List;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;

/**
 * Finds a request's key among the stored ones, a request per cycle, and offers the requests in
 * order at its head. After one that stores or removes, it carries out a core's answers.
 */
public final class KeyIndex extends Component {
  /** Fields {@code op} and {@code key}. */
  public final Stream requests;

  /** Keeps requests out after a reset, while a core is still clearing its tables. */
  public final Wire hold = input("hold", 1);

  /** Stops everything, with the outputs as they are. */
  public final Wire pause = input("pause", 1);

  /** This cycle is neither paused nor lost to a second write. */
  public final Signal runs;

  /** The head is offered. It changes nothing here, or else it stores or removes. */
  public final Signal answers;

  public final Signal changes;

  /** It answers with a hit that counts as a use. */
  public final Signal touches;

  /** An offered head leaves. */
  public final Wire mayLeave = input("may_leave", 1);

  /** The answers to a head that changes, from the cycle in which it leaves on. */
  public final Stream orders;

  /**
   * Reads the key at the position on {@link #orders} into {@link #evictedKey}; the head must wait.
   */
  public final Wire peek = input("peek", 1);

  public final Signal headOp;
  public final Signal headKey;
  public final Signal headHit;
  public final Signal headGhost;

  /** On a hit or a ghost hit. */
  public final Signal headPosition;

  /** On a hit. */
  public final Signal headSlot;

  /** The stages move on, which brings the request with this key to the head. */
  public final Signal advances;

  public final Signal nextKey;

  /** In the step after a last answer: it was a store, and what that did. */
  public final Signal stored;

  public final Signal storedSlot;
  public final Signal evicted;
  public final Signal evictedKey;

  final IndexShape shape;
  final Ids ids;
  final LookUpRing ring;
  final IndexTables tables;
  final Shelves shelves;
  final IndexWriter writer;

  final Reg clearing = reg("clearing", 1, 1);
  final Reg clearBucket;

  /** What is known of the request in the check stage. */
  final Reg checkId;

  final Reg matching;
  final Reg occupied;
  final Shelves.Reading reading;

  final Verdict verdict;
  final FreeCells freeCells;
  final Signal freeCell;

  public KeyIndex(CoreShape core, int keyBits, long seed) {
    this(core, keyBits, seed, 0);
  }

  /** An index of what stands above a key's chunk bits. Only a first chunk stores its object. */
  public KeyIndex(CoreShape core, int wholeKeyBits, long seed, int chunkBits) {
    super("index");
    comment("Maps keys to positions: hash tables of fingerprints, checked against whole keys.");
    shape = IndexShape.of(core.keys(), seed);
    int keyBits = wholeKeyBits - chunkBits;
    var op = new Stream.Field("op", EngineSpec.opBits(core.removes()));
    requests = Stream.input(this, "req", List.of(op, new Stream.Field("key", wholeKeyBits)));
    orders = Stream.input(this, "order", Streams.fields(CorePorts.answers(core)));
    Stage offered =
        new Stage(requests.valid().andNot(clearing), requests.field("op"), requests.field("key"));
    ring = new LookUpRing(this, shape, offered, keyBits);
    requests.ready().set(ring.takes.andNot(clearing));
    var names = new Names(shape, keyBits, core.ghostFingerprints());
    shelves = new Shelves(this, names, core);
    ids = shelves.ids;

    tables = instance("tables", new IndexTables(shape, ids.bits(), core.ghostKeys()));
    clearBucket = reg("clear_bucket", addressBits(shape.buckets()), 0);
    searchAndClear();
    checkId = ring.carried("check_id", tables.candidate);
    matching = ring.carried("check_matching", tables.matching);
    occupied = ring.carried("check_occupied", tables.occupied);
    reading = shelves.compare(ring.check.key().high(keyBits), checkId);
    Signal isFirstChunk = chunkBits == 0 ? TRUE : ring.check.key().low(chunkBits).none();
    var check =
        new Verdict.Check(matching, checkId, reading.isSame(), isFirstChunk.andNot(occupied.all()));
    verdict = new Verdict(this, ring, ids, check);
    freeCells = FreeCells.ofHead(this, shape, ring, occupied);
    Wire fromTop = wire("takes_last_way", 1);
    freeCell = wire("free_cell", fromTop.mux(freeCells.last(), freeCells.first()));

    Wire leavesToChange = wire("leaves_to_change", 1);
    Signal newName = names.ofKey(ring.head.key().high(keyBits));
    var newcomer =
        new IndexWriter.Newcomer(leavesToChange, newName, ring.head.fingerprint(), freeCell);
    writer = new IndexWriter(this, shelves, orders, newcomer, pause, peek);
    fromTop.set(core.ghostKeys() ? ring.head.fingerprint().bit(0) : writer.liftsFromLowWay());
    writer.drive(tables, clearing, clearBucket);
    Signal needsName = ring.search.valid().and(tables.matching.any()).andNot(ring.searchWasStale);
    shelves.look(ring, writer.runs, needsName, tables.candidate, checkId);
    ring.spoilBy(writer, overtaken(leavesToChange.andNot(verdict.isHit)));

    Signal open = wire("is_open", writer.runs.andNot(shelves.unread.or(writer.holdsLookUps)));
    Signal offers = wire("offers", open.andNot(ring.headIsStale));
    answers = output("answers", offers.and(verdict.mustAnswer));
    touches = output("touches", offers.and(verdict.isUse));
    changes = output("changes", offers.and(verdict.mustChange).andNot(writer.isBusy));
    leavesToChange.set(changes.and(mayLeave));
    Signal waits =
        verdict
            .mustAnswer
            .or(verdict.mustChange)
            .andNot(mayLeave)
            .or(verdict.mustChange.and(writer.isBusy));
    ring.advance.set(open.and(waits.implies(ring.headIsStale)));

    runs = output("running", writer.runs);
    headOp = output("op_at_head", ring.head.op());
    headKey = output("head_key", ring.head.key());
    headHit = output("head_hit", verdict.isHit);
    headGhost = output("head_ghost", verdict.isGhost);
    headPosition = output("head_position", ids.positionOf(verdict.id));
    headSlot =
        output(
            "slot_at_head",
            reading
                .slot()
                .<Signal>map(slot -> ring.carried("head_slot", slot))
                .orElse(headPosition));
    advances = output("advances", ring.advance);
    nextKey = output("next_key", ring.check.key());
    stored = output("stored", writer.places);
    storedSlot = output("stored_slot", writer.newSlot);
    evicted = output("evicted", stored.and(writer.held.evicts()));
    Shelf entries = shelves.entries;
    evictedKey = output("evicted_key", names.keyOf(entries.names.picked(), entries.pickedCell));
    assertThat("answer_has_a_request", orders.valid().implies(writer.pending.or(leavesToChange)));
    assertThat(
        "no_store_while_clearing", clearing.and(writer.firstStep.or(writer.entry.holds())).not());
  }

  /** The tables are emptied a bucket per cycle after a reset. */
  private void searchAndClear() {
    tables.read.set(ring.advance);
    for (int table = 0; table < IndexShape.TABLES; table++) {
      tables.readBuckets.get(table).set(ring.entering.buckets().get(table));
    }
    tables.fingerprint.set(ring.search.fingerprint());
    tables.allowed.set(ring.allowed);
    Signal isLastBucket = wire("is_last_bucket", clearBucket.eq(shape.buckets() - 1));
    when(clearing.andNot(isLastBucket), () -> clearBucket.next(clearBucket.add(1)));
    when(isLastBucket.andNot(hold), () -> clearing.next(false));
  }

  /**
   * The next head shares a bucket with the newcomer just before it, or its candidate is leaving.
   */
  private Signal overtaken(Signal newcomerLeaves) {
    Signal isNear = ring.arrives.and(Cell.of(shape, freeCell).isIn(ring.check.buckets()));
    Signal nextId = wire("next_head_id", ring.advance.mux(checkId, verdict.candidate));
    Signal hasId = ring.advance.mux(ring.arrives.and(matching.any()), verdict.hasCandidate);
    return wire("overtaken", newcomerLeaves.and(isNear).or(hasId.and(writer.vacates(nextId))));
  }
}
