package org.clockhand.rtl.core;

import java.util.Locale;
import java.util.Optional;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** A core or a unit: a module that can be generated on its own, with the ports of its spec. */
public abstract class PartComponent extends Component {
  public final Stream requests;
  public final Stream responses;

  private final Optional<Stream> followUp;
  private final PartPorts<?, ?> ports;

  protected PartComponent(String name, PartPorts<?, ?> ports) {
    super(name);
    this.ports = ports;

    comment(TimingRevision.STAMP);
    requests = Streams.input(this, ports.requests());
    responses = Streams.output(this, ports.responses());
    followUp = ports.followUp().map(channel -> Streams.input(this, channel));
    requests.assertHandshake(this);
    responses.assertHandshake(this);
  }

  /** The second stream in, of a part that has one. */
  public final Stream followUp() {
    return followUp.orElseThrow();
  }

  /** An output beside the streams, with the comment that the spec gives it. */
  protected final Signal status(String name, Signal value) {
    Field port = ports.named(name).orElseThrow();
    return output(name, value).comment(Streams.meaning(port));
  }

  /** Whether a request with this operation is taken in this cycle. */
  protected final Signal takes(Enum<?> op) {
    String name = "takes_" + op.name().toLowerCase(Locale.ROOT);
    return requests.fire().and(Streams.carries(requests, op)).named(name);
  }
}
