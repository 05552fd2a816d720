package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.RxiShape.COUNT_BITS;
import static org.clockhand.model.spec.RxiShape.VALUE_BITS;
import static org.clockhand.model.spec.RxiShape.WINDOW_BITS;
import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/**
 * RXI. Each request makes one pass over the resident chunks, the oldest first, which runs the
 * paper's Algorithms 1 and 2 at once. The pass compares every key, so there is no hash index.
 */
public final class RxiDirectory extends ChunkDirectory {
  enum Phase {
    IDLE,
    /** Closes the window if the request is of a later one. */
    ROLL,
    /** Finds the file's requests in this window and the last. */
    SEARCH,
    COUNT,
    PASS,
    /** Reads the victim's key and link. */
    FETCH,
    UNLINK,
    ANSWER
  }

  /** What a slot holds beside its key. Its file's two counts are copies, kept up by every pass. */
  private record Standing(Signal probability, Signal irxi, Signal lastCount, Signal count) {
    static final int BITS = 2 * (VALUE_BITS + COUNT_BITS);

    static Standing unpack(Signal word) {
      Signal values = word.high(2 * VALUE_BITS);
      Signal counts = word.low(2 * COUNT_BITS);
      return new Standing(
          values.high(VALUE_BITS),
          values.low(VALUE_BITS),
          counts.high(COUNT_BITS),
          counts.low(COUNT_BITS));
    }

    Signal packed() {
      return concat(probability, irxi, lastCount, count);
    }
  }

  private final int entries;
  final StateMachine<Phase> phase = stateMachine("phase", Phase.class, Phase.IDLE);
  final Reg op = reg("op", 2);
  final Reg key;
  private final Reg windowEnds = reg("window_ends", 1);
  private final Reg windowSkipped = reg("window_skipped", 1);
  private final Signal isUse = wire("is_use", op.bit(1).not());

  final Ram keys;
  private final Ram standings;
  final Ram younger;
  final Reg size;
  final Reg oldest;
  private final Reg hit = reg("hit", 1);
  private final Reg slot;
  final LowestProduct victim;
  private final Wire stores = wire("stores", 1);

  final Reg youngest;
  final Reg unread;
  final Reg comparing = reg("comparing", 1, 0);
  final Reg updating = reg("updating", 1, 0);
  final List<CountTable> tables = new ArrayList<>();

  public RxiDirectory(EngineSpec spec) {
    super("rxi", spec);
    comment(
        "RXI: one pass over all chunks finds the key, updates the indices and picks the victim.");
    RxiShape shape = RxiShape.of(spec);
    entries = spec.entries();
    int slotBits = spec.slotBits();
    key = reg("key", spec.keyBits());
    keys = ram("keys", entries, key.width(), ReadDuringWrite.UNDEFINED).purpose(Storage.KEYS);
    standings =
        ram("standings", entries, Standing.BITS, ReadDuringWrite.UNDEFINED).purpose(Storage.POLICY);
    younger = ram("younger", entries, slotBits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);
    size = reg("size", addressBits(entries + 1L), 0);
    oldest = reg("oldest", slotBits, 0);
    youngest = reg("youngest", slotBits, 0);
    unread = reg("unread", size.width(), 0);
    slot = reg("slot", slotBits);
    victim = instance("victim", new LowestProduct(slotBits, COUNT_BITS, VALUE_BITS));

    accept();
    pass(standingOfRequest(shape));
    store();
  }

  private void accept() {
    Reg window = reg("window", WINDOW_BITS, 0);
    Signal asked = requests.field("window");
    Signal following = delay("following_window", window.add(1), 1);
    // With room for its response now, a request never waits later.
    requests.ready().set(phase.is(Phase.IDLE).and(responses.ready()));
    when(
        requests.fire(),
        () -> {
          op.next(requests.field("op"));
          key.next(requests.field("key"));
          window.next(asked);
          windowEnds.next(asked.ne(window));
          windowSkipped.next(asked.ne(window).and(asked.ne(following)));
          phase.go(Phase.ROLL);
        });
  }

  /** What the requested chunk would be stored with; known by the first update of the pass. */
  private Standing standingOfRequest(RxiShape shape) {
    Reg current = reg("current_table", 1, 0);
    for (int t = 0; t < 2; t++) {
      CountTable table =
          instance("counts" + t, new CountTable(shape.objects(), objectOf(key).width()));
      table.file.set(objectOf(key));
      table.start.set(phase.is(Phase.ROLL));
      table.clear.set(current.eq(t).mux(windowSkipped, windowEnds));
      table.add.set(phase.is(Phase.COUNT).and(isUse).and(current.eq(t)));
      tables.add(table);
    }
    phase.in(
        Phase.ROLL,
        () -> {
          current.next(current.xor(windowEnds));
          phase.go(Phase.SEARCH);
        });
    Signal searching = tables.get(0).searching.or(tables.get(1).searching);
    phase.in(Phase.SEARCH, () -> when(searching.not(), () -> phase.go(Phase.COUNT)));
    phase.in(Phase.COUNT, () -> phase.go(Phase.PASS));

    ReachCurve curve = instance("curve", new ReachCurve(shape, chunkOf(key).width()));
    curve.chunk.set(chunkOf(key));
    return new Standing(
        curve.probability,
        curve.probability,
        wire("file_last_count", current.mux(tables.get(0).count, tables.get(1).count)),
        wire("file_count", current.mux(tables.get(1).count, tables.get(0).count)));
  }

  /** A slot is read, compared with the request, updated, and then judged as a victim. */
  private void pass(Standing requested) {
    Signal reads = wire("reads", unread.any());
    comparing.next(reads);
    Signal fetches = phase.is(Phase.FETCH);
    Signal at = wire("at", comparing.mux(younger.data(), fetches.mux(victim.lowest, oldest)));
    when(reads, () -> unread.next(unread.sub(1)));
    phase.in(
        Phase.COUNT,
        () -> {
          unread.next(size);
          hit.next(false);
        });
    younger.read(reads.or(fetches), at);
    Signal held = keys.read(reads.or(fetches), at);

    updating.next(comparing);
    Signal compared = delay("compared_slot", at);
    Signal updated = delay("updated_slot", compared);
    Signal sameFile = delay("same_file", objectOf(held).eq(objectOf(key)));
    Signal sameChunk = delay("same_chunk", chunkOf(held).eq(chunkOf(key)));
    Signal laterChunk = delay("later_chunk", chunkOf(held).gt(chunkOf(key)));
    Standing old = Standing.unpack(standings.read(comparing, compared));

    // The first chunk's probability is all ones, so the inverse is Equation 6's difference.
    Signal bonus = wire("bonus", requested.probability.not().gate(laterChunk));
    Signal renews = wire("renews", isUse.and(sameFile).and(sameChunk.or(laterChunk)));
    Standing now =
        new Standing(
            old.probability,
            wire("irxi", renews.mux(old.probability.add(bonus), old.irxi)),
            wire("last_count", windowEnds.mux(old.count.gate(windowSkipped.not()), old.lastCount)),
            wire("count", sameFile.mux(requested.count, old.count.gate(windowEnds.not()))));
    standings.write(
        updating.or(stores),
        updating.mux(updated, slot),
        updating.mux(now.packed(), requested.packed()));
    when(
        updating.and(sameFile).and(sameChunk),
        () -> {
          hit.next(true);
          slot.next(updated);
        });
    victim.valid.set(updating);
    victim.item.set(updated);
    victim.count.set(now.lastCount);
    victim.value.set(now.irxi);

    Reg drained = reg("drain_cycles", addressBits(LowestProduct.LATENCY + 1));
    drained.next(drained.add(1).gate(phase.is(Phase.PASS).andNot(reads)));
    phase.in(
        Phase.PASS, () -> when(drained.eq(LowestProduct.LATENCY), () -> phase.go(Phase.FETCH)));
  }

  /** The victim leaves the list of ages, and its slot joins the young end. */
  private void store() {
    Signal full = wire("full", size.eq(entries));
    Signal misses = wire("store_needed", op.bit(0).not().andNot(hit));
    Signal moves = wire("moves", misses.and(slot.ne(youngest)));
    phase.in(
        Phase.FETCH,
        () -> {
          when(hit.not(), () -> slot.next(full.mux(victim.lowest, size.low(slot.width()))));
          phase.go(Phase.UNLINK);
        });
    phase.in(Phase.UNLINK, () -> phase.go(Phase.ANSWER));
    phase.in(Phase.ANSWER, () -> phase.go(Phase.IDLE));

    Signal unlinks = wire("unlinks", phase.is(Phase.UNLINK).and(full).and(moves));
    when(unlinks.and(slot.eq(oldest)), () -> oldest.next(younger.data()));
    stores.set(phase.is(Phase.ANSWER).and(misses));
    younger.write(
        unlinks.and(slot.ne(oldest)).or(stores.and(moves)),
        unlinks.mux(victim.beforeLowest, youngest),
        unlinks.mux(younger.data(), slot));
    keys.write(stores, slot, key);
    when(stores, () -> youngest.next(slot));
    when(stores.andNot(full), () -> size.next(size.add(1)));

    Signal evicted = wire("evicted", misses.and(full));
    assertThat("size_is_in_range", size.le(entries));
    assertThat("answer_has_room", phase.is(Phase.ANSWER).implies(responses.ready()));
    responses.valid().set(phase.is(Phase.ANSWER));
    responses.field("hit").set(hit);
    responses.field("stored").set(misses);
    responses.field("slot").set(slot.gate(hit.or(misses)));
    responses.field("evicted").set(evicted);
    responses.field("evicted_key").set(keys.data().gate(evicted));
  }

  @Override
  public EngineClaims claims() {
    return engine -> RxiClaims.state(this, engine);
  }
}
