package org.clockhand.rtl.ndn.admit;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.concat;

import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.unit.Storage;

/**
 * The names of unanswered Interests. It is a hash table with chains, and not an engine, whose index
 * may refuse a key. A <em>link</em> is a row's number, under a bit that says there is a row.
 */
final class PendingTable extends Component {
  private enum State {
    CLEAR,
    IDLE,
    FOLLOW,
    COMPARE,
    DECIDE,
    RELEASE,
    FETCH_OLDEST,
    SEEK_OLDEST,
    PREPARE,
    APPEND
  }

  private static final int SMALL_PARTS = 4;

  final StreamOf<WaitChange> requests;
  final Signal decides;
  final Signal wasPending;

  private final int rows;
  private final int rowBits;
  private final StateMachine<State> state;
  private final Signal isData;
  private final Ram heads;
  private final Ram chains;
  private final Waits waits;
  private final Reg row;
  private final Reg previous;
  private final Reg bucket;
  private final Reg atHead;
  private final Reg evicts;
  private final Reg reuses;
  private final Reg free;
  private final Signal link;
  private final Signal ownBucket;

  PendingTable(Geometry sizes) {
    super("pending_table");
    rows = sizes.shape().pending();
    rowBits = Sizes.addressBits(rows);
    // The first part of a hash must hold the number of its bucket.
    int parts = sizes.isSmall() && rowBits <= Long.SIZE / SMALL_PARTS ? SMALL_PARTS : 1;
    header(
        "Remembers the 64-bit hashes of %d names, each with the time at which its wait runs out. An Interest makes its name the youngest, and the oldest gives way if there is no room. A Data takes its name out. No name is ever refused."
            .formatted(rows),
        "%d cycles for a new name, and %d for each row that a search comes to. If the oldest gives way, that takes two more and a second search. After a reset it clears for %d cycles."
            .formatted(3 + parts, 2 + parts, 1 << rowBits),
        "a request stays until it is taken, which is when it is done.");
    requests = StreamOf.input(this, WaitChange.CHANNEL);
    isData = requests.field(WaitChange::isData);

    section("Hold a row, and the link to the next");
    state = stateMachine("state", State.class, State.CLEAR).comment("How far the request is.");
    heads = links("heads", 1 << rowBits, "The link to each bucket's first row.");
    chains = links("chains", rows, "The link to the next row, in use or free.");
    row = reg("row", rowBits, 0).comment("The row in hand.");
    previous = reg("previous", rowBits).comment("The one before it in its chain.");
    bucket = reg("bucket", rowBits).comment("Whose chain that is.");
    atHead = reg("at_head", 1).comment("There is none before it.");
    evicts = reg("evicts", 1).comment("The search is for the oldest row, not for the name.");
    reuses = reg("reuses", 1).comment("The row in hand has been taken out of a chain.");
    free = reg("free", rowBits + 1, 1L << rowBits).comment("The link to the first free row.");
    link = wire("link", atHead.mux(heads.data(), chains.data()));
    ownBucket = wire("own_bucket", requests.field(WaitChange::hash).low(rowBits));

    Signal follows = wire("follows", state.is(State.FOLLOW).and(leads(link)));
    Signal wanted = wire("wanted_row", follows.mux(link.low(rowBits), row));
    Signal compares = state.is(State.COMPARE);
    Signal prepares = state.is(State.PREPARE);
    Wire keepsDeadline =
        wire("keeps_deadline", 1).comment("A second Interest never shortens a wait.");
    waits =
        new Waits(
            this,
            rows,
            parts,
            requests,
            new Waits.Commands(
                follows.or(state.is(State.FETCH_OLDEST)),
                wanted,
                row,
                compares,
                prepares,
                prepares.andNot(keepsDeadline)));
    keepsDeadline.set(allOf(reuses, evicts.not(), waits.outlasts));
    Wire unlinks = wire("unlinks", 1).comment("The row in hand is the one searched for.");
    var order = new AgeOrder(this, rows, row, compares, unlinks, state.is(State.APPEND));
    unlinks.set(state.is(State.DECIDE).and(evicts.mux(order.isOldest, waits.sameHash)));
    search(order.oldest, unlinks);
    update();
    chains.read(follows.or(prepares), wanted);
    relink(unlinks);
    Signal isAbsent = wire("is_absent", state.is(State.FOLLOW).andNot(leads(link)));
    assertThat("oldest_is_in_its_chain", isAbsent.implies(evicts.not()));

    section("Answer");
    decides =
        output("decides", isData.and(unlinks.or(isAbsent)))
            .comment("A pulse for each Data, no later than its request is taken.");
    wasPending =
        output("was_pending", unlinks.and(waits.outlasts))
            .comment("With that: its name was there, and the wait had not run out.");
    requests
        .ready()
        .set(anyOf(isAbsent.and(isData), state.is(State.RELEASE), state.is(State.APPEND)));
  }

  private void search(Signal oldest, Signal unlinks) {
    section("Search a chain");
    state.in(
        State.CLEAR,
        "Empties each bucket, and chains all rows as free.",
        () -> {
          row.next(row.add(1));
          when(row.all(), () -> state.go(State.IDLE));
        });
    state.in(
        State.IDLE,
        () -> {
          start(ownBucket, false);
          when(requests.valid(), () -> state.go(State.FOLLOW));
        });
    state.in(
        State.FOLLOW,
        "A link has been read.",
        () -> {
          previous.next(row);
          when(leads(link), () -> take(link.low(rowBits), State.COMPARE))
              .elseWhen(isData, () -> state.go(State.IDLE))
              .elseWhen(leads(free), () -> take(free.low(rowBits), State.PREPARE))
              .otherwise(() -> take(oldest, State.FETCH_OLDEST));
        });
    state.in(State.COMPARE, () -> when(waits.ends, () -> state.go(State.DECIDE)));
    state.in(
        State.DECIDE,
        "If this is the row, it leaves its chain and the order of age.",
        () -> {
          atHead.next(false);
          reuses.next(unlinks);
          when(unlinks.not(), () -> state.go(State.FOLLOW))
              .elseWhen(isData, () -> state.go(State.RELEASE))
              .otherwise(() -> state.go(State.PREPARE));
        });
    state.in(State.FETCH_OLDEST, () -> state.go(State.SEEK_OLDEST));
    state.in(
        State.SEEK_OLDEST,
        "A row can leave its chain only once the row before it is known.",
        () -> {
          start(waits.hashPart.low(rowBits), true);
          state.go(State.FOLLOW);
        });
  }

  private void start(Signal chain, boolean forOldest) {
    bucket.next(chain);
    atHead.next(true);
    evicts.next(forOldest);
    reuses.next(false);
  }

  private void take(Signal next, State then) {
    row.next(next);
    state.go(then);
  }

  private void update() {
    section("Free the row, or fill it", "An Interest that found no row has the first free one.");
    state.in(
        State.RELEASE,
        () -> {
          free.next(concat(TRUE, row));
          state.go(State.IDLE);
        });
    state.in(
        State.PREPARE,
        "Writes the row, and reads the name's bucket again.",
        () -> when(waits.ends, () -> state.go(State.APPEND)));
    state.in(
        State.APPEND,
        () -> {
          when(reuses.not(), () -> free.next(chains.data()));
          state.go(State.IDLE);
        });
  }

  private void relink(Signal unlinks) {
    section("Link and unlink rows");
    Signal clears = state.is(State.CLEAR);
    Signal prepares = state.is(State.PREPARE);
    Signal appends = state.is(State.APPEND);
    Signal seeks = state.is(State.SEEK_OLDEST);
    heads.read(
        anyOf(state.is(State.IDLE).and(requests.valid()), seeks, prepares),
        seeks.mux(waits.hashPart.low(rowBits), ownBucket));

    heads.write(
        anyOf(clears, appends, unlinks.and(atHead)),
        clears.mux(row, appends.mux(ownBucket, bucket)),
        unlinks.mux(chains.data(), concat(appends, row)));
    Signal nextFree = wire("next_free", concat(row.lt(rows - 1), row.add(1)));
    chains.write(
        anyOf(clears.and(row.lt(rows)), appends, state.is(State.RELEASE), unlinks.andNot(atHead)),
        unlinks.mux(previous, row),
        clears.mux(nextFree, unlinks.mux(chains.data(), appends.mux(heads.data(), free))));
  }

  private Ram links(String name, int depth, String meaning) {
    return ram(name, depth, rowBits + 1, ReadDuringWrite.UNDEFINED)
        .purpose(Storage.PENDING)
        .comment(meaning);
  }

  private static Signal leads(Signal link) {
    return link.high(1);
  }
}
