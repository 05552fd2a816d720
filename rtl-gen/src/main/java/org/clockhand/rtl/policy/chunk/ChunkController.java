package org.clockhand.rtl.policy.chunk;

import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Op;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** All of an engine but its response buffer, for a policy whose keys are objects and chunks. */
public abstract class ChunkController extends Component {
  /** What each such module assumes. */
  static final String READY_STAYS =
      "once rsp_ready is high, it stays so until a response is taken.";

  public final StreamOf<Request> requests;

  public final StreamOf<Response> responses;

  final int chunkBits;

  ChunkController(String name, EngineSpec spec) {
    super(name);
    requests = StreamOf.input(this, EnginePorts.of(spec).requests());
    responses = StreamOf.output(this, EnginePorts.of(spec).responses());

    chunkBits = spec.chunkLayout().bits();
    requests
        .field(Request::key)
        .comment("An object, above %d bits of chunk number.".formatted(chunkBits));
  }

  /** What a proof of its engine needs to know of it. */
  public abstract EngineClaims claims();

  static Signal mayStore(Signal op) {
    return op.is(Op.ACCESS).or(op.is(Op.INSERT));
  }

  static Signal countsAsUse(Signal op) {
    return op.is(Op.ACCESS).or(op.is(Op.LOOKUP));
  }

  final Signal objectOf(Signal key) {
    return key.high(key.width() - chunkBits);
  }

  final Signal chunkOf(Signal key) {
    return chunkBits == 0 ? zeros(1) : key.low(chunkBits);
  }
}
