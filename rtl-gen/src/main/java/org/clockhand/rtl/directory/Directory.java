package org.clockhand.rtl.directory;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.unit.Hashes;

/**
 * Owns the keys. It tells a core of uses, newcomers and removals, by position, and carries out its
 * answers. It knows a core's {@link CoreShape} and nothing else of the policy.
 */
public final class Directory extends Component {
  public final Stream requests;

  /** Once {@code ready} is high, it must stay so until a response is taken. */
  public final Stream responses;

  private final Stream toCore;
  private final Stream fromCore;

  /** For a core of hashed ghosts. */
  private record HashPorts(Stream victims, Wire ghostHit) {}

  private final Optional<HashPorts> hashPorts;

  final KeyIndex index;

  /** The core has taken the head's store or removal. */
  final Reg asked = reg("asked", 1, 0);

  public Directory(EngineSpec spec) {
    super("directory");
    comment("Finds keys, asks the core what to do by position, and carries out its answers.");
    CoreShape shape = CoreShape.of(spec);
    PartPorts outer = EnginePorts.of(spec);
    PartPorts seam = CorePorts.of(shape);
    requests = Streams.input(this, outer.requests());
    responses = Streams.output(this, outer.responses());
    toCore = Stream.output(this, "core_req", Streams.fields(seam.requests()));
    fromCore = Stream.input(this, "core_rsp", Streams.fields(seam.responses()));
    hashPorts =
        seam.followUp()
            .map(
                victims ->
                    new HashPorts(
                        Stream.output(this, "core_victim", Streams.fields(victims)),
                        input("core_ghost_hit", 1)));

    index = instance("index", new KeyIndex(shape, spec.keyBits(), spec.seed()));
    requests.connectTo(index.requests);
    fromCore.connectTo(index.orders);
    Signal mayAnswer = wire("may_answer", responses.ready().and(toCore.ready()));
    index.hold.set(toCore.ready().not());
    index.mayAnswer.set(mayAnswer);
    // Nothing else is queued during a store, so room at its start is room at its end.
    index.mayChange.set(responses.ready());
    ask(shape);
    Signal ghostHit = shape.ghostHash().map(this::hashFor).orElse(index.headGhost);

    responses.valid().set(index.answers.and(mayAnswer).or(index.changed));
    responses.field("hit").set(index.headHit);
    responses.field("stored").set(index.stored);
    responses.field("ghost").set(index.stored.and(ghostHit));
    responses
        .field("slot")
        .set(index.stored.mux(index.storedSlot, index.headSlot.gate(index.headHit)));
    responses.field("evicted").set(index.evicted);
    responses.field("evicted_key").set(index.evictedKey.gate(index.evicted));

    assertThat(
        "answer_has_a_request",
        fromCore.valid().implies(asked.or(toCore.fire().and(index.changes))));
    assertThat("no_use_during_a_store", index.touches.and(index.changes).not());
    assertThat("store_has_room_to_answer", index.changed.implies(responses.ready()));
  }

  private void ask(CoreShape shape) {
    toCore.valid().set(responses.ready().and(index.touches.or(index.changes.andNot(asked))));
    asked.next(index.changes.and(asked.or(toCore.fire())).andNot(index.changed));
    // A head that hits and changes something is a removal.
    Signal admit = Streams.code(toCore, CoreOp.ADMIT);
    Signal change =
        shape.removes() ? index.headHit.mux(Streams.code(toCore, CoreOp.REMOVE), admit) : admit;
    toCore.field("op").set(index.changes.mux(change, Streams.code(toCore, CoreOp.USE)));
    toCore.field("position").set(index.headPosition);
    if (shape.ghostKeys()) {
      toCore.field("ghost").set(index.headGhost);
    }
  }

  /** One circuit hashes the newcomer and then its victim. Returns whether that was a ghost hit. */
  private Signal hashFor(FlagShape shape) {
    HashPorts ports = hashPorts.orElseThrow();
    Signal key = wire("hashed_key", index.changed.mux(index.evictedKey, index.headKey));
    Signal hash = Hashes.ofGhost(this, shape, key);
    toCore.field("hash").set(hash);
    ports.victims.field("hash").set(hash);
    ports.victims.valid().set(index.evicted);
    assertThat("core_awaits_the_victim", ports.victims.stalled().not());
    return index.evicted.and(ports.ghostHit);
  }

  /** Joins it to a core, in the component that holds both. */
  public void connectTo(Core core) {
    toCore.connectTo(core.requests);
    core.responses.connectTo(fromCore);
    hashPorts.ifPresent(
        ports -> {
          ports.victims.connectTo(core.followUp());
          ports.ghostHit.set(core.ghostHit());
        });
  }
}
