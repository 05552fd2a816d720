package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;

/**
 * The ports of an engine or a part, beside the clock and the reset.
 *
 * @param followUp a second stream into the part, on which each victim is followed up
 * @param status outputs that mean something in every cycle
 */
public record PartPorts(
    Channel requests, Channel responses, Optional<Channel> followUp, List<Field> status)
    implements Ports {
  PartPorts(Channel requests, Channel responses) {
    this(requests, responses, Optional.empty(), List.of());
  }

  public static PartPorts of(EngineSpec spec) {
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
  public List<Field> inputs() {
    List<Field> ports = new ArrayList<>(List.of(responses.ready()));
    for (Channel inward : inward()) {
      ports.add(inward.valid());
      ports.addAll(inward.payload());
    }
    return ports;
  }

  @Override
  public List<Field> outputs() {
    List<Field> ports = new ArrayList<>(List.of(responses.valid()));
    ports.addAll(responses.payload());
    for (Channel inward : inward()) {
      ports.add(inward.ready());
      ports.addAll(inward.replies());
    }
    ports.addAll(status);
    return ports;
  }

  private List<Channel> inward() {
    return Stream.concat(Stream.of(requests), followUp.stream()).toList();
  }
}
