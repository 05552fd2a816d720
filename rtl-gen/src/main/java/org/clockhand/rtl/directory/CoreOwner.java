package org.clockhand.rtl.directory;

import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.CorePorts.CoreAnswer;
import org.clockhand.model.spec.port.CorePorts.CoreRequest;
import org.clockhand.model.spec.port.CorePorts.VictimHash;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/**
 * What both directories have: an engine's streams on one side, and a core's on the other. It knows
 * a core's {@link CoreShape} and nothing else of the policy.
 */
public abstract class CoreOwner extends Component {
  /** For a core of hashed ghosts. */
  public record HashPorts(FlagShape hash, StreamOf<VictimHash> victims, Wire ghostHit) {}

  public final StreamOf<Request> requests;
  public final StreamOf<Response> responses;
  protected final CoreShape shape;
  protected final StreamOf<CoreRequest> toCore;
  protected final StreamOf<CoreAnswer> fromCore;
  protected final Optional<HashPorts> hashPorts;

  protected CoreOwner(EngineSpec spec) {
    super("directory");
    shape = CoreShape.of(spec);
    var outer = EnginePorts.of(spec);
    var seam = CorePorts.of(shape);
    requests = StreamOf.input(this, outer.requests());
    responses = StreamOf.output(this, outer.responses());
    toCore = StreamOf.output(this, seam.requests().named("core_req"));
    fromCore = StreamOf.input(this, seam.responses().named("core_rsp"));
    hashPorts = shape.ghostHash().map(this::portsFor);
  }

  private HashPorts portsFor(FlagShape hash) {
    return new HashPorts(
        hash,
        StreamOf.output(this, CorePorts.victims(hash).named("core_victim")),
        input("core_ghost_hit", 1)
            .comment("While core_victim_ready is high: the newcomer was a ghost."));
  }

  /** Joins it to a core, in the component that holds both. */
  public final void connectTo(Core core) {
    toCore.to(core.requests);
    core.responses.to(fromCore);
    hashPorts.ifPresent(
        ports -> {
          ports.victims.to(core.victims());
          ports.ghostHit.set(core.ghostHit());
        });
  }
}
