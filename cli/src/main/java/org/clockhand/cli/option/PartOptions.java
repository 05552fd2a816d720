package org.clockhand.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.ContentStoreShape.Admission;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Part;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The mixin for {@code --part} and {@code --index}, and for the shapes of a content store and a
 * node.
 */
public final class PartOptions {
  private Part part;
  private boolean portIsForTrace;

  @Mixin final IndexOptions index = new IndexOptions();

  @Option(
      names = "--data-bits",
      paramLabel = "N",
      description = "Width of a content store's streams: 64 (the default), 128, 256 or 512.")
  @Nullable Integer dataBits;

  @Option(
      names = "--user-bits",
      paramLabel = "N",
      description = "Width of a content store's tuser, up to 64 (default: 8).")
  @Nullable Integer userBits;

  @Option(
      names = "--max-packet-bytes",
      paramLabel = "N",
      description = "The longest packet that a content store handles (default: 8800).")
  @Nullable Integer maxPacketBytes;

  @Option(
      names = "--payload",
      paramLabel = "ram|axi",
      description = "A content store's Data lies in RAM (the default), or behind an AXI4 master.")
  @Nullable String payload;

  @Option(
      names = "--admit",
      paramLabel = "asked|all",
      description =
          "A content store keeps only Data that was asked for (the default), or all Data, which is safe only behind a forwarder's own table of pending Interests.")
  @Nullable String admit;

  @Option(
      names = "--pending",
      paramLabel = "N",
      description = "How many unanswered Interests a content store remembers (default: 1024).")
  @Nullable Integer pending;

  @Mixin final UdpPortOption udp = new UdpPortOption();

  @Option(
      names = "--mtu",
      paramLabel = "N",
      description = "A node sends a longer reply in NDNLPv2 fragments (default: 1500).")
  @Nullable Integer mtu;

  @Option(
      names = "--reassemblies",
      paramLabel = "N",
      description = "How many packets a node puts together from fragments at once (default: 8).")
  @Nullable Integer reassemblies;

  @Option(
      names = "--counters",
      paramLabel = "BITS",
      arity = "0..1",
      fallbackValue = "48",
      description =
          "Width of the statistics counters, up to 64 (default: ${FALLBACK-VALUE}). A content store always has them; generate adds them to an engine.")
  @Nullable Integer counterBits;

  @Option(
      names = "--part",
      paramLabel = "PART",
      description =
          "engine (the default), core, hand, swap, hash-flag, content-store or node; see 'clockhand list --parts'.")
  void part(String name) {
    part = Part.parse(name);
  }

  public PartOptions() {
    this(Part.ENGINE);
  }

  public PartOptions(Part byDefault) {
    part = byDefault;
  }

  /** For a command that reads a trace too: {@code --udp-port} is a node's, or else the trace's. */
  public void sharePortWith(SourceOptions requests) {
    requests.portIsForNode = part.takesFrames();
    portIsForTrace = requests.trace != null;
  }

  /** The chosen part of each engine, for a command that adds no counters to an engine. */
  public List<EngineSpec> of(List<EngineSpec> engines) {
    if (addedCounters().isPresent()) {
      throw new InputException(
          "Here --counters is for a content store. Leave it out, or add --part content-store.");
    }
    return engines.stream().map(this::of).toList();
  }

  public EngineSpec of(EngineSpec engine) {
    if (part.takesFrames()) {
      return index.of(engine.withNode(nodeShape()).withContentStore(shape()));
    }
    if (Stream.of(portIsForTrace ? null : udp.port, mtu, reassemblies).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--udp-port, --mtu and --reassemblies shape a node. Give --part node.");
    }
    if (part.takesPackets()) {
      return index.of(engine.withContentStore(shape()).withPart(part));
    }
    if (Stream.of(dataBits, userBits, maxPacketBytes, payload, admit, pending)
        .anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--data-bits, --user-bits, --max-packet-bytes, --payload, --admit and --pending shape a content store. Add --part content-store.");
    }
    return index.of(engine.withPart(part));
  }

  /** The width of the counters that are asked for around a part that has none of its own. */
  public OptionalInt addedCounters() {
    return counterBits == null || part.takesPackets()
        ? OptionalInt.empty()
        : OptionalInt.of(counterBits);
  }

  private NodeShape nodeShape() {
    if (userBits != null) {
      throw NodeShape.refusalOfUserBits();
    }
    NodeShape usual = NodeShape.DEFAULT;
    return new NodeShape(
        requireNonNullElse(udp.port, usual.udpPort()),
        requireNonNullElse(mtu, usual.mtu()),
        requireNonNullElse(reassemblies, usual.reassemblies()));
  }

  private ContentStoreShape shape() {
    ContentStoreShape usual = ContentStoreShape.DEFAULT;
    Admission admission = admit == null ? usual.admission() : Admission.parse(admit);
    if (admission == Admission.ALL && pending != null) {
      throw new InputException(
          "With --admit all a content store remembers no Interests. Leave out --pending.");
    }
    return new ContentStoreShape(
        requireNonNullElse(dataBits, usual.dataBits()),
        requireNonNullElse(userBits, usual.userBits()),
        requireNonNullElse(maxPacketBytes, usual.maxPacketBytes()),
        payload == null ? usual.payload() : ContentStoreShape.Payload.parse(payload),
        requireNonNullElse(counterBits, usual.counterBits()),
        admission,
        requireNonNullElse(pending, usual.pending()));
  }
}
