package org.clockhand.rtl.engine.part;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.engine.PartHardware;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.ndn.ContentStore;
import org.clockhand.rtl.ndn.StoreSpeed;

/** An engine in a content store. */
@AutoService(PartHardware.class)
public final class ContentStoreHardware implements PartHardware {
  private static final String USAGE =
      """
      Send one NDN packet a frame, bare or in an LpPacket. Data that is admitted is stored as it passes. An Interest for
      exactly the name of a stored Data gets that as its reply, and every other frame passes unchanged.
      The content store verifies no signature. Names come from the network:
      give `hash_key` a private random value.""";

  private static final String AXI_MEMORY =
      """
      The memory behind `m_axi` needs %d bytes from address 0, which is %d for each slot. Reset its
      interface with the content store.""";

  private static final String STALL =
      """

      ## Longest stall

      While both sinks are ready, `s_axis_tready` is low for at most so many cycles in a row. %s

      | Packets | Cycles | Bytes that arrive meanwhile, at a beat a cycle |
      | --- | --- | --- |
      %s
      A source that cannot pause, such as a MAC, needs a FIFO of that size to ride out one stall. No FIFO makes up for
      traffic above the rate, so let it drop whole frames when it is full. After a reset, frames also wait while the
      tables clear.
      """;

  /** Enough for a long name, a signature and an LpPacket's fields. */
  private static final int USUAL_PARSED_BYTES = 512;

  @Override
  public boolean builds(Part part) {
    return part == Part.CONTENT_STORE;
  }

  @Override
  public Component elaborate(EngineSpec spec) {
    return new ContentStore(spec, Engines.elaborate(spec.withPart(Part.ENGINE)));
  }

  @Override
  public String summary(EngineSpec spec, String policy) {
    return "NDN content store: " + shape(spec, policy);
  }

  static String shape(EngineSpec spec, String policy) {
    ContentStoreShape shape = spec.contentStore();
    return "%s, %d slots of %d bytes, %d-bit streams, %d-bit keys%s."
        .formatted(
            policy,
            spec.entries(),
            shape.maxPacketBytes(),
            shape.dataBits(),
            spec.keyBits(),
            EngineHardware.indexNote(spec));
  }

  @Override
  public String usage(EngineSpec spec) {
    return USAGE + memory(spec);
  }

  /** What follows the usage, if the payloads are off the chip. */
  static String memory(EngineSpec spec) {
    ContentStoreShape shape = spec.contentStore();
    String memory = AXI_MEMORY.formatted(shape.payloadBytes(spec.entries()), shape.payloadBytes(1));
    return shape.payload() == ContentStoreShape.Payload.RAM ? "" : "\n" + memory;
  }

  @Override
  public String remarks(EngineSpec spec) {
    StoreSpeed speed = new StoreSpeed(spec);
    return String.format(
            Locale.ROOT,
            """

      ## Rate

      Each stream moves up to a beat a cycle, and so does a frame that is not NDN. A short NDN packet takes longer: about
      %.1f cycles with a name of 16 bytes, %.1f with 60, and %.1f with 120. Where hits and Data alternate, the
      streams also wait for each other.
      """,
            speed.cyclesPerPacket(16),
            speed.cyclesPerPacket(60),
            speed.cyclesPerPacket(120))
        + stall(spec)
        + admission(spec);
  }

  private static String stall(EngineSpec spec) {
    ContentStoreShape shape = spec.contentStore();
    EngineSpec engine = spec.withPart(Part.ENGINE).withIndex(Index.RAM);
    OptionalInt worstStore = new EngineHardware().worstStore(engine);
    var rows = new StringBuilder();
    for (int bytes :
        new TreeSet<>(
            List.of(Math.min(USUAL_PARSED_BYTES, shape.windowBytes()), shape.windowBytes()))) {
      long cycles = new StoreSpeed(spec).longestStall(bytes, worstStore.orElse(0));
      String packets =
          bytes == shape.windowBytes() ? "Any" : "Up to " + bytes + " bytes beside the Content";
      rows.append(
          String.format(
              Locale.ROOT, "| %s | %,d | %,d |\n", packets, cycles, cycles * shape.beatBytes()));
    }
    String terms =
        worstStore.isEmpty()
            ? "Add two of the engine's\nworst stores, whose length its core does not state."
            : String.format(
                Locale.ROOT,
                "They include two of the engine's\nworst stores, of %,d cycles each.",
                worstStore.getAsInt());
    if (spec.policy().canLimitMoves() && spec.policy().maxMoves().isEmpty()) {
      terms += " That grows with the entries, and the option `max-moves` bounds it.";
    }
    if (shape.payload() == ContentStoreShape.Payload.AXI) {
      terms += "\nAdd twice the latency of `m_axi`, and any cycles in which it pauses.";
    }
    if (spec.index() == Index.AXI) {
      terms +=
          "\nAdd the round trips to the index's memory: a few for a packet, and more for a victim that was not read ahead.";
    }
    return STALL.formatted(terms, rows);
  }

  static String admission(EngineSpec spec) {
    return "\n## Admission\n\n"
        + switch (spec.contentStore().admission()) {
          case ASKED ->
              String.format(
                  Locale.ROOT,
                  """
                  Data is stored only if an Interest for its name has passed unanswered, and still waits. The content
                  store remembers %,d such names, and the oldest gives way.
                  """,
                  spec.contentStore().pending());
          case ALL ->
              """
              Any Data is stored. Put the content store behind a forwarder's own table of pending Interests, or
              anyone can fill it with forgeries.
              """;
        };
  }
}
