package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Bits;
import org.clockhand.rtl.unit.Storage;

/**
 * Finds a request's key among the stored ones, a request per cycle, and offers the requests in
 * order at its head. A head that stores or removes stays until a core's answers are carried out.
 */
public final class KeyIndex extends Component {
  /** Fields {@code op} and {@code key}. */
  public final Stream requests;

  /** Keeps requests out after a reset, while a core is still clearing its tables. */
  public final Wire hold = input("hold", 1);

  /** The head changes nothing here; it leaves in a cycle with {@link #mayAnswer}. */
  public final Signal answers;

  public final Wire mayAnswer = input("may_answer", 1);

  /** The head answers with a hit that counts as a use. */
  public final Signal touches;

  /** The head stores or removes; it leaves with {@link #changed}. */
  public final Signal changes;

  /** Lets it begin; once it has, this must stay set. */
  public final Wire mayChange = input("may_change", 1);

  /** It waits for an answer on {@link #orders}, the only time that one may come. */
  public final Signal awaitsOrder;

  public final Stream orders;

  /** The last cycle of a store or a removal. */
  public final Signal changed;

  public final Signal headOp;
  public final Signal headKey;
  public final Signal headHit;
  public final Signal headGhost;

  /** On a hit or a ghost hit. */
  public final Signal headPosition;

  /** On a hit. */
  public final Signal headSlot;

  /** With {@link #changed}: it was a store, and what it did. */
  public final Signal stored;

  public final Signal storedSlot;
  public final Signal evicted;
  public final Signal evictedKey;

  /** Of an index of objects: reads the name at the order's position into {@link #evictedKey}. */
  public final Optional<Wire> peek;

  final IndexShape shape;
  final Ids ids;
  final LookUpRing ring;
  final List<IndexTable> tables = new ArrayList<>();
  final Ram keys;
  final IndexWriter writer;
  final Optional<SlotMap> slotMap;
  final Reg clearing = reg("clearing", 1, 1);
  final Reg clearBucket;

  /** The id in the matching cell of the request in the search stage. */
  final Signal candidate;

  /** What is known of the request in the check stage. */
  final Reg checkId;

  final Reg matching;
  final Reg occupied;
  final Signal sameKey;
  final Signal found;

  /** What is known of the head. */
  final Reg mustAnswer = reg("must_answer", 1, 0);

  final Reg mustChange = reg("must_change", 1, 0);
  final Reg isUse = reg("is_use", 1, 0);
  final Reg isHit = reg("is_hit", 1);
  final Reg isFound = reg("is_found", 1);
  final Reg headId;
  final Signal freeCell;

  public KeyIndex(CoreShape core, int keyBits, long seed) {
    this(core, keyBits, seed, OptionalInt.empty());
  }

  /** An index of what stands above a key's chunk bits. Only a first chunk stores its object. */
  public static KeyIndex ofObjects(int objects, int keyBits, int chunkBits, long seed) {
    return new KeyIndex(CoreShape.plain(objects), keyBits, seed, OptionalInt.of(chunkBits));
  }

  private KeyIndex(CoreShape core, int keyBits, long seed, OptionalInt chunkBits) {
    super("index");
    comment(
        "Maps keys to positions: a two-table hash of fingerprints, checked against whole keys.");
    shape = IndexShape.of(core.keys(), seed);
    ids = new Ids(core);
    int nameBits = keyBits - chunkBits.orElse(0);
    requests =
        Stream.input(
            this,
            "req",
            List.of(
                new Stream.Field("op", core.removes() ? 3 : 2), new Stream.Field("key", keyBits)));
    orders = Stream.input(this, "order", Streams.fields(CorePorts.answers(core)));
    peek = chunkBits.isPresent() ? Optional.of(input("peek", 1)) : Optional.empty();
    Stage offered =
        new Stage(requests.valid().andNot(clearing), requests.field("op"), requests.field("key"));
    ring = new LookUpRing(this, shape, offered, nameBits);
    requests.ready().set(ring.takes.andNot(clearing));

    occupied = reg("check_occupied", ring.allowed.width());
    freeCell = chooseFreeCell();
    keys = ram("keys", core.keys(), nameBits, ReadDuringWrite.UNDEFINED).purpose(Storage.KEYS);
    Wire waits = output("awaits_order", 1);
    writer =
        new IndexWriter(
            this,
            shape,
            ids,
            orders,
            keys,
            new IndexWriter.Newcomer(
                ring.head.key().high(nameBits),
                freeCell,
                waits,
                core.removes() ? isHit.not() : TRUE));
    waits.set(mustChange.and(mayChange).andNot(writer.underWay));
    ring.advance.set(mustAnswer.mux(mayAnswer, mustChange.not()).or(writer.finishing));
    ring.spoilBy(writer);

    clearBucket = reg("clear_bucket", addressBits(shape.buckets()), 0);
    buildTables();
    candidate = wire("candidate", tables.get(0).id.or(tables.get(1).id));
    Signal readId = wire("read_id", ring.advance.mux(candidate, writer.pickedId));
    keys.read(ring.advance.or(writer.picks).or(peek.map(Signal.class::cast).orElse(FALSE)), readId);
    slotMap =
        core.moves() ? Optional.of(new SlotMap(this, ids, writer, ring, readId)) : Optional.empty();

    checkId = reg("check_id", ids.bits());
    matching = reg("check_matching", occupied.width());
    headId = reg("head_id", ids.bits());
    sameKey = ring.keptInCheck("same_key", keys.data().eq(ring.check.key().high(nameBits)));
    found = wire("found", matching.any().and(sameKey));
    judge(nameBits == keyBits ? TRUE : ring.check.key().low(keyBits - nameBits).none());

    answers = output("answers", mustAnswer);
    touches = output("touches", isUse);
    changes = output("changes", mustChange);
    awaitsOrder = waits;
    changed = output("changed", writer.finishing);
    headOp = output("op_at_head", ring.head.op());
    headKey = output("head_key", ring.head.key());
    headHit = output("head_hit", isHit);
    headGhost = output("head_ghost", isFound.andNot(isHit));
    headPosition = output("head_position", ids.positionOf(headId));
    headSlot = output("slot_at_head", slotMap.<Signal>map(map -> map.atHead).orElse(headPosition));
    stored = output("stored", writer.finishing.and(writer.held.admits()));
    storedSlot =
        output(
            "stored_slot", slotMap.<Signal>map(map -> map.placed).orElse(writer.held.position()));
    evicted = output("evicted", stored.and(writer.held.evicts()));
    evictedKey = output("evicted_key", writer.victimKey);
  }

  /** The two tables, which are emptied a bucket per cycle after a reset. */
  private void buildTables() {
    Signal isLastBucket = wire("is_last_bucket", clearBucket.eq(shape.buckets() - 1));
    when(clearing.andNot(isLastBucket), () -> clearBucket.next(clearBucket.add(1)));
    when(isLastBucket.andNot(hold), () -> clearing.next(false));
    for (int t = 0; t < IndexShape.TABLES; t++) {
      IndexTable table = instance("table" + t, new IndexTable(shape, ids.bits()));
      table.read.set(ring.advance);
      table.readBucket.set(ring.entering.buckets().get(t));
      table.fingerprint.set(ring.search.fingerprint());
      table.allowed.set(split(ring.allowed, shape.ways()).get(t));
      table.writeFingerprint.set(ring.head.fingerprint());
      writer.drive(table, t, clearing, clearBucket);
      tables.add(table);
    }
  }

  /** A new key will go to the first free way of the emptier bucket. */
  private Signal chooseFreeCell() {
    Reg table = reg("free_table", 1);
    Reg way = reg("free_way", addressBits(shape.ways()));
    Signal left = occupied.low(shape.ways());
    Signal right = occupied.high(shape.ways());
    Signal rightEmptier = wire("right_emptier", countOnes(right).lt(countOnes(left)));
    when(
        ring.advance,
        () -> {
          table.next(rightEmptier);
          way.next(
              rightEmptier.mux(
                  Bits.firstIndex("free_right", right.not()),
                  Bits.firstIndex("free_left", left.not())));
        });
    List<Reg> buckets = ring.head.buckets();
    return wire("free_cell", concat(table, way, table.mux(buckets.get(1), buckets.get(0))));
  }

  /** Decides what the request in the check stage will do at the head. */
  private void judge(Signal isFirstChunk) {
    Stage request = ring.check.request();
    Signal resident = wire("resident", found.andNot(ids.isGhost(checkId)));
    Signal trusted = ring.turnUnlessTrusted(found, matching);
    Signal wouldStore = wire("would_store", request.mayStore().andNot(occupied.all()));
    Signal stores = wire("stores", wouldStore.andNot(resident).and(isFirstChunk));
    Signal willChange = wire("will_change", stores.or(resident.and(request.removes())));
    when(
        ring.advance,
        () -> {
          checkId.next(candidate);
          matching.next(concat(tables.get(1).matching, tables.get(0).matching));
          occupied.next(concat(tables.get(1).occupied, tables.get(0).occupied));
          headId.next(checkId);
          isHit.next(resident);
          isFound.next(found);
          isUse.next(trusted.and(resident).and(request.touches()));
          mustChange.next(trusted.and(willChange));
          mustAnswer.next(trusted.andNot(willChange));
        });

    Stage head = ring.head.request();
    assertThat("head_has_one_task", mustAnswer.and(mustChange).not());
    assertThat(
        "head_is_served_or_turns", mustAnswer.or(mustChange).eq(head.valid().andNot(ring.turning)));
    assertThat("resident_is_not_stored", mustChange.implies(isHit.eq(head.removes())));
    assertThat("no_store_while_clearing", clearing.and(writer.writes).not());
  }
}
