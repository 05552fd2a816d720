package org.clockhand.rtl.core;

import java.util.Locale;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bundle.Member;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/** A core or a unit: a module that can be generated on its own, with the ports of its spec. */
public abstract class PartComponent<Q extends Bundle, R extends Bundle> extends Component {
  public final StreamOf<Q> requests;
  public final StreamOf<R> responses;

  private final PartPorts<Q, R> ports;

  protected PartComponent(String name, PartPorts<Q, R> ports) {
    super(name);
    this.ports = ports;

    comment(TimingRevision.STAMP);
    requests = StreamOf.input(this, ports.requests());
    responses = StreamOf.output(this, ports.responses());

    requests.assertHandshake(this);
    responses.assertHandshake(this);
  }

  /** An output beside the streams, with the comment that the spec gives it. */
  protected final Signal status(String name, Signal value) {
    return output(name, value).comment(ports.named(name).orElseThrow().comment());
  }

  /** Whether a request with this operation is taken in this cycle. */
  protected final Signal takes(Member<Q> field, Enum<?> op) {
    String name = "takes_" + op.name().toLowerCase(Locale.ROOT);
    return requests.fire().and(requests.field(field).is(op)).named(name);
  }
}
