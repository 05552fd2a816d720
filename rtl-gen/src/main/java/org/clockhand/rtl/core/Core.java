package org.clockhand.rtl.core;

import static org.clockhand.rtl.hdl.Signals.FALSE;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreOp;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * A policy's replacement logic, which knows positions and neither keys nor slots.
 *
 * <p>{@code req_ready} comes from registers. It is low from when a newcomer or a removal is taken
 * until its last answer has been, and the first answer may come in the very cycle of the request.
 */
public abstract class Core extends PartComponent<CoreRequest, CoreAnswer> {
  public final CoreShape shape;

  private final Optional<StreamOf<VictimHash>> victims;

  /** A core of hashed ghosts takes its requests through this. */
  final Optional<RequestBuffer> buffer;

  /** The requests as the core starts on them. */
  protected final StreamOf<CoreRequest> started;

  /** The request that it starts on in this cycle, if any. */
  protected final Signal takesUse;

  protected final Signal takesNewcomer;
  protected final Signal takesRemoval;
  protected final Signal position;

  protected Core(EngineSpec spec, String purpose, String latency) {
    super("core", CorePorts.of(CoreShape.of(spec)));
    header(
        purpose,
        latency,
        "an offered request stays until it is taken. Its owner keeps the keys, follows every answer,"
            + " and names only positions that are in use.");
    shape = CoreShape.of(spec);
    victims = shape.ghostHash().map(hash -> StreamOf.input(this, CorePorts.victims(hash)));
    buffer = shape.ghostHash().map(hash -> new RequestBuffer(this, requests));
    started = buffer.map(held -> held.out).orElse(requests);
    takesUse = starts(CoreOp.USE);
    takesNewcomer = starts(CoreOp.ADMIT);
    takesRemoval = shape.removes() ? starts(CoreOp.REMOVE) : FALSE;
    position = started.field(CoreRequest::position);
    if (shape.removes()) {
      assertThat(
          "op_exists",
          requests.valid().implies(requests.field(CoreRequest::op).le(CoreOp.REMOVE.ordinal())));
    }
  }

  private Signal starts(CoreOp op) {
    return buffer.map(held -> held.starts(op)).orElseGet(() -> takes(CoreRequest::op, op));
  }

  /** Whether a removal awaits its answer. Call it once, in the section for that register. */
  protected final Signal awaitRemoval() {
    if (!shape.removes()) {
      return FALSE;
    }
    Reg pending =
        reg("removing", 1, 0).comment("A removal has been taken, and its answer has not.");
    pending.next(takesRemoval.or(pending.andNot(responses.ready())));
    return pending;
  }

  /** A new one of the units that it holds. */
  public Component newUnit(Part part) {
    throw new IllegalStateException("This core has no " + part);
  }

  /** Its worst store, and what a proof of its engine needs to know of it; if it states those. */
  public abstract Optional<CoreClaims> claims();

  /** For a core of hashed ghosts, the second stream in. */
  public final StreamOf<VictimHash> victims() {
    return victims.orElseThrow();
  }

  /** For a core of hashed ghosts, its output {@code ghost_hit}. */
  public Signal ghostHit() {
    return FALSE;
  }
}
