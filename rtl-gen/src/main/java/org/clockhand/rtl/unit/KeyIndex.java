package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.lowestSet;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/**
 * Finds a request's key among the stored ones, a request per cycle, and offers the requests in
 * order at its head.
 *
 * <p>Two stages hash the key. Then its two buckets are read and searched for its fingerprint, the
 * key of the matching id is read and compared in full, and the request reaches the head. Those
 * three stages form a ring. If a store wrote one of a request's buckets after it was read, or
 * several cells match, the ring turns once and the look-up is repeated; so nothing is forwarded.
 */
public final class KeyIndex extends Component {
  public final Wire requestValid = input("req_valid", 1);
  public final Wire requestOp = input("req_op", 2);
  public final Wire requestKey;
  public final Signal requestReady;

  /** Keeps requests out, for a policy that is still clearing its tables. */
  public final Wire hold = input("hold", 1);

  /** The head stores nothing; it leaves in a cycle with {@link #mayAnswer}. */
  public final Signal answers;

  public final Wire mayAnswer = input("may_answer", 1);

  /** The head answers with a hit that counts as a use. */
  public final Signal touches;

  public final Signal headHit;
  public final Signal headKey;

  /** The head's slot on a hit, and its ghost's number on a ghost hit. */
  public final Signal headNumber;

  public final Signal headGhost;

  /** Lets a head that stores begin; once it has, this must stay set. */
  public final Wire mayStore = input("may_store", 1);

  /** The head wants a slot, until the cycle of {@link #grant}. */
  public final Signal wantsSlot;

  public final Wire grant = input("grant", 1);
  public final Wire grantSlot;
  public final Wire grantEvicts = input("grant_evicts", 1);

  /** The last cycle of a store: the next after the grant, or with ghosts the one after that. */
  public final Signal stored;

  public final Signal storedSlot;
  public final Signal evicted;

  /** Valid from the cycle after the grant. */
  public final Signal evictedKey;

  /** Present if the index also holds ghosts; read in the cycle after the grant. */
  public final Optional<GhostPorts> ghosts;

  /** Whether the victim stays as the ghost of this number, and whether its old owner goes. */
  public record GhostPorts(Wire keep, Wire drop, Wire number) {}

  /** Present if the index holds objects. */
  public final Optional<ObjectPorts> objects;

  /**
   * While the head waits, {@code peek} reads {@link #grantSlot}'s name into {@link #evictedKey}.
   */
  public record ObjectPorts(Wire peek, Signal headOp) {}

  private final IndexShape shape;
  private final int nameBits;
  private final int bucketBits;
  private final Wire advance = wire("advance", 1);
  private final Reg clearing = reg("clearing", 1, 1);
  private final Reg turning = reg("turning", 1, 0);
  private final Reg turnBegins = reg("turn_begins", 1, 0);
  private final Reg midTurn = reg("mid_turn", 1, 0);

  public KeyIndex(int entries, int keyBits, long seed, boolean withGhosts) {
    this(entries, keyBits, seed, withGhosts, OptionalInt.empty());
  }

  /** An index of what stands above a key's chunk bits. Only a first chunk stores its object. */
  public static KeyIndex ofObjects(int objects, int keyBits, int chunkBits, long seed) {
    return new KeyIndex(objects, keyBits, seed, false, OptionalInt.of(chunkBits));
  }

  private KeyIndex(int entries, int keyBits, long seed, boolean withGhosts, OptionalInt chunkBits) {
    super("index");
    comment("Maps keys to slots: a two-table hash of fingerprints, checked against whole keys.");
    int capacity = withGhosts ? 2 * entries : entries;
    int slotBits = addressBits(entries);
    int idBits = addressBits(capacity);
    shape = IndexShape.of(capacity, seed);
    bucketBits = addressBits(shape.buckets());
    nameBits = keyBits - chunkBits.orElse(0);
    requestKey = input("req_key", keyBits);
    grantSlot = input("grant_slot", slotBits);
    ghosts = withGhosts ? Optional.of(ghostPorts(slotBits)) : Optional.empty();

    Signal takes = wire("takes_request", advance.and(turning.not()));
    Signal open = wire("open", clearing.not().and(hold.not()));
    requestReady = output("req_ready", takes.and(open));

    RingStage.Registers search = RingStage.registers(this, "search", keyBits, bucketBits);
    RingStage.Registers check = RingStage.registers(this, "check", keyBits, bucketBits);
    RingStage.Registers head = RingStage.registers(this, "head", keyBits, bucketBits);
    RingStage entering = head.value().orElse(turning, hashed(takes, open));

    Reg mustAnswer = reg("must_answer", 1, 0);
    Reg mustStore = reg("must_store", 1, 0);
    Reg freeTable = reg("free_table", 1);
    Reg freeWay = reg("free_way", addressBits(shape.ways()));
    Signal freeBucket = freeTable.mux(head.buckets().get(1), head.buckets().get(0));
    Ram keys = ram("keys", capacity, nameBits, ReadDuringWrite.UNDEFINED);
    keys.purpose(Storage.KEYS);
    Wire claim = wire("claim", 1);
    IndexWriter writer =
        new IndexWriter(
            this,
            shape,
            new IndexWriter.Verdict(
                claim,
                grantSlot,
                grant,
                grantEvicts,
                ghosts.map(g -> new IndexWriter.Ghosts(g.keep(), g.drop(), g.number()))),
            keys,
            head.key().high(nameBits),
            wire("free_cell", concat(freeTable, freeWay, freeBucket)));
    claim.set(mustStore.and(mayStore).and(writer.underWay.not()));
    advance.set(mustAnswer.mux(mayAnswer, mustStore.not()).or(writer.finishing));

    int ways = shape.ways();
    Reg allowed = reg("allowed", IndexShape.TABLES * ways, (1L << (IndexShape.TABLES * ways)) - 1);
    List<IndexTable> tables = tables(writer, idBits, entering, search, head, allowed);
    Signal candidate = wire("candidate", tables.get(0).id.or(tables.get(1).id));
    Signal claimId = IndexWriter.slotId(grantSlot, withGhosts, idBits);
    objects =
        chunkBits.isPresent()
            ? Optional.of(new ObjectPorts(input("peek", 1), output("op_at_head", head.op())))
            : Optional.empty();
    Signal peek = objects.<Signal>map(ObjectPorts::peek).orElse(FALSE);
    keys.read(advance.or(claim).or(peek), advance.mux(candidate, claimId));

    Reg checkId = reg("check_id", idBits);
    Reg matching = reg("check_matching", allowed.width());
    Reg occupied = reg("check_occupied", allowed.width());
    Signal found = wire("found", matching.any().and(sameKey(keys.data(), check.key())));
    Signal resident = wire("resident", withGhosts ? found.and(checkId.bit(0).not()) : found);
    Signal stale = stale(writer, entering, search.value(), check.value());
    Signal trusted = turnRing(check.valid(), stale, found, matching, allowed);

    // Access and insert, the even codes, store; access and lookup, the low ones, count as a use.
    Signal wouldStore = wire("would_store", check.op().bit(0).not().and(occupied.all().not()));
    Signal isFirstChunk = nameBits == keyBits ? TRUE : check.key().low(keyBits - nameBits).none();
    Signal stores = wire("stores", wouldStore.and(resident.not()).and(isFirstChunk));

    Reg isUse = reg("is_use", 1, 0);
    Reg isHit = reg("is_hit", 1);
    Reg isFound = reg("is_found", 1);
    Reg headId = reg("head_id", idBits);
    when(
        advance,
        () -> {
          search.load(entering);
          check.load(search.value());
          checkId.next(candidate);
          matching.next(concat(tables.get(1).matching, tables.get(0).matching));
          occupied.next(concat(tables.get(1).occupied, tables.get(0).occupied));
          head.load(check.value());
          headId.next(checkId);
          isHit.next(resident);
          isFound.next(found);
          isUse.next(trusted.and(resident).and(check.op().bit(1).not()));
          mustStore.next(trusted.and(stores));
          mustAnswer.next(trusted.and(stores.not()));
        });

    chooseFreeCell(occupied, freeTable, freeWay);

    assertThat("head_has_one_task", mustAnswer.and(mustStore).not());
    assertThat(
        "head_is_served_or_turns", mustAnswer.or(mustStore).eq(head.valid().andNot(turning)));
    assertThat("resident_is_not_stored", mustStore.and(isHit).not());
    assertThat("no_store_while_clearing", clearing.and(writer.writes).not());

    answers = output("answers", mustAnswer);
    touches = output("touches", isUse);
    headHit = output("head_hit", isHit);
    headKey = output("head_key", head.key());
    headNumber = output("head_number", headId.shiftRight(withGhosts ? 1 : 0).resize(slotBits));
    headGhost = output("head_ghost", isFound.and(isHit.not()));
    wantsSlot = output("wants_slot", claim);
    stored = output("stored", writer.finishing);
    storedSlot = output("stored_slot", writer.slot);
    evicted = output("evicted", writer.evicted);
    evictedKey = output("evicted_key", keys.data());
  }

  private GhostPorts ghostPorts(int slotBits) {
    return new GhostPorts(
        input("keep_ghost", 1), input("drop_ghost", 1), input("ghost_number", slotBits));
  }

  /** The two tables, which are emptied a bucket per cycle after a reset. */
  private List<IndexTable> tables(
      IndexWriter writer,
      int idBits,
      RingStage entering,
      RingStage.Registers search,
      RingStage.Registers head,
      Signal allowed) {
    Reg clearBucket = reg("clear_bucket", bucketBits, 0);
    when(clearing, () -> clearBucket.next(clearBucket.add(1)));
    when(clearBucket.eq(shape.buckets() - 1), () -> clearing.next(false));
    List<IndexTable> tables = new ArrayList<>();
    for (int t = 0; t < IndexShape.TABLES; t++) {
      IndexTable table = instance("table" + t, new IndexTable(shape, idBits));
      table.read.set(advance);
      table.readBucket.set(entering.buckets().get(t));
      table.fingerprint.set(search.fingerprint());
      table.allowed.set(split(allowed, shape.ways()).get(t));
      table.writeFingerprint.set(head.fingerprint());
      writer.drive(table, t, clearing, clearBucket);
      tables.add(table);
    }
    return tables;
  }

  /** A new key will go to the first free way of the emptier bucket. */
  private void chooseFreeCell(Signal occupied, Reg freeTable, Reg freeWay) {
    Signal left = occupied.low(shape.ways());
    Signal right = occupied.high(shape.ways());
    Signal rightEmptier = wire("right_emptier", countOnes(right).lt(countOnes(left)));
    Signal way =
        rightEmptier.mux(
            Bits.firstIndex("free_right", right.not()), Bits.firstIndex("free_left", left.not()));
    when(
        advance,
        () -> {
          freeTable.next(rightEmptier);
          freeWay.next(way);
        });
  }

  /** The two stages before the ring. */
  private RingStage hashed(Signal takes, Signal open) {
    Reg enterValid = reg("enter_valid", 1, 0);
    Reg enterOp = reg("enter_op", 2);
    Reg enterKey = reg("enter_key", requestKey.width());
    Reg mixValid = reg("mix_valid", 1, 0);
    Reg mixOp = reg("mix_op", 2);
    Reg mixKey = reg("mix_key", requestKey.width());
    when(
        takes,
        () -> {
          enterValid.next(requestValid.and(open));
          enterOp.next(requestOp);
          enterKey.next(requestKey);
          mixValid.next(enterValid);
          mixOp.next(enterOp);
          mixKey.next(enterKey);
        });
    IndexHash hash = instance("hash", new IndexHash(shape, nameBits));
    hash.advance.set(takes);
    hash.key.set(enterKey.high(nameBits));
    return new RingStage(mixValid, mixOp, mixKey, hash.fingerprint, hash.buckets);
  }

  /** Compares in the first cycle and remembers, since a store then borrows the key RAM's port. */
  private Signal sameKey(Signal storedKey, Signal key) {
    Reg justRead = reg("just_read", 1);
    Reg wasSame = reg("was_same_key", 1);
    Signal same = wire("same_key", justRead.mux(storedKey.eq(key.high(nameBits)), wasSame));
    justRead.next(advance);
    wasSame.next(same);
    return same;
  }

  /** Whether a bucket of the request in the check stage was written since it was read. */
  private Signal stale(IndexWriter writer, RingStage entering, RingStage search, RingStage check) {
    Reg searchWas = reg("search_was_stale", 1);
    Reg checkWas = reg("check_was_stale", 1);
    Signal searchIs = wire("search_stale", searchWas.or(writer.spoils(search)));
    Signal checkIs = wire("check_stale", checkWas.or(writer.spoils(check)));
    searchWas.next(advance.mux(writer.spoils(entering), searchIs));
    checkWas.next(advance.mux(searchIs, checkIs));
    return checkIs;
  }

  /**
   * Turns the ring when the request that reaches the head must look again, and returns whether it
   * need not. Of several matching cells, each turn tries one.
   */
  private Signal turnRing(Signal valid, Signal stale, Signal found, Signal matching, Reg allowed) {
    Reg untried = reg("untried", matching.width(), 0);
    Signal arrives = wire("arrives", valid.and(turnBegins.not()).and(midTurn.not()));
    Signal several = wire("several_match", matching.and(matching.sub(1)).any());
    Signal again = wire("looks_again", stale.or(several).or(found.not().and(untried.any())));
    Signal nextTry = wire("next_try", lowestSet(untried));

    Signal begins = wire("begins_turn", advance.and(arrives).and(again));
    turnBegins.next(begins);
    midTurn.next(turnBegins);
    turning.next(begins.or(turnBegins).or(midTurn));
    allowed.next(turnBegins.and(untried.any()).mux(nextTry, ones(matching.width())));
    when(turnBegins, () -> untried.next(untried.and(nextTry.not())))
        .elseWhen(
            advance.and(arrives),
            () -> untried.next(several.mux(matching, untried.gate(found.not())).gate(stale.not())));
    return wire("trusted", arrives.and(again.not()));
  }
}
