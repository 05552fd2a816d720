package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;

/**
 * The ports of an engine or a part, beside the clock and the reset.
 *
 * @param followUp a second stream into the part, on which each victim is followed up
 * @param status outputs that mean something in every cycle
 */
public record PartPorts<Q extends Bundle, R extends Bundle>(
    Channel<Q> requests, Channel<R> responses, Optional<Channel<?>> followUp, List<Field> status)
    implements Ports {
  PartPorts(Channel<Q> requests, Channel<R> responses) {
    this(requests, responses, Optional.empty(), List.of());
  }

  public static PartPorts<?, ?> of(EngineSpec spec) {
    return switch (spec.part()) {
      case ENGINE -> EnginePorts.of(spec);
      case CORE -> CorePorts.of(CoreShape.of(spec));
      case HAND -> HandPorts.of(spec);
      case SWAP -> SwapPorts.of(spec.entries());
      case CONTENT_STORE ->
          throw new IllegalArgumentException("A content store has ContentStorePorts.");
      case HASH_FLAG -> FlagPorts.of(CoreShape.of(spec).ghostHash().orElseThrow());
    };
  }

  @Override
  public List<PortGroup> groups() {
    List<PortGroup> pins = new ArrayList<>(requests.pins(true));
    pins.addAll(responses.pins(false));
    followUp.ifPresent(
        channel -> {
          pins.addAll(channel.pins(true));
          channel.replies().forEach(reply -> pins.add(Pin.output(reply)));
        });
    status.forEach(port -> pins.add(Pin.output(port)));
    return pins;
  }
}
