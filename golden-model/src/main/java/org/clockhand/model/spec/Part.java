package org.clockhand.model.spec;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.CorePorts;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.Ports;

/**
 * What can be built of a policy: its engine, a circuit inside that, or what stands around it. This
 * is the one list of them; the hardware and the check of each are found by {@link Providers}.
 */
public enum Part {
  ENGINE("A directory and a core: keys in, slots out", Layer.KEYS, EnginePorts::of),
  CORE(
      "The replacement logic alone, in positions: no keys and no slots",
      Layer.POSITIONS,
      spec -> CorePorts.of(CoreShape.of(spec))),
  HAND("Reference bits and hand rotation", Layer.UNIT, Part::unitPorts),
  SWAP("Two lists in one array, with their moves", Layer.UNIT, Part::unitPorts),
  HASH_FLAG("The two ghost tables", Layer.UNIT, Part::unitPorts),
  CONTENT_STORE(
      "An engine in an NDN content store: packets in, Data out",
      Layer.PACKETS,
      ContentStorePorts::new),
  NODE("A content store in a cable: Ethernet frames in and out", Layer.FRAMES, NodePorts::new);

  /** What a part's ports speak of. Each layer is built around the one before it. */
  private enum Layer {
    UNIT,
    POSITIONS,
    KEYS,
    PACKETS,
    FRAMES
  }

  private final String summary;
  private final Layer layer;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<EngineSpec, Ports> ports;

  Part(String summary, Layer layer, Function<EngineSpec, Ports> ports) {
    this.summary = summary;
    this.layer = layer;
    this.ports = ports;
  }

  /** From its name on the command line, such as {@code hash-flag}. */
  public static Part parse(String name) {
    return Choices.named(name, List.of(values()), "There is no part '%s'. Choose from %s.");
  }

  public String summary() {
    return summary;
  }

  /** The policies that have this part. */
  public List<PolicyKind> policies() {
    return PolicyKind.all().stream().filter(this::isIn).toList();
  }

  /** Whether it is one of the units inside a core. */
  public boolean isUnit() {
    return layer == Layer.UNIT;
  }

  /** Whether it is an engine, or has one inside. */
  public boolean holdsEngine() {
    return layer.compareTo(Layer.KEYS) >= 0;
  }

  /** Whether it has packet streams and counters of its own, and so a {@link ContentStoreShape}. */
  public boolean takesPackets() {
    return layer.compareTo(Layer.PACKETS) >= 0;
  }

  /** Whether it has Ethernet ports and registers, and so a {@link NodeShape} too. */
  public boolean takesFrames() {
    return layer == Layer.FRAMES;
  }

  Ports ports(EngineSpec spec) {
    return ports.apply(spec);
  }

  private static Ports unitPorts(EngineSpec spec) {
    return Objects.requireNonNull(spec.policy().hardwareSpec().units().get(spec.part()))
        .apply(spec);
  }

  void requireIn(PolicyKind policy) {
    if (!isIn(policy)) {
      List<Part> parts = Stream.of(values()).filter(part -> part.isIn(policy)).toList();
      throw new InputException(
          "%s has no part '%s'. Choose from %s.".formatted(policy, this, Choices.listed(parts)));
    }
  }

  private boolean isIn(PolicyKind policy) {
    return switch (layer) {
      case UNIT -> policy.hardwareSpec().filter(its -> its.units().containsKey(this)).isPresent();
      case KEYS -> policy.hardware();
      case POSITIONS, PACKETS, FRAMES -> policy.hasCore();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
