package org.clockhand.rtl.directory;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.core.AnswerSignals;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Hashes;

/**
 * Owns the keys. It tells a core of uses, newcomers and removals, by position, and carries out its
 * answers. It knows a core's {@link CoreShape} and nothing else of the policy.
 */
public final class Directory extends Component {
  /**
   * The most cycles by which its steps, and the look-ups that they spoil, outlast a core's store.
   */
  public static final int SETTLING_CYCLES = 8;

  public final StreamOf<Request> requests;

  /** Once {@code ready} is high, it must stay so until a response is taken. */
  public final StreamOf<Response> responses;

  private final StreamOf<CoreRequest> toCore;
  private final StreamOf<CoreAnswer> fromCore;

  /** For a core of hashed ghosts. */
  private record HashPorts(StreamOf<VictimHash> victims, Wire ghostHit) {}

  private final Optional<HashPorts> hashPorts;

  public final KeyIndex index;

  public final Reg responds =
      reg("responds", 1, 0).comment("The request that left the head last has its response.");

  public final Reg wasHit =
      reg("was_hit", 1).comment("The request that left the head last was a hit.");
  final Reg wasGhost = reg("was_ghost", 1).comment("Its key was a ghost in the index.");
  public final Reg hitSlot;

  public Directory(EngineSpec spec) {
    super("directory");
    header(
        "Owns the keys. It finds each request's key, tells the core of uses, newcomers and removals by position, and carries out the core's answers.",
        "six cycles from a request to its response, if nothing waits and no look-up is repeated. A store or a removal responds a cycle after the core's last answer.",
        "once rsp_ready is high, it stays so until a response is taken. The core answers each newcomer and each removal, and no use.");
    CoreShape shape = CoreShape.of(spec);
    var outer = EnginePorts.of(spec);
    var seam = CorePorts.of(shape);
    requests = StreamOf.input(this, outer.requests());
    responses = StreamOf.output(this, outer.responses());
    toCore = StreamOf.output(this, seam.requests().named("core_req"));
    fromCore = StreamOf.input(this, seam.responses().named("core_rsp"));
    hashPorts =
        shape
            .ghostHash()
            .map(CorePorts::victims)
            .map(
                victims ->
                    new HashPorts(
                        StreamOf.output(this, victims.named("core_victim")),
                        input("core_ghost_hit", 1)
                            .comment(
                                "While core_victim_ready is high: the newcomer was a ghost.")));

    section(
        "Find the key",
        "The index offers the requests in order at its head, and carries out the answers. It pauses while a response waits.");
    index = instance("index", new KeyIndex(shape, spec.keyBits(), spec.seed()));
    requests.to(index.requests);
    fromCore.to(index.orders);
    index.hold.set(toCore.ready().not());
    index.peek.set(false);
    index.mayLeave.set(toCore.ready());
    index.pause.set(responds.andNot(responses.ready()));

    hitSlot = reg("hit_slot", spec.slotBits()).comment("Its slot if it hit, else 0.");
    ask(shape);
    respond(shape.ghostHash().map(this::hashFor).orElse(wasGhost));
  }

  private void ask(CoreShape shape) {
    section("Ask the core", "A hit that counts is a use, and a miss that stores is a newcomer.");
    note("The index may withdraw its offer, so the core sees it only when it can take it.");
    toCore.valid().set(index.touches.or(index.changes).and(toCore.ready()));

    Wire op = toCore.field(CoreRequest::op);
    Signal use = op.code(CoreOp.USE);
    Signal onHit = shape.removes() ? index.changes.mux(op.code(CoreOp.REMOVE), use) : use;
    if (shape.removes()) {
      note("A head that hits and changes something is a removal.");
    }
    op.set(index.headHit.mux(onHit, op.code(CoreOp.ADMIT)));
    toCore.field(CoreRequest::position).set(index.headPosition);
    if (shape.ghostKeys()) {
      toCore.field(CoreRequest::ghost).set(index.headGhost);
    }
  }

  private void respond(Signal ghostHit) {
    section(
        "Respond",
        "A request that changes nothing responds in the step after it leaves the head. Any other does in the step after the core's last answer.");
    Signal lastAnswer =
        wire("last_answer", fromCore.fire().and(AnswerSignals.on(fromCore).isLast()))
            .comment("The answer that ends a request is taken.");
    when(index.runs, () -> responds.next(index.answers.and(toCore.ready()).or(lastAnswer)));
    when(
        index.advances,
        () -> {
          wasHit.next(index.headHit);
          wasGhost.next(index.headGhost);
          hitSlot.next(index.headSlot.gate(index.headHit));
        });
    responses.valid().set(responds.and(index.runs));
    responses.field(Response::hit).set(wasHit);
    responses.field(Response::stored).set(index.stored);
    responses.field(Response::ghost).set(index.stored.and(ghostHit));
    responses.field(Response::slot).set(index.stored.mux(index.storedSlot, hitSlot));
    responses.field(Response::evicted).set(index.evicted);
    responses.field(Response::evictedKey).set(index.evictedKey.gate(index.evicted));
  }

  /** Returns the core's verdict on whether the newcomer was a ghost. */
  private Signal hashFor(FlagShape shape) {
    section(
        "Hash the ghosts",
        "The core knows ghosts only by a hash. Each key is hashed on its way to the head, and each victim as it leaves. The hash is a linear part, XORed with the ANDs of neighbouring bits of a second one, the twist.");
    HashPorts ports = hashPorts.orElseThrow();
    Reg hash = reg("head_hash", shape.hashBits()).comment("The hash of the key at the head.");
    Signal nextHash = Hashes.ofGhost(shape, index.nextKey, "next");
    when(index.advances, () -> hash.next(nextHash));
    toCore.field(CoreRequest::hash).set(hash);
    ports.victims.field(VictimHash::hash).set(Hashes.ofGhost(shape, index.evictedKey, "victim"));
    ports.victims.valid().set(index.evicted.and(index.runs));
    assertThat("core_awaits_the_victim", ports.victims.stalled().not());
    return index.evicted.and(ports.ghostHit);
  }

  /** Joins it to a core, in the component that holds both. */
  public void connectTo(Core core) {
    toCore.to(core.requests);
    core.responses.to(fromCore);
    hashPorts.ifPresent(
        ports -> {
          ports.victims.to(core.victims());
          ports.ghostHit.set(core.ghostHit());
        });
  }
}
