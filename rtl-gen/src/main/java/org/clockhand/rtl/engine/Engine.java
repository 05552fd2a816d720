package org.clockhand.rtl.engine;

import java.util.function.Function;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.directory.Directory;
import org.clockhand.rtl.directory.proof.SeamClaims;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.policy.chunk.ChunkController;

/** An engine: a directory and a policy's core, with a buffer for responses. */
public final class Engine extends Component {

  public final StreamOf<Request> requests;

  public final StreamOf<Response> responses;

  /** Its buffer, and how to state all that is claimed of it. */
  final EngineClaims.Skid skid;

  final EngineClaims claims;

  private Engine(EngineSpec spec, String latency, Function<Engine, Inside> build) {
    super("engine");
    header(
        "Cache engine: %s, %d entries, %d-bit keys, hash seed %d."
                .formatted(spec.policy(), spec.entries(), spec.keyBits(), spec.seed())
            + " For each key it says whether that is resident and in which payload slot, and what a store evicted. It holds no payloads.",
        latency,
        "rst is high at the first clock edge. An offered request stays, unchanged, until it is taken.");
    comment(TimingRevision.STAMP);
    var ports = EnginePorts.of(spec);
    requests = StreamOf.input(this, ports.requests());
    responses = StreamOf.output(this, ports.responses());

    Inside inside = build.apply(this);
    claims = inside.claims();
    requests.to(inside.requests());
    section(
        "Buffer the responses",
        "With both buffers, no output depends on an input of the same cycle.");
    StreamOf<Response> skidded = inside.responses().skidded("skid");
    skidded.staged("response").to(responses);
    skid = new EngineClaims.Skid(inside.responses().ready().not(), skidded);
    PortAssertions.addTo(this, spec);
  }

  private record Inside(
      StreamOf<Request> requests, StreamOf<Response> responses, EngineClaims claims) {}

  static Engine around(EngineSpec spec, Core core) {
    return new Engine(
        spec,
        "seven cycles from a request to its response, if nothing waits and no look-up is repeated. A store or a removal also waits for the core's answers.",
        engine -> {
          engine.section(
              "Find keys and choose victims",
              "The directory owns the keys and knows no policy. The core is the policy, and speaks only of positions.");
          Directory directory = engine.instance("directory", new Directory(spec));
          directory.connectTo(engine.instance("core", core));
          return new Inside(
              directory.requests, directory.responses, new SeamClaims(directory, core));
        });
  }

  static Engine around(EngineSpec spec, ChunkController controller) {
    return new Engine(
        spec,
        "one cycle more than that of the module in u_policy, which depends on the request.",
        engine -> {
          engine.section(
              "Find keys and choose victims",
              "The policy knows objects and their chunks, and keeps the keys itself.");
          engine.instance("policy", controller);
          return new Inside(controller.requests, controller.responses, controller.claims());
        });
  }
}
