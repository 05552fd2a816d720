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
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Storage;

/** The engine of RXI: one pass over all resident chunks for each request. */
public final class RxiController extends ChunkController {
  enum Phase {
    IDLE,
    ROLL,
    SEARCH,
    COUNT,
    PASS,
    FETCH,
    UNLINK,
    ANSWER
  }

  /** What a slot holds beside its key. */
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

    Standing declared(Component in, String prefix) {
      return new Standing(
          in.wire(prefix + "probability", probability),
          in.wire(prefix + "irxi", irxi),
          in.wire(prefix + "last_count", lastCount),
          in.wire(prefix + "count", count));
    }

    Signal packed() {
      return concat(probability, irxi, lastCount, count);
    }
  }

  private static final String PASS = "Pass over the chunks";
  private static final String UPDATE = "Update each chunk";
  private static final String JUDGE = "Find the victim";

  private final int entries;
  final StateMachine<Phase> phase =
      stateMachine("phase", Phase.class, Phase.IDLE).comment("Where the request is.");
  final Reg op = reg("op", 2).comment("The request's operation.");
  final Reg key;
  private final Reg windowEnds =
      reg("window_ends", 1).comment("It falls in another window than the request before.");
  private final Reg windowSkipped =
      reg("window_skipped", 1).comment("That window is not the next, so the last counts as empty.");
  private final Wire isUse =
      wire("is_use", 1).comment("The request counts for its file, hit or miss.");

  final Ram keys;
  private final Ram standings;
  final Ram younger;
  final Reg size;
  final Reg oldest;
  private final Reg hit = reg("hit", 1).comment("The pass has met the request's key.");
  private final Reg slot;
  final LowestProduct victim;
  private final Wire stores = wire("stores", 1).comment("The chunk is written in this cycle.");

  final Reg youngest;
  final Reg unread;
  final Reg comparing =
      reg("comparing", 1, 0).comment("A slot's key is compared with the request's.");
  final Reg updating = reg("updating", 1, 0).comment("A slot's standing is updated.");
  final List<CountTable> tables = new ArrayList<>();

  public RxiController(EngineSpec spec) {
    super("rxi", spec);
    header(
        "RXI (Li et al., Request Expectation Index Based Cache Replacement) evicts the chunk with the lowest product of its file's requests in the last window and its own value, the IRXI. Each request makes one pass over the resident chunks, the oldest first, which runs the paper's Algorithms 1 and 2 at once. The pass compares every key, so there is no hash index.",
        "a request takes r + f + 12 cycles, for r resident chunks and f files counted in this window or in the last, whichever are more.",
        READY_STAYS);
    RxiShape shape = RxiShape.of(spec);
    entries = spec.entries();
    int slotBits = spec.slotBits();
    key = reg("key", spec.keyBits()).comment("The request's key.");
    keys = ram("keys", entries, key.width(), ReadDuringWrite.UNDEFINED).purpose(Storage.KEYS);
    standings =
        ram("standings", entries, Standing.BITS, ReadDuringWrite.UNDEFINED).purpose(Storage.POLICY);
    younger = ram("younger", entries, slotBits, ReadDuringWrite.UNDEFINED).purpose(Storage.ORDER);
    size = reg("size", addressBits(entries + 1L), 0).comment("The slots in use.");
    oldest = reg("oldest", slotBits, 0).comment("The slot that was stored first.");
    youngest = reg("youngest", slotBits, 0).comment("The slot that was stored last.");
    unread = reg("unread", size.width(), 0).comment("The slots that the pass has yet to read.");
    slot = reg("slot", slotBits).comment("The slot that hit, or else the one to store in.");
    keys.comment("The key in each slot.");
    standings.comment(
        "{probability, IRXI, its file's requests in the last window, and in this one} of each slot. The counts are copies, which every pass keeps up.");
    younger.comment("The slot that was stored next after each.");
    Wire searching = wire("searching", 1).comment("A table of counts is still being searched.");
    Reg drained =
        reg("drain_cycles", addressBits(LowestProduct.LATENCY + 1))
            .comment("The cycles since the pass read its last slot.");
    sequence(searching, drained);
    accept();
    Standing requested = standingOfRequest(shape, searching);
    section(
        PASS,
        "The slots are visited from the oldest, along their links. Each is read, compared with the request a cycle later, and then updated.");
    section(
        UPDATE,
        "Algorithm 1: a use resets its own chunk's IRXI to its probability, and raises that of the file's later chunks. At the end of a window, its count becomes the last window's.");
    section(JUDGE, "Algorithm 2: each slot is judged by its updated values.");
    victim = instance("victim", new LowestProduct(slotBits, COUNT_BITS, VALUE_BITS));
    pass(requested, drained);
    store();
  }

  private void sequence(Signal searching, Signal drained) {
    section("Serve a request");
    phase.in(
        Phase.IDLE, "Takes a request.", () -> when(requests.fire(), () -> phase.go(Phase.ROLL)));
    phase.in(
        Phase.ROLL,
        "Closes the window if the request is of another.",
        () -> phase.go(Phase.SEARCH));
    phase.in(
        Phase.SEARCH,
        "Finds the file's requests in this window and the last.",
        () -> when(searching.not(), () -> phase.go(Phase.COUNT)));
    phase.in(Phase.COUNT, "Counts the request, if it is a use.", () -> phase.go(Phase.PASS));
    phase.in(
        Phase.PASS,
        "Visits every resident chunk, and waits for the last product.",
        () -> when(drained.eq(LowestProduct.LATENCY), () -> phase.go(Phase.FETCH)));
    phase.in(Phase.FETCH, "Reads the victim's key and link.", () -> phase.go(Phase.UNLINK));
    phase.in(
        Phase.UNLINK, "Takes the victim out of the list of ages.", () -> phase.go(Phase.ANSWER));
    phase.in(
        Phase.ANSWER, "Responds, and stores the chunk if it must.", () -> phase.go(Phase.IDLE));
  }

  private void accept() {
    section("Take a request", "Its window is compared with that of the request before.");
    isUse.set(countsAsUse(op));
    Reg window = reg("window", WINDOW_BITS, 0).comment("The window of the last request.");
    Signal asked = requests.field(Request::window);
    Signal following = delay("following_window", window.add(1), 1).comment("The one after it.");
    note("With room for its response now, a request never waits later.");
    requests.ready().set(phase.is(Phase.IDLE).and(responses.ready()));
    when(
        requests.fire(),
        () -> {
          op.next(requests.field(Request::op));
          key.next(requests.field(Request::key));
          window.next(asked);
          windowEnds.next(asked.ne(window));
          windowSkipped.next(asked.ne(window).and(asked.ne(following)));
        });
  }

  /** What the requested chunk would be stored with; known by the first update of the pass. */
  private Standing standingOfRequest(RxiShape shape, Wire searching) {
    section(
        "Count the file's requests",
        "One table counts this window, and the other keeps the last. When a window ends they change roles, and the older is emptied; if one was skipped, both are.");
    Reg current = reg("current_table", 1, 0).comment("The table that counts this window.");
    for (int t = 0; t < 2; t++) {
      CountTable table =
          instance("counts" + t, new CountTable(shape.objects(), objectOf(key).width()));
      table.file.set(objectOf(key));
      table.start.set(phase.is(Phase.ROLL));
      table.clear.set(current.eq(t).mux(windowSkipped, windowEnds));
      table.add.set(phase.is(Phase.COUNT).and(isUse).and(current.eq(t)));
      tables.add(table);
    }
    phase.in(Phase.ROLL, () -> current.next(current.xor(windowEnds)));
    searching.set(tables.get(0).searching.or(tables.get(1).searching));
    Signal lastCount =
        wire("file_last_count", current.mux(tables.get(0).count, tables.get(1).count))
            .comment("The file's requests in the last window.");
    Signal count =
        wire("file_count", current.mux(tables.get(1).count, tables.get(0).count))
            .comment("Its requests in this one.");

    section(
        "Value the requested chunk",
        "Equation 5: a chunk is stored with its probability as its IRXI.");
    ReachCurve curve = instance("curve", new ReachCurve(shape, chunkOf(key).width()));
    curve.chunk.set(chunkOf(key));
    return new Standing(curve.probability, curve.probability, lastCount, count);
  }

  private void pass(Standing requested, Reg drained) {
    section(PASS);
    Signal reads = wire("reads", unread.any());
    comparing.next(reads);
    Signal fetches = phase.is(Phase.FETCH);
    Signal at =
        wire("at", comparing.mux(younger.data(), fetches.mux(victim.lowest, oldest)))
            .comment("The slot whose key and link are read.");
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
    Signal compared = delay("compared_slot", at).comment("The slot that is compared.");
    Signal updated = delay("updated_slot", compared).comment("The slot that is updated.");
    Signal sameFile =
        delay("same_file", objectOf(held).eq(objectOf(key)))
            .comment("Its chunk is of the requested file.");
    Signal sameChunk =
        delay("same_chunk", chunkOf(held).eq(chunkOf(key)))
            .comment("It has the requested chunk's number.");
    Signal laterChunk =
        delay("later_chunk", chunkOf(held).gt(chunkOf(key))).comment("It has a higher number.");
    when(
        updating.and(sameFile).and(sameChunk),
        () -> {
          hit.next(true);
          slot.next(updated);
        });

    section(UPDATE);
    Standing old = Standing.unpack(standings.read(comparing, compared)).declared(this, "old_");
    note("The first chunk's probability is all ones, so the inverse is Equation 6's difference.");
    Signal bonus = wire("bonus", requested.probability.not().gate(laterChunk));
    Signal renews =
        wire("renews", isUse.and(sameFile).and(sameChunk.or(laterChunk)))
            .comment("The request changes this slot's IRXI.");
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

    section(JUDGE);
    victim.valid.set(updating);
    victim.item.set(updated);
    victim.count.set(now.lastCount);
    victim.value.set(now.irxi);

    drained.next(drained.add(1).gate(phase.is(Phase.PASS).andNot(reads)));
  }

  private void store() {
    section(
        "Store the chunk",
        "It takes a slot that was never used, or else the victim's. The victim leaves the list of ages, and the slot joins its young end.");
    Signal full = wire("full", size.eq(entries));
    Signal misses =
        wire("store_needed", mayStore(op).andNot(hit))
            .comment("The request missed, and may store.");
    Signal moves =
        wire("moves", misses.and(slot.ne(youngest)))
            .comment("Its slot is not the youngest already.");
    when(
        phase.is(Phase.FETCH).andNot(hit),
        () -> slot.next(full.mux(victim.lowest, size.low(slot.width()))));
    Signal unlinks =
        wire("unlinks", phase.is(Phase.UNLINK).and(full).and(moves))
            .comment("The victim leaves the list.");
    when(unlinks.and(slot.eq(oldest)), () -> oldest.next(younger.data()));
    stores.set(phase.is(Phase.ANSWER).and(misses));
    younger.write(
        unlinks.and(slot.ne(oldest)).or(stores.and(moves)),
        unlinks.mux(victim.beforeLowest, youngest),
        unlinks.mux(younger.data(), slot));
    keys.write(stores, slot, key);
    when(stores, () -> youngest.next(slot));
    when(stores.andNot(full), () -> size.next(size.add(1)));

    assertThat("size_is_in_range", size.le(entries));

    section("Respond", "The RAM of keys still shows the victim's key.");
    Signal evicted = wire("evicted", misses.and(full));
    assertThat("answer_has_room", phase.is(Phase.ANSWER).implies(responses.ready()));
    responses.valid().set(phase.is(Phase.ANSWER));
    responses.field(Response::hit).set(hit);
    responses.field(Response::ghost).set(false);
    responses.field(Response::stored).set(misses);
    responses.field(Response::slot).set(slot.gate(hit.or(misses)));
    responses.field(Response::evicted).set(evicted);
    responses.field(Response::evictedKey).set(keys.data().gate(evicted));
  }

  @Override
  public EngineClaims claims() {
    return engine -> RxiClaims.state(this, engine);
  }
}
