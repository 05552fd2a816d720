package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;

/** The ports of an NDN content store, beside the clock and the reset. */
public final class ContentStorePorts implements Ports {
  public static final String IN = "s_axis";
  public static final String REPLY = "m_reply_axis";
  public static final String PASS = "m_pass_axis";
  public static final String MEMORY = "m_axi";

  /** What the content store counts, from the last reset. */
  public enum Counter {
    INTERESTS("Interests that were understood, whether or not they were answered"),
    DATA("Data packets that were understood, whether or not they were stored"),
    OTHERS("All other frames: Nacks, fragments, and what is malformed, too long or out of hops"),
    HITS("Interests that were answered"),
    STORES("Data packets that were given a slot, or that replaced the Data in one"),
    EVICTIONS("Those for which the policy chose a victim"),
    MEMORY_ERRORS("Interests that passed because the memory failed to write or read their Data");

    private final String meaning;

    Counter(String meaning) {
      this.meaning = meaning;
    }

    String meaning() {
      return meaning;
    }

    public String port() {
      return "stat_" + name().toLowerCase(Locale.ROOT);
    }
  }

  public static final Field NOW =
      Field.number("now_ms", 32, "The time in milliseconds; a step back is a wrap");
  public static final Field HASH_KEY =
      Field.bits("hash_key", 128, "The secret key of the name hash; steady from reset on");

  private static final String ONE_ID = "Always 0, so that the memory keeps the order";
  private static final String LENGTH = "Its beats less one; at most 15";
  private static final Map<String, String> MEMORY_REMARKS =
      Map.of(
          "awid", ONE_ID,
          "arid", ONE_ID,
          "awlen", LENGTH,
          "arlen", LENGTH,
          "wstrb", "Always all ones",
          "bid", "Ignored",
          "rid", "Ignored",
          "bresp", "After anything but OKAY, that Data is never sent",
          "rresp", "After anything but OKAY, the Interest passes unanswered",
          "rlast", "Ignored: the content store counts the beats");

  private final ContentStoreShape shape;
  private final int entries;
  private final Optional<IndexPorts> index;

  public ContentStorePorts(EngineSpec spec) {
    shape = spec.contentStore();
    entries = spec.entries();
    index = IndexPorts.of(spec);
  }

  public AxiStream in() {
    return AxiStream.slave(IN, offer("holds one NDN packet"), beat());
  }

  public AxiStream replies() {
    return AxiStream.master(REPLY, offer("is the Data that answers an Interest"), beat());
  }

  public AxiStream passed() {
    return AxiStream.master(PASS, offer("is one that was not answered, unchanged"), beat());
  }

  /** Where the payloads lie, unless they are in RAM. */
  public Optional<Axi4> memory() {
    return shape.payload() == ContentStoreShape.Payload.AXI
        ? Optional.of(
            new Axi4(MEMORY, 1, shape.axiAddressBits(entries), shape.dataBits(), MEMORY_REMARKS))
        : Optional.empty();
  }

  /** Those of the payloads and of the index, as far as they are off the chip. */
  public List<PortGroup> memories() {
    List<PortGroup> groups = new ArrayList<>();
    memory().ifPresent(groups::add);
    index.ifPresent(ports -> groups.addAll(ports.groups()));
    return groups;
  }

  public Field counter(Counter counter) {
    return Field.number(counter.port(), shape.counterBits(), counter.meaning);
  }

  @Override
  public List<PortGroup> groups() {
    List<PortGroup> groups =
        new ArrayList<>(List.of(in(), replies(), passed(), Pin.input(NOW), Pin.input(HASH_KEY)));
    groups.addAll(memories());
    for (Counter counter : Counter.values()) {
      groups.add(Pin.output(counter(counter)));
    }
    return groups;
  }

  private AxiStream.Beat beat() {
    return AxiStream.Beat.ofFrames(shape.dataBits(), shape.userBits());
  }

  private static String offer(String eachFrame) {
    return "A beat is offered: each frame " + eachFrame;
  }
}
