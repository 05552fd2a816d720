package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.EngineSpec;

/**
 * The ports of an engine or a part, beside the clock and the reset.
 *
 * @param followUp a second stream into the part, on which each victim is followed up
 * @param status outputs that mean something in every cycle
 */
public record PartPorts<Q extends Bundle, R extends Bundle>(
    Channel<Q> requests,
    Channel<R> responses,
    Optional<Channel<?>> followUp,
    List<Field> status,
    Optional<IndexPorts> index)
    implements Ports {
  PartPorts(
      Channel<Q> requests,
      Channel<R> responses,
      Optional<Channel<?>> followUp,
      List<Field> status) {
    this(requests, responses, followUp, status, Optional.empty());
  }

  PartPorts(Channel<Q> requests, Channel<R> responses) {
    this(requests, responses, Optional.empty(), List.of());
  }

  /** Those of any part that takes no packets. */
  public static PartPorts<?, ?> of(EngineSpec spec) {
    return (PartPorts<?, ?>) spec.ports();
  }

  @Override
  public List<PortGroup> groups() {
    List<PortGroup> groups =
        new ArrayList<>(List.of(new Bus.End(requests, true), new Bus.End(responses, false)));
    followUp.ifPresent(
        channel -> {
          groups.add(new Bus.End(channel, true));
          channel.replies().forEach(reply -> groups.add(Pin.output(reply)));
        });
    status.forEach(port -> groups.add(Pin.output(port)));
    index.ifPresent(ports -> groups.addAll(ports.groups()));
    return groups;
  }
}
