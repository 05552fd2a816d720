package org.clockhand.rtl.directory.axi;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.encode;
import static org.clockhand.rtl.hdl.Signals.lowestSet;

import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.Bundle.Member;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.directory.CoreOwner;
import org.clockhand.rtl.directory.CoreOwner.HashPorts;
import org.clockhand.rtl.directory.Stage;
import org.clockhand.rtl.directory.axi.IndexBundles.Finding;
import org.clockhand.rtl.directory.axi.IndexBundles.Question;
import org.clockhand.rtl.directory.axi.IndexBundles.Verdict;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Hashes;
import org.clockhand.rtl.unit.MasterChannels;

/** Owns the keys, in a memory behind AXI4. */
public final class AxiDirectory extends CoreOwner {
  /** Beside the look-ups, three requests wait to be admitted. */
  public static final int MOST_IN_FLIGHT = AxiIndexShape.LOOK_UPS + 3;

  private enum State {
    ASK,
    CHANGE,
    JUDGE,
    RESPOND
  }

  public final MasterChannels bus;

  /** From when this rises, responses mean nothing. They keep coming, one for each request. */
  public final Wire failed =
      output("failed", 1)
          .comment("The memory has answered with an error. Responses then mean nothing.");

  private final StateMachine<State> state =
      stateMachine("state", State.class, State.ASK)
          .comment("The step that the oldest request is at.");

  private final IndexBundles bundles;
  private final MemoryPort port;
  private final Mover mover;
  private final StreamOf<Verdict> head;

  public AxiDirectory(EngineSpec spec, Axi4 memory) {
    super(spec);
    header(
        "Owns the keys, in a memory behind AXI4. It finds each request's key, tells the core of uses, newcomers and removals by position, and carries out the core's answers.",
        "that of the memory, and about 13 cycles. Look-ups overlap, but requests take effect one at a time.",
        "the memory is reset with this module. The core answers each newcomer and each removal, and no use.");
    bundles = IndexBundles.of(spec);
    bus = MasterChannels.of(this, memory);

    section(
        "The memory",
        "It holds cells, which lead from a key to a position, and records, which lead back.");
    port = instance("port", new MemoryPort(bundles, memory));
    port.bus.connectTo(bus);
    failed.set(port.failed);

    section("Find the key", "Look-ups are sent ahead, so each is corrected when its turn comes.");
    LookUps lookUps = instance("look_ups", new LookUps(bundles));
    CellLog log = instance("log", new CellLog(bundles));
    requests.haltWhen(port.open.and(log.isClear).not()).to(lookUps.requests);
    lookUps.reads.to(port.cells.reads());
    lookUps.beat.set(port.beat);
    lookUps.beatIsHere.set(port.cells.beatIsHere());
    lookUps.stamp.set(log.stamp);
    lookUps.retires.set(log.out.fire());
    lookUps.out.to(log.in);
    log.again.to(lookUps.again);
    log.toMemory.to(port.cells.writes());
    log.writeIsDone.set(port.cells.writeIsDone());
    log.failed.set(port.failed);
    head = log.out;

    section("Carry out the core's answers");
    mover = instance("mover", new Mover(bundles));
    RecordCache cache = instance("records", new RecordCache(bundles));
    fromCore.to(mover.answers);
    mover.cellWrites.to(log.writes);
    mover.recordReads.to(cache.reads);
    mover.recordWrites.to(cache.writes);
    cache.out.to(mover.records);
    cache.fetches.to(port.records.reads());
    cache.toMemory.to(port.records.writes());
    cache.beat.set(port.beat);
    cache.beatIsHere.set(port.records.beatIsHere());
    cache.writeIsDone.set(port.records.writeIsDone());
    decide();
  }

  private void decide() {
    section(
        "Ask the core",
        "A hit that counts is a use, and a miss that stores is a newcomer. A miss whose bucket is full is refused. After an error of the memory, the core is told nothing.");
    Stage request = new Stage(head.valid(), question(Question::op), question(Question::key));
    Signal found = finding(Finding::found);
    Signal used = finding(Finding::used);
    Signal position = wire("position", finding(Finding::record).low(shape.positionBits()));
    Signal isGhost =
        shape.ghostKeys()
            ? wire("is_ghost", found.and(bundles.isGhost(finding(Finding::record))))
            : FALSE;
    Signal isHit = shape.ghostKeys() ? wire("is_hit", found.andNot(isGhost)) : found;
    Signal hasCell = wire("has_cell", isGhost.or(used.all().not()));
    Signal changes =
        wire(
            "changes",
            isHit.mux(request.removes(), request.mayStore().and(hasCell)).andNot(port.failed));
    Signal uses = wire("uses", isHit.and(request.touches()).andNot(port.failed));

    StreamOf<CoreRequest> asking = StreamOf.wires(this, "asking", toCore.bundle());
    Signal asks = wire("asks", allOf(state.is(State.ASK), head.valid(), asking.ready()));
    asking.valid().set(asks.and(changes.or(uses.and(responses.ready()))));
    Wire op = asking.field(CoreRequest::op);
    Signal onHit =
        shape.removes()
            ? changes.mux(op.code(CoreOp.REMOVE), op.code(CoreOp.USE))
            : op.code(CoreOp.USE);
    op.set(isHit.mux(onHit, op.code(CoreOp.ADMIT)));
    asking.field(CoreRequest::position).set(position.gate(found));
    if (shape.ghostKeys()) {
      asking.field(CoreRequest::ghost).set(isGhost);
    }
    hashPorts.ifPresent(
        ports ->
            asking
                .field(CoreRequest::hash)
                .set(Hashes.ofGhost(ports.hash(), request.key(), "head")));
    asking.skidded("ask_skid").staged("for_core").to(toCore);

    Signal way = found.mux(finding(Finding::way), encode(lowestSet(used.not())));
    Signal hitSlot = shape.moves() ? finding(Finding::slot) : position;
    mover.ownKey.set(request.key());
    mover.ownCell.set(
        concat(
            question(Question::bucket),
            delay("own_way", way).comment("The key's way, or else a free one.")));
    mover.ownSlot.ifPresent(slot -> slot.set(hitSlot));
    mover.ownGhost.ifPresent(revives -> revives.set(isGhost));

    Signal ghostHit = hashPorts.map(this::judge).orElse(isGhost);
    section(
        "Respond",
        "A request that changes nothing responds at once. Any other does when its answers are carried out.");
    Signal hasChanged = wire("has_changed", state.is(State.RESPOND));
    Signal stored = wire("stored", hasChanged.andNot(isHit));
    Signal evicted = wire("evicted", hasChanged.and(mover.evicted));
    responses.valid().set(asks.andNot(changes).or(hasChanged));
    head.ready().set(responses.fire());
    responses.field(Response::hit).set(isHit);
    responses.field(Response::stored).set(stored);
    responses.field(Response::ghost).set(stored.and(ghostHit));
    responses.field(Response::slot).set(stored.mux(mover.newSlot, hitSlot.gate(isHit)));
    responses.field(Response::evicted).set(evicted);
    responses.field(Response::evictedKey).set(mover.victimKey.gate(evicted));
    state.in(
        State.ASK,
        "Waits for a verdict.",
        () -> when(asks.and(changes), () -> state.go(State.CHANGE)));
    state.in(
        State.CHANGE,
        "The core answers, and its answers are carried out.",
        () ->
            when(mover.ends, () -> state.go(hashPorts.isPresent() ? State.JUDGE : State.RESPOND)));
    state.in(
        State.RESPOND,
        "Offers the response to that.",
        () -> when(responses.ready(), () -> state.go(State.ASK)));
  }

  /** Returns the core's verdict on whether the newcomer was a ghost. */
  private Signal judge(HashPorts ports) {
    section(
        "Hash the victim",
        "The core knows ghosts only by a hash. The victim leaves a cycle or more before the newcomer enters, which is time enough for that.");
    StreamOf<VictimHash> victims = ports.victims();
    victims
        .field(VictimHash::hash)
        .set(
            delay("victim_hash", Hashes.ofGhost(ports.hash(), mover.victimKey, "victim"))
                .comment("The hash of the entry that left last."));
    victims.valid().set(state.is(State.JUDGE).and(mover.evicted));
    Reg wasGhost = reg("was_ghost", 1).comment("The core took the newcomer for a ghost.");
    state.in(
        State.JUDGE,
        "The core gets the hash of any victim.",
        () -> {
          wasGhost.next(mover.evicted.and(ports.ghostHit()));
          when(victims.stalled().not(), () -> state.go(State.RESPOND));
        });
    return wasGhost;
  }

  private Signal question(Member<Question> member) {
    return head.field(verdict -> member.of(verdict.question()));
  }

  private Signal finding(Member<Finding> member) {
    return head.field(verdict -> member.of(verdict.finding()));
  }
}
